//! The table of classes and assertions that the NFAs of a set share.

use crate::alphabet::wide_word_characters;
use crate::collections::{Map, sort_by_key};
use crate::expr::looks;
use crate::expr::sets::{Range, SetId, Sets, UnitSet};
use crate::options::Options;
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::automata::counted::classes::UnitClasses;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Packed;
use std::cmp::Reverse;

const CR: u32 = b'\r' as u32;

/// A set as the NFAs know it.
#[derive(Clone, Copy)]
pub(super) struct SetClass {
    pub(super) class: u32,
    /// The bytes that are members by themselves, wherever they stand.
    pub(super) single_bytes: ByteSet,
    /// The bytes that a member may start with, and those that it may end with.
    pub(super) outer_bytes: [ByteSet; 2],
}

pub(super) struct Classes<'a> {
    pub(super) sets: &'a Sets,
    options: &'a Options,
    of_set: Vec<Option<SetClass>>,
    of_bytes: Map<[u64; 4], u32>,
    /// For each class, the set that it was made for, unless it is only a guard.
    origins: Vec<Option<SetId>>,
    cells: Vec<u8>,
    ranges: Vec<u64>,
    /// Where each list of ranges starts. `\w` and `[\w.-]` share theirs.
    range_starts: Map<Vec<Range>, u32>,
    looks: Vec<Look>,
}

/// Whether `look` holds only at the edge of the haystack that a reader comes to last.
pub(super) fn needs_far_edge(look: Look, reversed: bool) -> bool {
    const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;
    let edge = Kind::EDGE.index();
    look.0 & !(if reversed { 0xFF << (8 * edge) } else { FIRST_COLUMN << edge }) == 0
}

/// The four widest ranges in `bytes`, if runs of them are long enough for vectors. Otherwise zeros.
fn broad_ranges(bytes: ByteSet) -> [[u8; 2]; 4] {
    const PRINTABLE: ByteSet = ByteSet([u64::MAX << 32, u64::MAX, 0, 0]);
    let weight = |bytes: ByteSet| bytes.intersection(PRINTABLE).len();
    if weight(bytes) < 80 {
        return [[0; 2]; 4];
    }
    let mut ranges: Vec<_> = bytes.ranges().collect();
    sort_by_key(&mut ranges, |&(first, last)| Reverse(weight(ByteSet::range(first, last))));
    let kept = [0, 1, 2, 3].map(|rank| ranges[rank.min(ranges.len() - 1)]);
    let covered =
        kept.iter().fold(ByteSet::EMPTY, |all, range| all.union(ByteSet::range(range.0, range.1)));
    if weight(covered) < 80 { [[0; 2]; 4] } else { kept.map(|(first, last)| [first, last - first]) }
}

impl<'a> Classes<'a> {
    pub(super) fn new(sets: &'a Sets, options: &'a Options) -> Self {
        Classes {
            sets,
            options,
            of_set: vec![None; sets.all().len()],
            of_bytes: Map::new(),
            origins: Vec::new(),
            cells: Vec::new(),
            ranges: Vec::new(),
            range_starts: Map::new(),
            looks: Vec::new(),
        }
    }

    pub(super) fn of_set(&mut self, id: SetId) -> SetClass {
        if let Some(known) = self.of_set[id] {
            return known;
        }
        let set = &self.sets[id];
        let (mut bytes, mut ranges) = (set.single_bytes(), Vec::new());
        if self.options.within_lines && self.options.crlf && bytes.contains(b'\r') {
            bytes.0[0] &= !(1 << CR);
            ranges.push((CR, CR));
        }
        if set.is_wide() {
            let wide = &set.ranges[set.ranges.partition_point(|range| range.1 < 0x80)..];
            ranges.push((wide[0].0.max(0x80), wide[0].1));
            ranges.extend_from_slice(&wide[1..]);
        }
        let last_bytes = set
            .encodings
            .iter()
            .fold(ByteSet::EMPTY, |all, bytes| all.union(bytes[bytes.len() - 1]));
        let class = self.add(bytes, ranges, Some(id));
        *self.of_set[id].insert(SetClass {
            class,
            single_bytes: bytes,
            outer_bytes: [set.first_bytes(), last_bytes],
        })
    }

    pub(super) fn of_bytes(&mut self, bytes: ByteSet) -> u32 {
        if let Some(&known) = self.of_bytes.get(&bytes.0) {
            return known;
        }
        let class = self.add(bytes, Vec::new(), None);
        self.of_bytes.insert(bytes.0, class);
        class
    }

    /// The set that `class` was made for.
    pub(super) fn origin(&self, class: u32) -> Option<&'a UnitSet> {
        self.origins[class as usize].map(|id| &self.sets[id])
    }

    pub(super) fn of_look(&mut self, look: Look) -> u32 {
        self.looks.iter().position(|&known| known == look).unwrap_or_else(|| {
            self.looks.push(look);
            self.looks.len() - 1
        }) as u32
    }

    pub(super) fn look(&self, index: u32) -> Look {
        self.looks[index as usize]
    }

    fn add(&mut self, bytes: ByteSet, ranges: Vec<Range>, origin: Option<SetId>) -> u32 {
        let (len, all) = (ranges.len() as u32, &mut self.ranges);
        let start = *self.range_starts.get_or_make(ranges, |ranges| {
            all.extend(
                ranges.iter().map(|&(first, last)| u64::from(last) << 32 | u64::from(first)),
            );
            all.len() as u32 - len
        });
        for word in bytes.0.into_iter().chain([u64::from(start + len) << 32 | u64::from(start)]) {
            self.cells.extend_from_slice(&word.to_le_bytes());
        }
        self.cells.extend_from_slice(broad_ranges(bytes).as_flattened());
        self.origins.push(origin);
        self.origins.len() as u32 - 1
    }

    pub(super) fn finish(mut self) -> UnitClasses {
        let stands_for = looks::representatives(&self.looks);
        let needs_words = stands_for[Kind::WIDE_WORD.index()] != Kind::OTHER;
        let words = if needs_words { wide_word_characters() } else { Vec::new() };
        let wide_words = self.add(ByteSet::EMPTY, words, None);
        UnitClasses {
            classes: Packed(self.cells.into()),
            ranges: self.ranges[..].into(),
            looks: self.looks.iter().map(|look| look.0).collect::<Vec<_>>()[..].into(),
            wide_words,
            line_end: self.options.line_end(),
            within_lines: self.options.within_lines,
        }
    }
}
