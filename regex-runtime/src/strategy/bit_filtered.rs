//! A bit-parallel run ahead of a slower engine, which then sees only the neighbourhood of matches.

use crate::automata::nfa::bit_parallel::BitNfa;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::{Search, Span, Test};

/// Skips to the last place before the first possible match where no attempt was under way.
pub struct BitFiltered {
    /// Accepts every match, and perhaps more.
    pub filter: Link<BitNfa>,
    /// Finds the match.
    pub search: Link<dyn Search>,
    /// Confirms that there is one.
    pub test: Link<dyn Test>,
}

impl Test for BitFiltered {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.test.earliest_end(haystack, self.filter.earliest(haystack, at)?.1)
    }
}

impl Search for BitFiltered {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.search.find(haystack, self.filter.earliest(haystack, at)?.1)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        // Moving the cursor would lose the failed states, which belong to its position.
        if !cursor.knows_failures() && cursor.at <= haystack.len() {
            match self.filter.earliest(haystack, cursor.at) {
                Some((_, idle)) => cursor.at = idle,
                None => cursor.finish(haystack),
            }
        }
        self.search.find_many(haystack, cursor, found)
    }
}
