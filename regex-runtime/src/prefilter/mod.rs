//! Quick scans for the places where a piece that every match holds may begin.
//!
//! A prefilter may report places in vain, but never misses one. That also holds on a haystack that
//! was cut short: it then misses no place before its last report.

pub mod byte_probes;
pub mod class_probes;
pub mod class_run;
pub mod fingerprints;
pub mod grams;
pub mod pairs;
pub mod shifted;
pub mod whole_chars;
pub mod wide_members;
#[cfg(feature = "alloc")]
pub mod windows;
pub mod with_context;

use crate::roles::Part;
use crate::simd::Hits;

/// The most offsets that a vector scan looks at.
pub const MAX_PROBES: usize = 4;

/// A scan.
pub trait Prefilter: Part {
    /// The first places at or after `at`, which may lie past the end. None if the mask is 0.
    fn scan(&self, haystack: &[u8], at: usize) -> Hits;
}

/// Runs `$kernel::<N>($state)` for the number of probes that `$filter` has, so that its loops unroll.
/// Spare probes repeat the last, so the form for four serves any number.
macro_rules! scan_with_count {
    ($kernel:ident, $filter:expr, $state:expr, $haystack:expr, $at:expr) => {{
        let positions = $haystack.len().saturating_sub(usize::from($filter.furthest));
        use $crate::simd::{dispatch_narrow, dispatch_wide};
        let wide = match $filter.count {
            #[cfg(not(only_avx2))]
            1 => dispatch_wide($kernel::<1>($state), $haystack, $at, positions).ok(),
            #[cfg(not(only_avx2))]
            2 => dispatch_wide($kernel::<2>($state), $haystack, $at, positions).ok(),
            #[cfg(not(only_avx2))]
            3 => dispatch_wide($kernel::<3>($state), $haystack, $at, positions).ok(),
            _ => dispatch_wide($kernel::<4>($state), $haystack, $at, positions).ok(),
        };
        match wide {
            Some(output) => output,
            None => dispatch_narrow($kernel::<4>($state), $haystack, $at, positions),
        }
    }};
}
pub(crate) use scan_with_count;

/// The first `N` of `offsets`.
#[inline(always)]
pub(crate) fn first_offsets<const N: usize>(offsets: &[u8; MAX_PROBES]) -> [u8; N] {
    core::array::from_fn(|probe| offsets[probe])
}
