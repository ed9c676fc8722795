//! Iteration over matches, in batches, so that an engine stays in its hot loop between them.

use crate::roles::cursor::Cursor;
use crate::roles::{Search, Span};

const BATCH: usize = 24;

/// The matches of a search, in order.
#[derive(Clone)]
pub struct Spans<'r, 'h> {
    search: &'r dyn Search,
    haystack: &'h [u8],
    cursor: Cursor,
    /// The first match is found alone. Many haystacks have none, and many callers want no more.
    is_first: bool,
    batch: Option<[Span; BATCH]>,
    taken: usize,
    filled: usize,
}

impl<'r, 'h> Spans<'r, 'h> {
    /// Iterates over the matches that `cursor` has yet to pass.
    #[inline(always)]
    pub fn new(search: &'r dyn Search, haystack: &'h [u8], cursor: Cursor) -> Self {
        Spans { search, haystack, cursor, is_first: true, batch: None, taken: 0, filled: 0 }
    }

    #[inline]
    fn find_more(&mut self) -> Option<Span> {
        if self.cursor.at > self.haystack.len() {
            return None;
        }
        if core::mem::take(&mut self.is_first) {
            let mut single = [Span::default()];
            return (self.search.find_many(self.haystack, &mut self.cursor, &mut single) > 0)
                .then_some(single[0]);
        }
        let batch = self.batch.get_or_insert_with(|| [Span::default(); BATCH]);
        self.filled = self.search.find_many(self.haystack, &mut self.cursor, batch);
        self.taken = self.filled.min(1);
        batch[..self.filled].first().copied()
    }
}

impl Iterator for Spans<'_, '_> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        match &self.batch {
            Some(batch) if self.taken < self.filled => {
                self.taken += 1;
                Some(batch[self.taken - 1])
            }
            _ => self.find_more(),
        }
    }
}
