//! Applies a test to 64 positions at a time. Every load by a kernel is made here.

use super::{Hits, Isa};

/// A test of one position, on the bytes at `N` offsets from it.
pub(crate) trait LaneTest<const N: usize> {
    /// The test's constants, in registers.
    type Ready<I: Isa>;

    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I>;

    /// One bit for each lane that passes, given a vector from each offset.
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> u64;
}

/// A [`LaneTest`] on one haystack.
pub(crate) struct Blocks<'a, I: Isa, T: LaneTest<N>, const N: usize> {
    isa: I,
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
    pub(crate) fn new(isa: I, test: &T, offsets: [u8; N], haystack: &'a [u8]) -> Self {
        let (mut wide, mut furthest) = ([0; N], 0);
        for index in 0..N {
            wide[index] = usize::from(offsets[index]);
            furthest = furthest.max(wide[index]);
        }
        let positions = haystack.len().saturating_sub(furthest);
        Blocks {
            isa,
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

    /// Tests `count` positions from `at`.
    ///
    /// # Safety
    /// `at + count <= self.positions`, and `count` is valid for [`Isa::load_first`].
    #[inline(always)]
    unsafe fn lanes(&self, at: usize, count: usize) -> u64 {
        let isa = self.isa;
        let mut bytes = [isa.splat(0); N];
        for (vector, offset) in bytes.iter_mut().zip(&self.offsets) {
            // SAFETY: by the invariant on `positions`, all `count` bytes lie in the haystack.
            *vector = unsafe { isa.load_first(self.haystack.as_ptr().add(at + offset), count) };
        }
        T::test(isa, &self.ready, bytes)
    }

    /// Tests the 64 positions from `at`.
    ///
    /// # Safety
    /// `at + 64 <= self.positions`.
    #[inline(always)]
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
    #[inline(always)]
    pub(crate) fn mask(&self, at: usize) -> u64 {
        let count = self.positions.saturating_sub(at);
        if count >= 64 {
            // SAFETY: just checked.
            return unsafe { self.whole(at) };
        }
        if count == 0 {
            return 0;
        }
        if I::PARTIAL_LOADS {
            // SAFETY: `at + count == self.positions`, and `count` is from 1 to 63.
            let mask = unsafe { self.lanes(at, count) };
            return mask & ((1 << count) - 1);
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
        let (base, mask) = self.first_other_than(0, at);
        Hits { base, mask }
    }

    /// The start and the mask of the first block from `at` whose mask is not `dull`, or else the last.
    #[inline(always)]
    pub(crate) fn first_other_than(&self, dull: u64, mut at: usize) -> (usize, u64) {
        if let Some(last_whole) = self.positions.checked_sub(64) {
            // After the first block, the loads of the first probe no longer straddle cache lines.
            let mut stride = 64 - (self.haystack.as_ptr().addr() + at + self.offsets[0]) % 64;
            while at <= last_whole {
                // SAFETY: `at + 64 <= self.positions` by the loop's condition.
                let mask = unsafe { self.whole(at) };
                if mask != dull {
                    return (at, mask);
                }
                at += core::mem::replace(&mut stride, 64);
                // The lightest tests are bound by the loop's own branches, so they go two at a time.
                while N <= 2 && I::LANES >= 32 && at + 64 <= last_whole {
                    // SAFETY: `at + 128 <= self.positions` by the loop's condition.
                    let (first, second) = unsafe { (self.whole(at), self.whole(at + 64)) };
                    if (first ^ dull) | (second ^ dull) != 0 {
                        return core::hint::select_unpredictable(
                            first != dull,
                            (at, first),
                            (at + 64, second),
                        );
                    }
                    at += 128;
                }
            }
        }
        (at, self.mask(at))
    }
}

/// Whether a byte is in any of the sets of some [`Nibbles`](super::Nibbles).
impl LaneTest<1> for super::Nibbles {
    type Ready<I: Isa> = super::NibbleTables<I>;

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        super::NibbleTables::new(isa, self)
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> u64 {
        isa.nonzeros(ready.sets_of(isa, bytes))
    }
}

/// Whether a byte, with the bits outside `care` cleared, equals `value`.
#[derive(Clone, Copy)]
pub(crate) struct Masked {
    pub(crate) care: u8,
    pub(crate) value: u8,
}

impl LaneTest<1> for Masked {
    type Ready<I: Isa> = [I::Vector; 2];

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        [isa.splat(self.care), isa.splat(self.value)]
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, &[care, value]: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> u64 {
        isa.zeros(isa.xor(isa.and(bytes, care), value))
    }
}

/// Whether a byte is in any of the ranges.
pub(crate) struct Ranges<const N: usize>(pub(crate) [[u8; 2]; N]);

impl<const N: usize> LaneTest<1> for Ranges<N> {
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
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, [bytes]: [I::Vector; 1]) -> u64 {
        let mut excess = isa.splat(u8::MAX);
        for &[first, width] in ready {
            excess = isa.min(excess, isa.saturating_sub(isa.wrapping_sub(bytes, first), width));
        }
        isa.zeros(excess)
    }
}

/// One bit for each of the 64 bytes from `at` that lies in `first..=last`.
#[inline(always)]
pub(crate) fn between<I: Isa>(isa: I, haystack: &[u8], at: usize, first: u8, last: u8) -> u64 {
    Blocks::new(isa, &Ranges([[first, last - first]]), [0], haystack).mask(at)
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
