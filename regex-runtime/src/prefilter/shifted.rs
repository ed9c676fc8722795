//! Lets a scan look for the end of a look-behind: a match of `(?<=id=)\d+` starts after `id=`.

use super::Prefilter;
use crate::base::compat::low_bits;
use crate::base::store::Link;
use crate::simd::Hits;

/// A scan for shapes that start before the match.
pub struct Shifted {
    /// The scan.
    pub scan: Link<dyn Prefilter>,
    /// How many bytes before it.
    pub by: usize,
}

impl Prefilter for Shifted {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        let hits = self.scan.scan(haystack, at.saturating_sub(self.by));
        // A scan that probes only the first bytes of a shape may report one that does not fit.
        let base = hits.base + self.by;
        let places = (haystack.len() + 1).saturating_sub(base).min(64) as u32;
        Hits { base, mask: hits.mask & low_bits(places) }
    }
}
