//! Lets a scan look at the bytes just outside a match, which assertions can make rare: `(?m)^[A-Z]`
//! follows a line feed, and `(?m) $` comes before one.

use super::Prefilter;
use crate::base::compat::low_bits;
use crate::base::store::Link;
use crate::simd::Hits;

/// A scan for shapes that reach outside the match. At the edges of the haystack those bytes are
/// missing, so the places there are reported unseen.
pub struct WithContext {
    /// The scan.
    pub scan: Link<dyn Prefilter>,
    /// Whether the shapes begin with the byte before the piece.
    pub looks_behind: bool,
    /// The furthest offset that the scan needs, which may lie past the end of a match.
    pub reach: usize,
}

impl Prefilter for WithContext {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        let shift = usize::from(self.looks_behind);
        let unseen_from = (haystack.len() + shift).saturating_sub(self.reach);
        if at < shift || (at >= unseen_from && at <= haystack.len()) {
            return Hits { base: at, mask: 1 };
        }
        let hits = self.scan.scan(haystack, at - shift);
        let base = hits.base + shift;
        let seen = u32::try_from(unseen_from.saturating_sub(base)).unwrap_or(64);
        match hits.mask & low_bits(seen) {
            0 if (at..=haystack.len()).contains(&unseen_from) => {
                Hits { base: unseen_from, mask: 1 }
            }
            mask => Hits { base, mask },
        }
    }
}
