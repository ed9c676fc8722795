//! The tables of the scan for windows.
//!
//! A bucket fires on any mixture of its windows' pairs, and can hash only the bits that all of them
//! fix. So like goes with like: windows are grouped by shape, and the two groups that lose least by
//! it are merged until there are eight.

use super::windows::Window;
use crate::collections::sort_by_key;
use crate::costs::frequency::{self, Audience};
use crate::costs::rules::{FEW_WINDOWS, LAYER_WINDOWS, MAX_LAYERS, MAX_VECTOR_WINDOWS};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Packed;
use regex_aot_runtime::prefilter::windows::{ENTRY, PAIRS, WINDOW, Windows, slot};
use regex_aot_runtime::simd::pair_sieve::{BYTES, Table, byte_entry, pair_entry};

const BUCKETS: usize = 8;

/// Into how many groups the windows of one shape are cut, at most.
const GROUPS: usize = 16;

/// The values of a pair's second byte that the table of 64 KB tells apart.
const SECOND_BYTES: usize = 32;

/// A window, and the bits of it that never vary.
struct Fixed {
    window: Window,
    cares: u64,
    value: u64,
}

impl Fixed {
    fn new(window: Window) -> Fixed {
        let (mut cares, mut value) = ([0; WINDOW], [0; WINDOW]);
        for (offset, set) in window.bytes.iter().enumerate().filter(|(_, set)| set.len() <= 128) {
            let (all, any) =
                set.bytes().fold((u8::MAX, 0), |(all, any), byte| (all & byte, any | byte));
            (cares[offset], value[offset]) = (all | !any, all);
        }
        Fixed { window, cares: u64::from_le_bytes(cares), value: u64::from_le_bytes(value) }
    }

    /// Whether it opens with a non-ASCII byte, how many bytes are one letter, and how many matter.
    fn shape(&self) -> (bool, u32, usize) {
        let exact = (self.cares | 0x2020_2020_2020_2020).trailing_ones() / 8;
        let len =
            self.window.bytes[..=PAIRS].iter().take_while(|&&set| set != ByteSet::ALL).count();
        (self.value & 0x80 != 0, exact.min(len as u32), len)
    }
}

fn odds(bytes: ByteSet) -> f32 {
    let odds = Audience::MOSTLY_LATIN.weigh(frequency::of(bytes)).max(1e-6);
    // The members of a class come in runs.
    if bytes.len() > 3 { odds.sqrt() } else { odds }
}

/// Roughly the share of text that has given values in the bits `cares`.
fn share_with(cares: u64) -> f32 {
    1.0 / (1_u64 << ((cares & 0x1F1F_1F1F_1F1F_1F1F).count_ones() * 2 / 3)) as f32
}

/// What the cost of a bucket depends on.
#[derive(Clone, Copy)]
struct Load {
    bytes: [ByteSet; PAIRS + 1],
    /// For each offset, the sum of the odds of each window's pair.
    pairs: [f32; PAIRS],
    cares: u64,
    windows: usize,
    /// How many of the windows are expected to pass their comparison at a false alarm.
    passes: f32,
}

impl Load {
    fn of(fixed: &Fixed) -> Load {
        let bytes: [ByteSet; PAIRS + 1] = std::array::from_fn(|offset| fixed.window.bytes[offset]);
        let each = bytes.map(odds);
        let pairs = std::array::from_fn(|offset| each[offset] * each[offset + 1]);
        Load { bytes, pairs, cares: fixed.cares, windows: 1, passes: share_with(fixed.cares) }
    }

    fn with(mut self, other: &Load) -> Load {
        let mut offset = 0;
        while offset < PAIRS {
            self.bytes[offset] = self.bytes[offset].union(other.bytes[offset]);
            self.pairs[offset] += other.pairs[offset];
            offset += 1;
        }
        self.bytes[PAIRS] = self.bytes[PAIRS].union(other.bytes[PAIRS]);
        (self.windows, self.passes) = (self.windows + other.windows, self.passes + other.passes);
        Load { cares: self.cares & other.cares, ..self }
    }

    /// How often the bucket fires, times the work of looking through a slot.
    fn cost(&self) -> f32 {
        let mut last = odds(self.bytes[0]);
        let (mut rate, mut offset) = (last, 0);
        while offset < PAIRS {
            let next = odds(self.bytes[offset + 1]);
            (rate, last) = (rate * next.min(self.pairs[offset] / last), next);
            offset += 1;
        }
        rate * (1.0 + 0.2 * self.windows as f32 * share_with(self.cares) + 5.0 * self.passes)
    }
}

struct Bucket<'a> {
    windows: Vec<&'a Fixed>,
    load: Load,
    cost: f32,
}

fn buckets(windows: &[Fixed]) -> Vec<Bucket<'_>> {
    let key = |fixed: &Fixed| (fixed.shape(), (fixed.value | 0x2020_2020_2020_2020).swap_bytes());
    let mut sorted: Vec<_> = windows.iter().map(|fixed| (key(fixed), fixed)).collect();
    sort_by_key(&mut sorted, |&(key, _)| key);
    let shapes = sorted.chunk_by(|a, b| a.0.0 == b.0.0);
    let groups = shapes.flat_map(|shape| shape.chunks(windows.len().div_ceil(GROUPS)));
    let mut buckets: Vec<Bucket<'_>> = groups
        .filter_map(|group| {
            let windows: Vec<_> = group.iter().map(|&(_, fixed)| fixed).collect();
            let load =
                windows.iter().map(|fixed| Load::of(fixed)).reduce(|all, one| all.with(&one))?;
            Some(Bucket { windows, load, cost: load.cost() })
        })
        .collect();
    if buckets.len() <= BUCKETS {
        return buckets;
    }
    let loss = |a: &Bucket<'_>, b: &Bucket<'_>| a.load.with(&b.load).cost() - a.cost - b.cost;
    // For each bucket, the loss of merging it with each earlier one.
    let mut losses: Vec<Vec<f32>> = (0..buckets.len())
        .map(|later| {
            buckets[..later].iter().map(|earlier| loss(earlier, &buckets[later])).collect()
        })
        .collect();
    while buckets.len() > BUCKETS {
        let (mut least, mut kept, mut gone) = (f32::INFINITY, 0, 1);
        for (later, row) in losses.iter().enumerate() {
            for (earlier, &loss) in row.iter().enumerate().filter(|&(_, &loss)| loss.is_finite()) {
                if loss < least {
                    (least, kept, gone) = (loss, earlier, later);
                }
            }
        }
        let merged = buckets.remove(gone);
        losses.remove(gone);
        losses[gone..].iter_mut().for_each(|row| _ = row.remove(gone));
        let bucket = &mut buckets[kept];
        bucket.windows.extend(merged.windows);
        bucket.load = bucket.load.with(&merged.load);
        bucket.cost = bucket.load.cost();
        for other in (0..buckets.len()).filter(|&other| other != kept) {
            losses[other.max(kept)][other.min(kept)] = loss(&buckets[other], &buckets[kept]);
        }
    }
    buckets
}

pub(super) fn build(windows: Vec<Window>) -> Windows {
    let windows: Vec<Fixed> = windows.into_iter().map(Fixed::new).collect();
    let buckets = buckets(&windows);
    let key_masks: [u64; BUCKETS] =
        std::array::from_fn(|index| buckets.get(index).map_or(0, |bucket| bucket.load.cares));

    // Most places that a bucket allows hold no window, and should find their slot empty.
    let slot_count = 4 * windows.len() + 1;
    let mut placed = Vec::with_capacity(windows.len());
    let mut slots = vec![0_u32; slot_count + 1];
    for (index, bucket) in buckets.iter().enumerate() {
        for &fixed in &bucket.windows {
            let slot = slot(fixed.value & key_masks[index], index, slot_count);
            slots[slot] += 1;
            placed.push((slot, fixed));
        }
    }
    (1..slots.len()).for_each(|slot| slots[slot] += slots[slot - 1]);
    let mut entries = vec![0; ENTRY * windows.len()];
    for (slot, fixed) in placed {
        slots[slot] -= 1;
        let entry = &mut entries[ENTRY * slots[slot] as usize..][..ENTRY];
        entry[..8].copy_from_slice(&fixed.value.to_le_bytes());
        entry[8..16].copy_from_slice(&fixed.cares.to_le_bytes());
        entry[16..].copy_from_slice(&fixed.window.tag.to_le_bytes());
    }
    let seconds = match windows.len() {
        0 => 0,
        1..=FEW_WINDOWS => 1,
        _ => SECOND_BYTES,
    };
    Windows {
        ruled_out: pair_table(&buckets, seconds)[..].into(),
        vector_tables: Packed(vector_tables(&buckets, windows.len()).into_flattened().into()),
        key_masks,
        slots: slots[..].into(),
        entries: Packed(entries.into()),
    }
}

/// The table for pairs whose second byte is taken modulo `seconds`.
fn pair_table(buckets: &[Bucket<'_>], seconds: usize) -> Vec<u64> {
    let mut table = vec![(1 << (8 * PAIRS)) - 1; 256 * seconds];
    for (index, bucket) in buckets.iter().enumerate() {
        for offset in 0..PAIRS {
            let mut firsts = [ByteSet::EMPTY; SECOND_BYTES];
            for fixed in &bucket.windows {
                let [a, b, c, d] = fixed.window.bytes[offset + 1].0;
                let mut residues = ((a | b | c | d) >> 32 | a | b | c | d) as u32;
                while residues != 0 {
                    let first = &mut firsts[residues.trailing_zeros() as usize % seconds];
                    *first = first.union(fixed.window.bytes[offset]);
                    residues &= residues - 1;
                }
            }
            let allow = !(1 << (8 * (PAIRS - 1 - offset) + index));
            for (row, firsts) in table.chunks_mut(256).zip(firsts) {
                firsts.bytes().for_each(|first| row[usize::from(first)] &= allow);
            }
        }
    }
    table
}

/// The tables of the vector sieve. The windows of each bucket are dealt out to the layers in order.
fn vector_tables(buckets: &[Bucket<'_>], windows: usize) -> Vec<Table> {
    let layers = windows.div_ceil(LAYER_WINDOWS).min(MAX_LAYERS);
    if !(1..=MAX_VECTOR_WINDOWS).contains(&windows) {
        return Vec::new();
    }
    let mut tables = vec![[0; 128]; BYTES + layers * PAIRS];
    for (index, bucket) in buckets.iter().enumerate() {
        for (table, bytes) in tables.iter_mut().zip(bucket.load.bytes) {
            bytes.bytes().for_each(|byte| table[byte_entry(byte)] |= 1 << index);
        }
        for (rank, fixed) in bucket.windows.iter().enumerate() {
            let layer =
                &mut tables[BYTES + rank * layers / bucket.windows.len() * PAIRS..][..PAIRS];
            for (table, pair) in layer.iter_mut().zip(fixed.window.bytes.windows(2)) {
                if pair[0].len() * pair[1].len() > 4 * table.len() {
                    table.iter_mut().for_each(|entry| *entry |= 1 << index);
                    continue;
                }
                for first in pair[0].bytes() {
                    pair[1]
                        .bytes()
                        .for_each(|second| table[pair_entry(first, second)] |= 1 << index);
                }
            }
        }
    }
    tables
}
