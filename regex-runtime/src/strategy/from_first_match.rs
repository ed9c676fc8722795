//! Lets the quick search of a set find its first match, before the slower pass that finds them all.

use crate::base::bits::Bits;
use crate::base::store::Link;
use crate::roles::{Search, SetMatcher};

/// Starts `which` at the leftmost match, or not at all.
pub struct FromFirstMatch {
    /// Finds the leftmost match.
    pub search: Link<dyn Search>,
    /// Finds every pattern that matches.
    pub matcher: Link<dyn SetMatcher>,
}

impl SetMatcher for FromFirstMatch {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        if let Some(span) = self.search.find(haystack, at) {
            self.matcher.add_matching(haystack, span.start, matched);
        }
    }
}
