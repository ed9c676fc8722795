//! Looks up the bytes at a few offsets in sets: a byte-class scan, or a packed scan for several
//! literals (Teddy).

use super::{MAX_PROBES, Prefilter, first_offsets, scan_with_count};
use crate::simd::Hits;
use crate::simd::block::{Blocks, LaneTest};
use crate::simd::{Isa, Kernel, NibbleTables, Nibbles};

/// A table for each of a few offsets.
#[derive(Clone, Debug)]
pub struct Probes {
    /// How many probes are in use. The spare ones repeat the last.
    pub count: u8,
    /// The offset of each.
    pub offsets: [u8; MAX_PROBES],
    /// The largest offset.
    pub furthest: u8,
    /// Eight sets for each.
    pub tables: [Nibbles; MAX_PROBES],
    /// The offset and the value of a rare byte that every place has.
    pub rare: Option<[u8; 2]>,
}

/// Finds places where each probed byte is in any set of its table.
#[derive(Clone, Debug)]
pub struct ClassProbes(pub Probes);

/// Finds places where all probed bytes are in the same set of their tables. Each of the eight sets
/// is a bucket of literals.
#[derive(Clone, Debug)]
pub struct Teddy(pub Probes);

struct Scan<'a, const N: usize, const SAME_SET: bool>(&'a Probes);

impl<const N: usize, const SAME_SET: bool> LaneTest<N> for Scan<'_, N, SAME_SET> {
    const ZERO_PASSES: bool = false;
    type Ready<I: Isa> = [(NibbleTables<I>, I::RoughTable); MAX_PROBES];

    #[inline(always)]
    fn prepare<I: Isa>(&self, isa: I) -> Self::Ready<I> {
        let [a, b, c, d] = &self.0.tables;
        [load(isa, a), load(isa, b), load(isa, c), load(isa, d)]
    }

    #[inline(always)]
    fn test<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector {
        let mut passed = ready[0].0.sets_of(isa, bytes[0]);
        for probe in 1..N {
            // With one lane, the rarest probe mostly settles it.
            if I::LANES == 1 && isa.has_zero(passed) {
                break;
            }
            passed = Self::both(isa, passed, ready[probe].0.sets_of(isa, bytes[probe]));
        }
        passed
    }

    #[inline(always)]
    fn rare_byte(&self) -> Option<[u8; 2]> {
        self.0.rare
    }

    /// What a single probe let through in vain, no other would weed out.
    #[inline(always)]
    fn has_quick_test<I: Isa>(_: &Self::Ready<I>) -> bool {
        N > 1
    }

    #[inline(always)]
    fn test_quickly<I: Isa>(isa: I, ready: &Self::Ready<I>, bytes: [I::Vector; N]) -> I::Vector {
        let mut passed = isa.rough_sets_of(&ready[0].1, bytes[0]);
        for probe in 1..N {
            passed = Self::both(isa, passed, isa.rough_sets_of(&ready[probe].1, bytes[probe]));
        }
        passed
    }
}

#[inline(always)]
fn load<I: Isa>(isa: I, nibbles: &Nibbles) -> (NibbleTables<I>, I::RoughTable) {
    (NibbleTables::new(isa, nibbles), isa.rough_table(nibbles))
}

impl<const N: usize, const SAME_SET: bool> Scan<'_, N, SAME_SET> {
    #[inline(always)]
    fn both<I: Isa>(isa: I, left: I::Vector, right: I::Vector) -> I::Vector {
        if SAME_SET { isa.and(left, right) } else { isa.min(left, right) }
    }
}

impl<const N: usize, const SAME_SET: bool> Kernel for Scan<'_, N, SAME_SET> {
    type Output = Hits;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], at: usize) -> Hits {
        Blocks::new(isa, &self, first_offsets(&self.0.offsets), haystack).first_hits(at)
    }
}

#[inline(always)]
fn any_set<const N: usize>(probes: &Probes) -> Scan<'_, N, false> {
    Scan(probes)
}

#[inline(always)]
fn same_set<const N: usize>(probes: &Probes) -> Scan<'_, N, true> {
    Scan(probes)
}

impl Prefilter for ClassProbes {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        scan_with_count!(any_set, self.0, &self.0, haystack, at)
    }
}

impl Prefilter for Teddy {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        scan_with_count!(same_set, self.0, &self.0, haystack, at)
    }
}
