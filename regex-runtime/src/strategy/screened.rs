//! Lets the quick search of a set find its first match, before the slower pass that finds them all.

use crate::bits::Bits;
use crate::program::{Search, Which};
use crate::store::Link;

/// Starts `which` at the leftmost match, or not at all.
pub struct Screened {
    /// Finds the leftmost match.
    pub search: Link<dyn Search>,
    /// Finds every pattern that matches.
    pub which: Link<dyn Which>,
}

impl Which for Screened {
    fn which(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        if let Some(span) = self.search.find(haystack, at) {
            self.which.which(haystack, span.start, matched);
        }
    }
}
