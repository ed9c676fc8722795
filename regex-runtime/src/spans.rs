//! Iteration over matches, in batches, so that an engine stays in its hot loop between them.

use crate::cursor::Cursor;
use crate::program::{Search, Span};

const BATCH: usize = 24;

/// The matches of a search, in order.
#[derive(Clone)]
pub struct Spans<'r, 'h> {
    search: &'r dyn Search,
    haystack: &'h [u8],
    cursor: Cursor,
    batch: [Span; BATCH],
    taken: usize,
    filled: usize,
}

impl<'r, 'h> Spans<'r, 'h> {
    /// Iterates over the matches that `cursor` has yet to pass.
    #[inline]
    pub fn new(search: &'r dyn Search, haystack: &'h [u8], cursor: Cursor) -> Self {
        Spans {
            search,
            haystack,
            cursor,
            batch: [Span::default(); BATCH],
            taken: 0,
            filled: 0,
        }
    }
}

impl Iterator for Spans<'_, '_> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        if self.taken == self.filled {
            if self.cursor.at > self.haystack.len() {
                return None;
            }
            self.filled = self
                .search
                .find_many(self.haystack, &mut self.cursor, &mut self.batch);
            self.taken = 0;
            if self.filled == 0 {
                return None;
            }
        }
        self.taken += 1;
        Some(self.batch[self.taken - 1])
    }
}
