//! Quick scans for the places where a piece that every match holds may begin.
//!
//! A prefilter may report places in vain, but never misses one. That also holds on a haystack that
//! was cut short: it then misses no place before its last report.

pub mod byte_probes;
pub mod class_probes;
pub mod class_run;
pub mod fenced;
pub mod grams;
pub mod pairs;
pub mod refined;
pub mod staged;

use crate::program::Part;

/// The most offsets that a vector scan looks at.
pub const MAX_PROBES: usize = 4;

/// Places among 64 in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hits {
    /// The place that bit 0 stands for.
    pub base: usize,
    /// One bit for each place. Nothing is known of the places after the highest bit set.
    pub mask: u64,
}

impl Hits {
    /// No places.
    pub const NONE: Hits = Hits { base: 0, mask: 0 };

    /// The first place at or after `from`, which is not before `base`.
    #[inline(always)]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        let passed = from.saturating_sub(self.base);
        let rest = if passed < 64 { self.mask & u64::MAX << passed } else { 0 };
        (rest != 0).then(|| self.base + rest.trailing_zeros() as usize)
    }
}

/// A scan.
pub trait Prefilter: Part {
    /// The first places at or after `at`, which may lie past the end. None if the mask is 0.
    fn scan(&self, haystack: &[u8], at: usize) -> Hits;
}

/// Runs `$kernel::<N>($state)` for the number of probes that `$filter` has, so that its loops unroll.
macro_rules! scan_with_count {
    ($kernel:ident, $filter:expr, $state:expr, $haystack:expr, $at:expr) => {{
        let positions = $haystack.len().saturating_sub(usize::from($filter.furthest));
        match $filter.count {
            1 => $crate::simd::dispatch($kernel::<1>($state), $haystack, $at, positions),
            2 => $crate::simd::dispatch($kernel::<2>($state), $haystack, $at, positions),
            3 => $crate::simd::dispatch($kernel::<3>($state), $haystack, $at, positions),
            _ => $crate::simd::dispatch($kernel::<4>($state), $haystack, $at, positions),
        }
    }};
}
pub(crate) use scan_with_count;

/// The first `N` of `offsets`.
#[inline(always)]
pub(crate) fn first_offsets<const N: usize>(offsets: &[u8; MAX_PROBES]) -> [u8; N] {
    core::array::from_fn(|probe| offsets[probe])
}
