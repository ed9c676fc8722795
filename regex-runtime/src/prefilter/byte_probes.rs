//! Compares the bytes at a few offsets: `memchr` with one probe, a rare-byte pair with two.

use super::{MAX_PROBES, Prefilter, first_offsets, scan_with_count};
use crate::simd::Hits;
use crate::simd::block::{Blocks, LaneTest};
use crate::simd::{self, Isa, Kernel};

/// Finds places where each probed byte has given bits. Ignoring bit 5 ignores ASCII case.
#[derive(Clone, Debug)]
pub struct ByteProbes {
    /// How many probes are in use, the rarest first.
    pub count: u8,
    /// The offset of each.
    pub offsets: [u8; MAX_PROBES],
    /// The largest offset.
    pub furthest: u8,
    /// The bits that each looks at.
    pub cares: [u8; MAX_PROBES],
    /// The value of those bits.
    pub values: [u8; MAX_PROBES],
}

/// The first `N` probes.
pub(crate) struct Scan<'a, const N: usize>(pub(crate) &'a ByteProbes);

impl<const N: usize> LaneTest<N> for Scan<'_, N> {
    type Ready<I: Isa> = [[I::Vector; 2]; N];

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        let mut ready = [[isa.splat(0); 2]; N];
        for (probe, constants) in ready.iter_mut().enumerate() {
            *constants = [isa.splat(self.0.cares[probe]), isa.splat(self.0.values[probe])];
        }
        ready
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> u64 {
        let mut differences = isa.splat(0);
        for probe in 0..N {
            let [care, value] = ready[probe];
            differences = isa.or(differences, isa.xor(isa.and(bytes[probe], care), value));
        }
        isa.zeros(differences)
    }
}

impl<const N: usize> Kernel for Scan<'_, N> {
    type Output = Hits;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], at: usize) -> Hits {
        Blocks::new(isa, &self, first_offsets(&self.0.offsets), haystack).first_hits(at)
    }
}

impl ByteProbes {
    /// The `memchr` crate has vector code for CPUs that this one does not.
    #[inline(never)]
    fn scan_with_memchr(&self, haystack: &[u8], mut at: usize) -> Hits {
        let (value, other) = (self.values[0], self.values[0] | !self.cares[0]);
        let passes = |place: usize| {
            (1..usize::from(self.count)).all(|probe| {
                let byte = haystack.get(place + usize::from(self.offsets[probe]));
                byte.is_some_and(|byte| byte & self.cares[probe] == self.values[probe])
            })
        };
        while let Some(rest) = haystack.get(at + usize::from(self.offsets[0])..)
            && let Some(distance) = memchr::memchr2(value, other, rest)
        {
            if passes(at + distance) {
                return Hits { base: at + distance, mask: 1 };
            }
            at += distance + 1;
        }
        Hits::NONE
    }
}

impl Prefilter for ByteProbes {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        if !simd::has_vectors() && self.cares[0].count_zeros() <= 1 {
            return self.scan_with_memchr(haystack, at);
        }
        scan_with_count!(Scan, self, self, haystack, at)
    }
}
