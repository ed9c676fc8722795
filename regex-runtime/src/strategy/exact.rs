//! Finds one short literal, in either ASCII case, with no automaton.
//!
//! Each hit of the byte probes is compared on the spot, so a batch of matches is found without
//! leaving the vector loop.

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
struct Batch<'a, 'b, const N: usize>(&'a mut (&'b Exact, &'b mut [Span]));

impl<const N: usize> Kernel for Batch<'_, '_, N> {
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], mut at: usize) -> usize {
        let (exact, found) = (self.0.0, &mut *self.0.1);
        let test = Scan::<N>(&exact.probes);
        let mut blocks = Blocks::new(isa, &test, first_offsets(&exact.probes.offsets), haystack);
        let (mut count, mut free_from, mut horizon) = (0, at, usize::MAX);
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

impl Batched for Exact {
    fn fill(&self, haystack: &[u8], at: usize, found: &mut [Span]) -> usize {
        if haystack.len() < at + self.len {
            return 0;
        }
        if !simd::has_vectors() {
            return self.find_portably(haystack, at).map(|span| found[0] = span).iter().len();
        }
        scan_with_count!(Batch, self.probes, &mut (self, found), haystack, at)
    }
}
