//! Applies a test to 64 positions at a time. Every load by a kernel is made here.

use super::{Hits, Isa};
use crate::base::compat::{low_bits, select_unpredictable};

/// Few lines are longer than three blocks.
const SHORT: usize = 3 * 64;

/// How far a scan goes in vain before its rare byte gets a turn.
const FIRST_TURN: usize = 2048;

/// A test of one position, on the bytes at `N` offsets from it.
pub(crate) trait LaneTest<const N: usize> {
    /// Whether the lanes that pass are those that `test` leaves zero, or else the others.
    const ZERO_PASSES: bool;

    /// The test's constants, in registers.
    type Ready<I: Isa>;

    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I>;

    /// Tests each lane, given a vector from each offset.
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector;

    /// The offset and the value of a byte that every place which is sought has.
    ///
    /// Whether `(` is rare depends on the haystack: in code a scan must probe more, and in prose that
    /// is wasted. So the two take turns, and the byte gets fewer the less ground it gains.
    #[inline(always)]
    fn rare_byte(&self) -> Option<[u8; 2]> {
        None
    }

    /// Whether `test_quickly` may stand in for `test`.
    #[inline(always)]
    fn has_quick_test<I: Isa>(_ready: &Self::Ready<I>) -> bool {
        false
    }

    /// Like `test`, in fewer instructions. It may let more lanes pass.
    #[inline(always)]
    fn test_quickly<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector {
        Self::test(isa, ready, bytes)
    }
}

/// A [`LaneTest`] on one haystack.
pub(crate) struct Blocks<'a, I: Isa, T: LaneTest<N>, const N: usize> {
    isa: I,
    test: &'a T,
    ready: T::Ready<I>,
    haystack: &'a [u8],
    offsets: [usize; N],
    /// Invariant: `position + offset < haystack.len()` for each offset and each position below this.
    positions: usize,
    /// The most that `positions` may be.
    all_positions: usize,
}

impl<'a, I: Isa, T: LaneTest<N>, const N: usize> Blocks<'a, I, T, N> {
    #[inline(always)]
    pub(crate) fn new(isa: I, test: &'a T, offsets: [u8; N], haystack: &'a [u8]) -> Self {
        let (mut wide, mut furthest) = ([0; N], 0);
        for index in 0..N {
            wide[index] = usize::from(offsets[index]);
            furthest = furthest.max(wide[index]);
        }
        let positions = haystack.len().saturating_sub(furthest);
        Blocks {
            isa,
            test,
            ready: test.prepare(isa),
            haystack,
            offsets: wide,
            positions,
            all_positions: positions,
        }
    }

    /// Leaves out the positions from `end` on, until the next call.
    #[inline(always)]
    pub(crate) fn stop_at(&mut self, end: usize) {
        self.positions = self.all_positions.min(end);
    }

    /// The bytes at each offset from the `count` positions from `at`.
    ///
    /// # Safety
    /// `at + count <= self.positions`, and `count` is valid for [`Isa::load_first`].
    #[inline(always)]
    unsafe fn load(&self, at: usize, count: usize) -> [I::Vector; N] {
        let isa = self.isa;
        let mut bytes = [isa.splat(0); N];
        for (vector, offset) in bytes.iter_mut().zip(&self.offsets) {
            // SAFETY: by the invariant on `positions`, all `count` bytes lie in the haystack.
            *vector = unsafe { isa.load_first(self.haystack.as_ptr().add(at + offset), count) };
        }
        bytes
    }

    /// Tests `count` positions from `at`.
    ///
    /// # Safety
    /// As for `load`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn lanes(&self, at: usize, count: usize) -> u64 {
        // SAFETY: the caller's promise.
        let tested = T::test(self.isa, &self.ready, unsafe { self.load(at, count) });
        if T::ZERO_PASSES { self.isa.zeros(tested) } else { self.isa.nonzeros(tested) }
    }

    /// Whether any of the `len` positions from `at` passes, or if not `passing`, fails.
    ///
    /// # Safety
    /// `at + len <= self.positions`, and `len` is a multiple of `LANES`.
    #[inline(always)]
    unsafe fn any<const QUICKLY: bool>(&self, passing: bool, at: usize, len: usize) -> bool {
        let (isa, seeks_zero) = (self.isa, passing == T::ZERO_PASSES);
        let (mut joined, mut lane) = (isa.splat(if seeks_zero { u8::MAX } else { 0 }), 0);
        while lane < len {
            // SAFETY: these positions are among the caller's.
            let bytes = unsafe { self.load(at + lane, I::LANES) };
            let tested = match QUICKLY {
                true => T::test_quickly(isa, &self.ready, bytes),
                false => T::test(isa, &self.ready, bytes),
            };
            joined = if seeks_zero { isa.min(joined, tested) } else { isa.or(joined, tested) };
            lane += I::LANES;
        }
        if seeks_zero { isa.has_zero(joined) } else { isa.has_nonzero(joined) }
    }

    /// Passes over the whole blocks from `at`, and no later than `last`, for which `any` is false.
    #[inline(always)]
    fn skip<const QUICKLY: bool>(&self, passing: bool, mut at: usize, last: usize) -> usize {
        let Some(last_whole) = self.positions.checked_sub(64) else { return at };
        let last_whole = last_whole.min(last);
        // SAFETY: each call follows the check that its positions are below `self.positions`.
        unsafe {
            while at <= last_whole && !self.any::<QUICKLY>(passing, at, 64) {
                at += 64;
                // The lightest tests are bound by the loop's own instructions, so they go further.
                let run = if I::CHEAP_MASKS { 256 } else { 128 };
                if let Some(last_run) =
                    last_whole.checked_sub(run - 64).filter(|_| N == 1 && QUICKLY)
                {
                    while at <= last_run && !self.any::<QUICKLY>(passing, at, run) {
                        at += run;
                    }
                }
            }
        }
        at
    }

    /// Tests the 64 positions from `at`.
    ///
    /// # Safety
    /// `at + 64 <= self.positions`.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn whole(&self, at: usize) -> u64 {
        let (mut mask, mut lane) = (0, 0);
        while lane < 64 {
            // SAFETY: `LANES` divides 64, so these positions are among the caller's.
            mask |= unsafe { self.lanes(at + lane, I::LANES) } << lane;
            lane += I::LANES;
        }
        mask
    }

    /// One bit for each of the 64 positions from `at` that exists and passes.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn mask(&self, at: usize) -> u64 {
        if !I::IS_MINOR && self.positions.saturating_sub(at) >= 64 {
            // SAFETY: just checked.
            return unsafe { self.whole(at) };
        }
        self.mask_near_end(at)
    }

    /// The same, by a way that is meant for fewer than 64.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn mask_near_end(&self, at: usize) -> u64 {
        let count = self.positions.saturating_sub(at).min(64);
        if count == 0 {
            return 0;
        }
        if I::PARTIAL_LOADS && (I::LANES == 64 || self.positions < I::LANES) {
            // SAFETY: `at + count <= self.positions`, and `count` is from 1 to `LANES`.
            let mask = unsafe { self.lanes(at, count) };
            return mask & low_bits(count as u32);
        }
        let (mut mask, mut lane) = (0, 0);
        let Some(last_vector) = self.positions.checked_sub(I::LANES) else {
            unreachable!("`dispatch` picks vectors that the haystack can fill")
        };
        while lane < count {
            // The last vector overlaps positions that are already done.
            let start = (at + lane).min(last_vector);
            // SAFETY: `start + LANES <= self.positions` by the `min`.
            let passed = unsafe { self.lanes(start, I::LANES) };
            mask |= passed >> (at + lane - start) << lane;
            lane += I::LANES;
        }
        mask
    }

    /// The first block from `at` in which any position passes.
    #[inline(always)]
    pub(crate) fn first_hits(&self, at: usize) -> Hits {
        if I::LANES == 1 {
            // A byte at a time, the rest of the block would cost as much later as now.
            let (base, is_found) = self.next_byte(true, at);
            return Hits { base, mask: is_found.into() };
        }
        if I::IS_MINOR || (I::LANES < 64 && !I::CHEAP_MASKS && self.positions < 64) {
            return self.first_hits_by_vector(at);
        }
        let (base, mask) = self.first_other_than(0, at);
        Hits { base, mask }
    }

    /// [`Self::first_other_than`] none, for the last `count` positions, from 1 to [`SHORT`], with no branch on their number.
    #[inline(always)]
    fn first_hits_in_short(&self, at: usize, count: usize) -> (usize, u64) {
        assert!(I::LANES == 64 && I::PARTIAL_LOADS && count > 0 && at + count <= self.positions);
        // The blocks overlap if there are fewer positions than they could hold.
        let lanes = count.min(64);
        let (last, existing) = (at + count - lanes, u64::MAX >> (64 - lanes));
        let mut hits = Hits { base: last, mask: 0 };
        for base in [last, last.min(at + 64), at] {
            // SAFETY: `base + lanes <= at + count`, and `lanes` is from 1 to `LANES`.
            let mask = unsafe { self.lanes(base, lanes) } & existing;
            hits.base = select_unpredictable(mask != 0, base, hits.base);
            hits.mask = select_unpredictable(mask != 0, mask, hits.mask);
        }
        (hits.base, hits.mask)
    }

    /// The first vector from `at` in which any position passes.
    #[inline(always)]
    fn first_hits_by_vector(&self, mut at: usize) -> Hits {
        let Some(last_vector) = self.positions.checked_sub(I::LANES) else {
            return Hits { base: at, mask: self.mask_near_end(at) };
        };
        while at < self.positions {
            // The last vector overlaps positions that are already done.
            let start = at.min(last_vector);
            // SAFETY: `start + LANES <= self.positions` by the `min`.
            let bytes = unsafe { self.load(start, I::LANES) };
            let (isa, tested) = (self.isa, T::test(self.isa, &self.ready, bytes));
            if if T::ZERO_PASSES { isa.has_zero(tested) } else { isa.has_nonzero(tested) } {
                let mask = if T::ZERO_PASSES { isa.zeros(tested) } else { isa.nonzeros(tested) };
                return Hits { base: at, mask: mask >> (at - start) };
            }
            at += I::LANES;
        }
        Hits::NONE
    }

    /// The first position from `at` that passes, or if not `passing`, fails; and whether there is one.
    #[inline(always)]
    fn next_byte(&self, passing: bool, mut at: usize) -> (usize, bool) {
        assert!(I::LANES == 1);
        while at + 4 <= self.positions {
            for position in at..at + 4 {
                // SAFETY: `position < self.positions` by the outer loop's condition.
                if unsafe { self.lanes(position, 1) } == u64::from(passing) {
                    return (position, true);
                }
            }
            at += 4;
        }
        while at < self.positions {
            // SAFETY: just checked.
            if unsafe { self.lanes(at, 1) } == u64::from(passing) {
                return (at, true);
            }
            at += 1;
        }
        (at, false)
    }

    /// The start and the mask of the first block from `at` whose mask is not `dull`, or else the last.
    /// `dull` has all bits set or none.
    #[inline(always)]
    pub(crate) fn first_other_than(&self, dull: u64, mut at: usize) -> (usize, u64) {
        if I::LANES == 1 {
            (at, _) = self.next_byte(dull == 0, at);
            return (at, self.mask(at));
        }
        if I::IS_MINOR {
            return self.first_other_by_masks(dull, at);
        }
        let (count, is_widest) =
            (self.positions.saturating_sub(at), I::LANES == 64 && I::CHEAP_MASKS);
        if is_widest && I::PARTIAL_LOADS && dull == 0 && (1..=SHORT).contains(&count) {
            return self.first_hits_in_short(at, count);
        }
        let (rare_byte, mut turn) = (self.test.rare_byte(), FIRST_TURN);
        while self.positions.saturating_sub(at) >= 64 {
            let last = rare_byte.map_or(usize::MAX, |_| at.saturating_add(turn));
            let mask;
            (at, mask) = self.first_other_whole(dull, at, last);
            if mask != dull {
                return (at, mask);
            }
            if let Some(byte) = rare_byte.filter(|_| at > last) {
                let gain = self.distance_to(byte, at);
                at += gain;
                turn = if gain < FIRST_TURN { turn.saturating_mul(8) } else { 64 };
            }
        }
        (at, self.mask_near_end(at))
    }

    /// How many positions from `at`, which is at least 64, can be passed since they lack a rare byte.
    #[inline(always)]
    fn distance_to(&self, [offset, value]: [u8; 2], at: usize) -> usize {
        let byte = Masked { care: u8::MAX, value };
        let mut blocks = Blocks::new(self.isa, &byte, [offset], self.haystack);
        blocks.stop_at(self.positions);
        let aligned = at - (self.haystack.as_ptr().addr() + at + usize::from(offset)) % 64;
        blocks.skip::<true>(true, aligned, usize::MAX).saturating_sub(at)
    }

    /// [`Self::first_other_than`] in the least code.
    #[inline(always)]
    fn first_other_by_masks(&self, dull: u64, mut at: usize) -> (usize, u64) {
        if !I::CHEAP_MASKS && dull == 0 && self.first_hits_by_vector(at).mask == 0 {
            return (at.max(self.positions), 0);
        }
        loop {
            let mask = self.mask(at);
            if mask != dull || self.positions.saturating_sub(at) < 64 {
                return (at, mask);
            }
            at += 64;
        }
    }

    /// [`Self::first_other_than`] among the whole blocks that start no later than `last`. If all are
    /// `dull`, so is the mask that it gives with the position after them.
    #[inline(always)]
    fn first_other_whole(&self, dull: u64, mut at: usize, last: usize) -> (usize, u64) {
        let Some(last_whole) = self.positions.checked_sub(64) else { return (at, dull) };
        let last = last.min(last_whole);
        // After the first block, the loads of the first probe no longer straddle cache lines.
        let mut stride = 64 - (self.haystack.as_ptr().addr() + at + self.offsets[0]) % 64;
        loop {
            if !I::CHEAP_MASKS {
                stride = 64;
                at = match dull == 0 && T::has_quick_test::<I>(&self.ready) {
                    true => self.skip::<true>(true, at, last),
                    false => self.skip::<false>(dull == 0, at, last),
                };
            }
            if at > last {
                return (at, dull);
            }
            // SAFETY: `at + 64 <= self.positions`, since `at <= last_whole`.
            let mask = unsafe { self.whole(at) };
            if mask != dull {
                return (at, mask);
            }
            at += core::mem::replace(&mut stride, 64);
            // The lightest tests are bound by the loop's own branches, so they go two at a time.
            while N <= 2 && I::LANES >= 32 && I::CHEAP_MASKS && at + 64 <= last {
                // SAFETY: `at + 128 <= self.positions` by the loop's condition.
                let (first, second) = unsafe { (self.whole(at), self.whole(at + 64)) };
                if (first ^ dull) | (second ^ dull) != 0 {
                    return select_unpredictable(first != dull, (at, first), (at + 64, second));
                }
                at += 128;
            }
        }
    }
}

/// Whether a byte is in any of the sets of some [`Nibbles`](super::Nibbles).
impl LaneTest<1> for super::Nibbles {
    const ZERO_PASSES: bool = false;
    type Ready<I: Isa> = super::NibbleTables<I>;

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        super::NibbleTables::new(isa, self)
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> I::Vector {
        ready.sets_of(isa, bytes)
    }
}

/// Whether a byte, with the bits outside `care` cleared, equals `value`.
#[derive(Clone, Copy)]
pub(crate) struct Masked {
    pub(crate) care: u8,
    pub(crate) value: u8,
}

impl LaneTest<1> for Masked {
    const ZERO_PASSES: bool = true;
    type Ready<I: Isa> = [I::Vector; 2];

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        [isa.splat(self.care), isa.splat(self.value)]
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, &[care, value]: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> I::Vector {
        isa.xor(isa.and(bytes, care), value)
    }
}

/// Whether a byte is in any of the ranges.
pub(crate) struct Ranges<const N: usize>(pub(crate) [[u8; 2]; N]);

impl<const N: usize> LaneTest<1> for Ranges<N> {
    const ZERO_PASSES: bool = true;
    type Ready<I: Isa> = [[I::Vector; 2]; N];

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        let mut ready = [[isa.splat(0); 2]; N];
        for (vectors, &[first, width]) in ready.iter_mut().zip(&self.0) {
            *vectors = [isa.splat(first), isa.splat(width)];
        }
        ready
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> I::Vector {
        let mut excess = isa.splat(u8::MAX);
        for &[first, width] in ready {
            excess = isa.min(excess, isa.saturating_sub(isa.wrapping_sub(bytes, first), width));
        }
        excess
    }
}

/// One bit for each of the 64 bytes from `at` that lies in `first..=last`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn between<I: Isa>(isa: I, haystack: &[u8], at: usize, first: u8, last: u8) -> u64 {
    Blocks::new(isa, &Ranges([[first, last - first]]), [0], haystack).mask(at)
}

/// The first vector of `bytes`. Panics if they do not fill one.
#[inline(always)]
pub(crate) fn load<I: Isa>(isa: I, bytes: &[u8]) -> I::Vector {
    // SAFETY: the slice has `LANES` bytes.
    unsafe { isa.load_first(bytes[..I::LANES].as_ptr(), I::LANES) }
}

/// The positions in `mask` from which `len` bits in a row are set. `len` is from 1 to 64.
#[inline(always)]
pub(crate) fn run_starts(mut mask: u64, len: usize) -> u64 {
    let mut covered = 1;
    while 2 * covered <= len {
        mask &= mask >> covered;
        covered *= 2;
    }
    mask & mask >> (len - covered)
}
