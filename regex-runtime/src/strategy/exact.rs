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
pub const MAX_LEN: usize = 32;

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
    #[inline(always)]
    fn is_at(&self, haystack: &[u8], at: usize) -> bool {
        let differ = |bytes: &[u8]| {
            bytes
                .iter()
                .zip(self.cares.iter().zip(&self.values))
                .fold(0, |any, (byte, (care, value))| any | byte & care ^ value)
        };
        let rest = &haystack[at..];
        match rest.first_chunk::<MAX_LEN>() {
            Some(bytes) => differ(bytes) == 0,
            None => rest.get(..self.len).is_some_and(|bytes| differ(bytes) == 0),
        }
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
