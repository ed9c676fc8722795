//! Compares the bytes at a few offsets: `memchr` with one probe, a rare-byte pair with two.

use super::{MAX_PROBES, Prefilter, first_offsets, scan_with_count};
use crate::simd::Hits;
use crate::simd::block::{Blocks, LaneTest};
use crate::simd::{self, Isa, Kernel, words};

/// Finds places where each probed byte has given bits. Ignoring bit 5 ignores ASCII case.
#[derive(Clone, Debug)]
pub struct ByteProbes {
    /// How many probes are in use, the rarest first. The spare ones repeat the last.
    pub count: u8,
    /// The offset of each.
    pub offsets: [u8; MAX_PROBES],
    /// The largest offset.
    pub furthest: u8,
    /// The bits that each looks at.
    pub cares: [u8; MAX_PROBES],
    /// The value of those bits.
    pub values: [u8; MAX_PROBES],
    /// The offset and the value of a rare byte that every place has.
    pub rare: Option<[u8; 2]>,
}

/// The first `N` probes.
pub(crate) struct Scan<'a, const N: usize>(pub(crate) &'a ByteProbes);

impl<const N: usize> LaneTest<N> for Scan<'_, N> {
    const ZERO_PASSES: bool = true;
    type Ready<I: Isa> = ([[I::Vector; 2]; N], bool);

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        let mut ready = [[isa.splat(0); 2]; N];
        for (probe, constants) in ready.iter_mut().enumerate() {
            *constants = [isa.splat(self.0.cares[probe]), isa.splat(self.0.values[probe])];
        }
        (ready, self.0.cares[..N] == [u8::MAX; N])
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector {
        let mut differences = isa.splat(0);
        for (&bytes, &[care, value]) in bytes.iter().zip(&ready.0) {
            differences = isa.or(differences, isa.xor(isa.and(bytes, care), value));
        }
        differences
    }

    #[inline(always)]
    fn rare_byte(&self) -> Option<[u8; 2]> {
        self.0.rare
    }

    /// Where every bit matters, nothing need be masked.
    #[inline(always)]
    fn has_quick_test<I: Isa>(ready: &Self::Ready<I>) -> bool {
        ready.1
    }

    #[inline(always)]
    fn test_quickly<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector {
        Self::test(isa, &(ready.0.map(|[_, value]| [isa.splat(u8::MAX), value]), true), bytes)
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
    /// Adds a probe before the others. If there is no room, the last gives way.
    pub(crate) fn put_first(&mut self, offset: u8, care: u8, value: u8) {
        let fields = [&mut self.offsets, &mut self.cares, &mut self.values];
        for (field, first) in fields.into_iter().zip([offset, care, value]) {
            *field = [first, field[0], field[1], field[2]];
        }
        self.count = (MAX_PROBES as u8).min(self.count + 1);
        self.furthest = self.furthest.max(offset);
    }

    fn passes(&self, haystack: &[u8], place: usize) -> bool {
        (0..usize::from(self.count)).all(|probe| {
            let byte = haystack.get(place + usize::from(self.offsets[probe]));
            byte.is_some_and(|byte| byte & self.cares[probe] == self.values[probe])
        })
    }

    /// A word at a time: two probes at once if there are two, and else the `memchr` crate.
    #[inline(never)]
    fn scan_without_vectors(&self, haystack: &[u8], mut at: usize) -> Hits {
        let probe = |probe: usize| (self.offsets[probe], self.cares[probe], self.values[probe]);
        let (offset, care, value) = probe(0);
        while let Some(rest) =
            haystack.get(at + usize::from(offset)..).filter(|rest| !rest.is_empty())
        {
            let candidates;
            (at, candidates) = match care.count_zeros() {
                _ if self.count > 1 && words::LOADS_ANYWHERE => {
                    (words::skip_to_pair(haystack, at, [probe(0), probe(1)]), words::STRIDE)
                }
                0 => (at + memchr::memchr(value, rest).unwrap_or(rest.len()), 1),
                1 => (at + memchr::memchr2(value, value | !care, rest).unwrap_or(rest.len()), 1),
                _ => (at + rest.iter().take_while(|&byte| byte & care != value).count(), 1),
            };
            let rest = haystack.get(at + usize::from(offset)..).unwrap_or_default();
            for (place, byte) in (at..).zip(rest.iter().take(candidates)) {
                if byte & care == value && self.passes(haystack, place) {
                    return Hits { base: place, mask: 1 };
                }
            }
            at += candidates;
        }
        Hits::NONE
    }
}

impl Prefilter for ByteProbes {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        if !simd::has_vectors() {
            return self.scan_without_vectors(haystack, at);
        }
        scan_with_count!(Scan, self, self, haystack, at)
    }
}
