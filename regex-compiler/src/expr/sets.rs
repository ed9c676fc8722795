//! The sets of characters or bytes that a pattern names.

use crate::collections::Map;
use regex_aot_runtime::base::byte_set::ByteSet;

/// The index of a set in [`Sets`].
pub type SetId = usize;

/// The first and last member of a range.
pub type Range = (u32, u32);

/// The code points of each length in UTF-8.
const ENCODED_RANGES: [Range; 4] =
    [(0, 0x7F), (0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)];

/// A set of units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnitSet {
    /// Its members, ascending.
    pub ranges: Vec<Range>,
    /// Whether members from `0x80` up are bytes rather than characters. False if there are none.
    pub raw: bool,
    /// For each length that a member has in a haystack, shortest first, the bytes at each offset.
    pub encodings: Vec<Vec<ByteSet>>,
}

impl UnitSet {
    fn new(ranges: Vec<Range>, raw: bool) -> UnitSet {
        let lengths: &[Range] = if raw { &[(0, 0xFF)] } else { &ENCODED_RANGES };
        let mut encodings = Vec::new();
        for (extra, &(floor, ceiling)) in lengths.iter().enumerate() {
            let mut bytes = vec![ByteSet::EMPTY; extra + 1];
            let overlapping = &ranges[ranges.partition_point(|range| range.1 < floor)
                ..ranges.partition_point(|range| range.0 <= ceiling)];
            match overlapping {
                [] => continue,
                // The bytes of a large class are nearly all there anyway.
                [first, .., last] if overlapping.len() > 64 && extra > 0 => {
                    add_encodings(&mut bytes, (first.0.max(floor), last.1.min(ceiling)));
                }
                _ => overlapping.iter().for_each(|range| {
                    add_encodings(&mut bytes, (range.0.max(floor), range.1.min(ceiling)))
                }),
            }
            encodings.push(bytes);
        }
        UnitSet { ranges, raw, encodings }
    }

    /// Whether it holds a character of more than one byte.
    pub fn is_wide(&self) -> bool {
        self.encodings.last().is_some_and(|bytes| bytes.len() > 1)
    }

    /// How many members it has.
    pub fn size(&self) -> usize {
        self.ranges.iter().map(|(first, last)| (last - first + 1) as usize).sum()
    }

    /// The members that are one byte long.
    pub fn single_bytes(&self) -> ByteSet {
        match self.encodings.first().map(Vec::as_slice) {
            Some(&[bytes]) => bytes,
            _ => ByteSet::EMPTY,
        }
    }

    /// Every byte that a member may start with.
    pub fn first_bytes(&self) -> ByteSet {
        self.encodings.iter().fold(ByteSet::EMPTY, |all, bytes| all.union(bytes[0]))
    }

    /// Every byte that a member may end with.
    pub fn last_bytes(&self) -> ByteSet {
        self.encodings.iter().fold(ByteSet::EMPTY, |all, bytes| all.union(bytes[bytes.len() - 1]))
    }

    /// Every byte that a member may hold.
    pub fn all_bytes(&self) -> ByteSet {
        self.encodings.iter().flatten().fold(ByteSet::EMPTY, |all, &bytes| all.union(bytes))
    }
}

/// Adds the bytes of the members `first..=last`, all of which are `bytes.len()` long.
fn add_encodings(bytes: &mut [ByteSet], (first, last): Range) {
    let len = bytes.len();
    for (offset, set) in bytes.iter_mut().enumerate() {
        let (low, high) = (first >> (6 * (len - 1 - offset)), last >> (6 * (len - 1 - offset)));
        let continuation = |bits: u32| 0x80 | (bits & 63) as u8;
        *set = set.union(if offset == 0 {
            let marker = [0, 0xC0, 0xE0, 0xF0][len - 1];
            ByteSet::range(marker | low as u8, marker | high as u8)
        } else if high - low >= 63 {
            ByteSet::range(0x80, 0xBF)
        } else if low & 63 <= high & 63 {
            ByteSet::range(continuation(low), continuation(high))
        } else {
            ByteSet::range(continuation(low), 0xBF).union(ByteSet::range(0x80, continuation(high)))
        });
    }
}

/// The distinct sets of a pattern.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    sets: Vec<UnitSet>,
    ids: Map<(Vec<Range>, bool), SetId>,
    /// The ids of single ASCII characters, which word lists ask for all the time.
    ascii_ids: Vec<Option<SetId>>,
}

impl Sets {
    /// The id of the set of `ranges`, which are ascending and apart.
    pub fn intern(&mut self, ranges: Vec<Range>, raw: bool) -> SetId {
        let raw = raw && ranges.last().is_some_and(|range| range.1 > 0x7F);
        let sets = &mut self.sets;
        *self.ids.get_or_make((ranges, raw), |(ranges, _)| {
            sets.push(UnitSet::new(ranges.clone(), raw));
            sets.len() - 1
        })
    }

    /// The id of the set of `unit` alone.
    pub fn intern_one(&mut self, unit: u32, raw: bool) -> SetId {
        if let Some(&Some(id)) = self.ascii_ids.get(unit as usize) {
            return id;
        }
        let id = self.intern(vec![(unit, unit)], raw);
        if unit < 0x80 {
            self.ascii_ids.resize(0x80, None);
            self.ascii_ids[unit as usize] = Some(id);
        }
        id
    }

    /// All sets, by id.
    pub fn all(&self) -> &[UnitSet] {
        &self.sets
    }
}

impl std::ops::Index<SetId> for Sets {
    type Output = UnitSet;

    #[inline(always)]
    fn index(&self, id: SetId) -> &UnitSet {
        &self.sets.as_slice()[id]
    }
}
