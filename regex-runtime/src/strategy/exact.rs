//! Finds one short literal, in either ASCII case, with no automaton.
//!
//! Each hit of the byte probes is compared on the spot, so a batch of matches is found without
//! leaving the vector loop. If the hits keep being in vain, a probe moves to where the last one differed.

use super::batched::{BATCH_HORIZON, Batched};
use crate::base::steps;
use crate::prefilter::Prefilter;
use crate::prefilter::byte_probes::{ByteProbes, Scan};
use crate::prefilter::{first_offsets, scan_with_count};
use crate::roles::Span;
use crate::simd::block::Blocks;
use crate::simd::{self, Isa, Kernel};

/// The longest literal. A comparison takes constant time, so the search is linear.
pub const MAX_LEN: usize = 64;

/// How many hits in vain are put up with before a probe moves, and how many times more after each move.
/// So the moves are few, though each takes a frame of the stack.
const FIRST_TRIAL: usize = 16;
const TRIAL_GROWTH: usize = 4;

/// Hits in vain that lie further apart than this cost less than another probe would.
const TOLERABLE_GAP: usize = 1024;

/// A row of bytes, each of which must have given bits.
#[derive(Debug)]
pub struct Exact {
    /// The rarest of them.
    pub probes: ByteProbes,
    /// How many there are; at least one.
    pub len: usize,
    /// The bits that matter in each; none past `len`.
    pub cares: [u8; MAX_LEN],
    /// The value of those bits.
    pub values: [u8; MAX_LEN],
}

impl Exact {
    /// Whether the `W` bytes from `offset` fit, in `bytes` that are as long as the literal.
    #[inline(always)]
    fn fits<const W: usize>(&self, bytes: &[u8], offset: usize) -> bool {
        let word = |bytes: &[u8]| {
            let mut word = [0; 8];
            word[..W].copy_from_slice(&bytes[offset..offset + W]);
            u64::from_le_bytes(word)
        };
        word(bytes) & word(&self.cares) == word(&self.values)
    }

    /// Compares words that overlap, so that its branches depend on the literal alone.
    #[inline(always)]
    fn is_at(&self, haystack: &[u8], at: usize) -> bool {
        let len = self.len.min(MAX_LEN);
        let Some(bytes) = haystack[at..].get(..len) else { return false };
        match len {
            0 => true,
            1 => self.fits::<1>(bytes, 0),
            2..4 => self.fits::<2>(bytes, 0) & self.fits::<2>(bytes, len - 2),
            4..8 => self.fits::<4>(bytes, 0) & self.fits::<4>(bytes, len - 4),
            8..=16 => self.fits::<8>(bytes, 0) & self.fits::<8>(bytes, len - 8),
            _ => self.fits::<8>(bytes, 0) && self.fits_all(bytes),
        }
    }

    #[inline(never)]
    fn fits_all(&self, bytes: &[u8]) -> bool {
        let last = bytes.len() - 8;
        let words = (0..last).step_by(8);
        words.fold(self.fits::<8>(bytes, last), |all, offset| all & self.fits::<8>(bytes, offset))
    }

    #[inline(always)]
    fn span(&self, start: usize) -> Span {
        Span { start, end: start + self.len, pattern: 0 }
    }

    /// The probes alone have a quicker way without vectors.
    #[inline(never)]
    fn find_portably(&self, haystack: &[u8], mut at: usize) -> Option<Span> {
        loop {
            let hit = self.probes.scan(haystack, at).first_from(at)?;
            steps::count(hit - at + 1);
            if self.is_at(haystack, hit) {
                return Some(self.span(hit));
            }
            at = hit + 1;
        }
    }
}

/// One call's search.
struct Batch<'a> {
    exact: &'a Exact,
    probes: &'a ByteProbes,
    found: &'a mut [Span],
    /// How many hits may be in vain before the first match.
    trial: usize,
}

/// The same, by the first `N` probes.
struct Probing<'a, 'b, const N: usize>(&'a mut Batch<'b>);

impl<const N: usize> Kernel for Probing<'_, '_, N> {
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], mut at: usize) -> usize {
        let (exact, found) = (self.0.exact, &mut *self.0.found);
        let test = Scan::<N>(self.0.probes);
        let mut blocks = Blocks::new(isa, &test, first_offsets(&test.0.offsets), haystack);
        let (mut count, mut free_from, mut horizon, mut in_vain) = (0, at, usize::MAX, 0);
        loop {
            let (base, mut mask) = blocks.first_other_than(0, at);
            steps::count(base - at + 64);
            if mask == 0 {
                return count;
            }
            while mask != 0 {
                let start = base + mask.trailing_zeros() as usize;
                if exact.is_at(haystack, start) && start >= free_from {
                    found[count] = exact.span(start);
                    (count, free_from) = (count + 1, start + exact.len);
                    if count == found.len() {
                        return count;
                    }
                } else if count == 0 {
                    in_vain += 1;
                    if in_vain == self.0.trial {
                        return self.0.run_on_after(haystack, free_from, start);
                    }
                }
                mask &= mask - 1;
            }
            at = base + 64;
            // A block that the horizon cut short has not been seen in full.
            if at > horizon {
                return count;
            }
            if count > 0 {
                horizon = free_from + BATCH_HORIZON;
                blocks.stop_at(horizon);
            }
        }
    }
}

impl Batch<'_> {
    #[inline(always)]
    fn run(&mut self, haystack: &[u8], at: usize) -> usize {
        scan_with_count!(Probing, self.probes, self, haystack, at)
    }

    /// Goes on after the hit at `in_vain`, which has ended a trial that began at `since`.
    #[cold]
    fn run_on_after(&mut self, haystack: &[u8], since: usize, in_vain: usize) -> usize {
        let (exact, mut probes) = (self.exact, self.probes.clone());
        let differs = |&offset: &usize| {
            let byte = haystack.get(in_vain + offset);
            byte.is_some_and(|byte| byte & exact.cares[offset] != exact.values[offset])
        };
        let is_dense = in_vain - since < self.trial.saturating_mul(TOLERABLE_GAP);
        if let Some(offset) = (0..exact.len.min(MAX_LEN)).rfind(differs).filter(|_| is_dense) {
            probes.put_first(offset as u8, exact.cares[offset], exact.values[offset]);
        }
        let trial = self.trial.saturating_mul(TRIAL_GROWTH);
        Batch { exact, probes: &probes, found: self.found, trial }.run(haystack, in_vain + 1)
    }
}

impl Batched for Exact {
    fn fill(&self, haystack: &[u8], at: usize, found: &mut [Span]) -> usize {
        if haystack.len() < at + self.len {
            return 0;
        }
        if !simd::has_vectors() {
            return self.find_portably(haystack, at).map(|span| found[0] = span).iter().len();
        }
        Batch { exact: self, probes: &self.probes, found, trial: FIRST_TRIAL }.run(haystack, at)
    }
}
