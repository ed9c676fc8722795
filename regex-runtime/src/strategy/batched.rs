//! The searches that find their matches a batch at a time, inside a vector loop.

use crate::roles::cursor::Cursor;
use crate::roles::{Part, Search, Span, Test};

/// How far a batch looks for one more match. A caller may want no more, so it must not be far.
pub(super) const BATCH_HORIZON: usize = 1024;

/// A search whose matches are never empty, and which needs no memory from one batch to the next.
pub trait Batched: Part {
    /// Writes some of the first matches from `at` to `found`, and counts them; 0 if there is none.
    fn fill(&self, haystack: &[u8], at: usize, found: &mut [Span]) -> usize;
}

/// For a search whose leftmost match is also the first to end.
impl<T: Batched> Test for T {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.find(haystack, at).map(|span| span.end)
    }
}

impl<T: Batched> Search for T {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let mut found = [Span::default()];
        (self.fill(haystack, at, &mut found) > 0).then_some(found[0])
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let count = self.fill(haystack, cursor.at, found);
        match found[..count].last() {
            Some(last) => _ = cursor.admit(haystack, last.start, last.end),
            None => cursor.finish(haystack),
        }
        count
    }
}
