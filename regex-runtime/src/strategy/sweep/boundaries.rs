//! From a trace of states to matches: a mask of boundaries for each 64 states, and a match for each bit.

use super::table::{CUT_AT_MARK, CUT_BACK, CUT_HERE, GAP, MARK, STOP, SweepTable};
use crate::base::compat::as_chunks;
use crate::roles::packed::{CAPACITY, Room, WINDOW};
use crate::simd::block::{Blocks, Masked};
use crate::simd::{Isa, Kernel, dispatch};
use core::ops::Range;

/// The room for offsets: those of a batch, and what a block may write beyond them.
const ROOM: usize = 1 + CAPACITY + 64 + 8;

/// For each byte, the places of its bits. A loop over the bits of a mask would mispredict its end.
static PLACES: [[u16; 8]; 256] = {
    let (mut places, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        let (mut rest, mut count) = (bits as u8, 0);
        while rest != 0 {
            places[bits][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        bits += 1;
    }
    places
};

/// What a trace held.
pub(super) struct Harvest {
    /// How many matches were written.
    pub(super) count: usize,
    /// How many matches and gaps there were, wanted or not.
    pub(super) passed: usize,
    /// How many there was room for.
    pub(super) capacity: usize,
    /// The offset after the last of them.
    pub(super) settled: usize,
    /// Whether the automaton could not find the next.
    pub(super) is_stopped: bool,
}

/// Writes the matches that end in the first `len` states of `trace`, which holds whole blocks of 64.
#[inline]
pub(super) fn harvest(
    table: &SweepTable,
    trace: &mut [u16],
    len: usize,
    (unwanted, has_gaps): (&Range<usize>, &mut bool),
    batch: &mut Room<'_>,
) -> Harvest {
    trace[len..len.next_multiple_of(64)].fill(0);
    let mut offsets = [0; ROOM];
    let found =
        Find { notes: table.notes(), trace, offsets: &mut offsets, capacity: batch.bounds.len() };
    let (passed, is_stopped) = dispatch(found, &[], len, 64);
    let (patterns, offsets) = (table.patterns(), &offsets[..=passed]);
    let mut count = passed;
    if !unwanted.is_empty() {
        count = pack_wanted(
            patterns,
            trace,
            [unwanted.start as u8, unwanted.len() as u8],
            offsets,
            batch,
        );
    } else if *has_gaps || !pack_all(patterns, trace, offsets, batch) {
        *has_gaps = true;
        count = pack_wanted(patterns, trace, [GAP as u8, 1], offsets, batch);
    }
    *batch.count = count;
    Harvest {
        count,
        passed,
        capacity: batch.bounds.len(),
        settled: offsets[passed].into(),
        is_stopped,
    }
}

/// Writes the offsets of the boundaries after the first, as many as a batch can take. Gives their number,
/// and whether a stop follows the last.
struct Find<'a> {
    notes: &'a [[u8; 2]],
    trace: &'a [u16],
    offsets: &'a mut [u16; ROOM],
    capacity: usize,
}

impl Find<'_> {
    #[inline(always)]
    fn note(&self, state: u16) -> u16 {
        u16::from_le_bytes(self.notes[usize::from(state)])
    }

    /// Sets a bit in `cuts` for each boundary before the first stop, and tells whether there is a stop.
    #[inline(always)]
    fn find_cuts<I: Isa>(&self, isa: I, len: usize, cuts: &mut [u64; WINDOW / 64]) -> bool {
        for (block, states) in self.trace.chunks_exact(64).take(len.div_ceil(64)).enumerate() {
            let mut low_bytes = [0; 64];
            for (byte, &state) in low_bytes.iter_mut().zip(states) {
                *byte = state as u8;
            }
            let back = flagged(isa, &low_bytes, CUT_BACK);
            cuts[block] = flagged(isa, &low_bytes, CUT_HERE) | back >> 1;
            cuts[block.saturating_sub(1)] |= back << 63;
            let mut at_mark = flagged(isa, &low_bytes, CUT_AT_MARK);
            while at_mark != 0 {
                let index = at_mark.trailing_zeros() as usize;
                at_mark &= at_mark - 1;
                if self.note(states[index]) == STOP {
                    cuts[block] &= (1 << index) - 1;
                    return true;
                }
                let before = &self.trace[..64 * block + index];
                let mark = before.iter().rposition(|&state| self.note(state) == MARK).unwrap_or(0);
                cuts[mark / 64] |= 1 << (mark % 64);
            }
        }
        false
    }
}

#[inline(always)]
fn flagged<I: Isa>(isa: I, bytes: &[u8; 64], flag: u16) -> u64 {
    if I::LANES == 1 {
        // The product has the lowest bit of each byte in its own top byte.
        let gather = |word: u64| {
            (word >> flag.ilog2() & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080)
        };
        let words = as_chunks(bytes).iter().map(|&word| u64::from_le_bytes(word));
        return words.fold(0, |mask, word| mask >> 8 | gather(word) & 0xFF << 56);
    }
    Blocks::new(isa, &Masked { care: flag as u8, value: flag as u8 }, [0], bytes).mask(0)
}

impl Kernel for Find<'_> {
    type Output = (usize, bool);

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, _: &[u8], len: usize) -> (usize, bool) {
        let mut cuts = [0; WINDOW / 64];
        let is_stopped = self.find_cuts(isa, len, &mut cuts);

        // The first offset is the window's own start, so its cut is dropped.
        let (mut passed, mut base) = (0, [0; 8]);
        cuts[0] &= !1;
        for &block in cuts.iter().take(len.div_ceil(64)) {
            if passed + block.count_ones() as usize > self.capacity {
                return (passed, false);
            }
            let room = &mut self.offsets[1 + passed.min(CAPACITY)..][..64 + 8];
            let mut written = 0;
            for bits in block.to_le_bytes() {
                let places = &PLACES[usize::from(bits)];
                let moved: [u16; 8] = core::array::from_fn(|index| places[index] + base[index]);
                room[written..written + 8].copy_from_slice(&moved);
                written += bits.count_ones() as usize;
                base = base.map(|offset| offset + 8);
            }
            passed += written;
        }
        (passed, is_stopped)
    }
}

/// The pattern of the match that ends at `end`. The length of `trace` is a power of two.
#[inline(always)]
fn pattern_before(patterns: &[[u8; 2]], trace: &[u16], end: u16) -> u8 {
    patterns[usize::from(trace[usize::from(end).wrapping_sub(1) & (trace.len() - 1)])][0]
}

/// Writes all that lies between neighbouring `offsets` to `batch`. Tells whether there was no gap.
#[inline(never)]
fn pack_all(patterns: &[[u8; 2]], trace: &[u16], offsets: &[u16], batch: &mut Room<'_>) -> bool {
    let ends = &offsets[1..];
    assert!(!trace.is_empty());
    for ((bounds, &start), &end) in batch.bounds.iter_mut().zip(offsets).zip(ends) {
        *bounds = [start, end];
    }
    for (pattern, &end) in batch.patterns.iter_mut().zip(ends) {
        *pattern = pattern_before(patterns, trace, end);
    }
    batch.patterns[..ends.len()].iter().fold(0, |most, &pattern| most.max(pattern)) != GAP as u8
}

/// Writes the matches between neighbouring `offsets` to `batch`, and counts them, apart from those of
/// so many `unwanted` patterns from the first.
#[inline(never)]
fn pack_wanted(
    patterns: &[[u8; 2]],
    trace: &[u16],
    [first_unwanted, unwanted]: [u8; 2],
    offsets: &[u16],
    batch: &mut Room<'_>,
) -> usize {
    let (all_bounds, all_patterns, mut count) = (&mut *batch.bounds, &mut *batch.patterns, 0);
    assert!(all_bounds.len() == all_patterns.len() && !trace.is_empty());
    let mut pack = |bounds: &[u16]| {
        let pattern = pattern_before(patterns, trace, bounds[1]);
        all_bounds[count].copy_from_slice(bounds);
        all_patterns[count] = pattern;
        count += usize::from(pattern.wrapping_sub(first_unwanted) >= unwanted);
    };
    // Four at a time, so that the loop's own instructions hardly count.
    let mut rest = offsets;
    while let Some(five) = rest.first_chunk::<5>() {
        five.windows(2).for_each(&mut pack);
        rest = &rest[4..];
    }
    rest.windows(2).for_each(pack);
    count
}
