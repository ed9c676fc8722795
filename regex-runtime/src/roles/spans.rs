//! Iteration over matches, in batches, so that an engine stays in its hot loop between them.

use crate::roles::cursor::Cursor;
use crate::roles::packed::{Packing, Unread};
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
    packed: Unread,
}

impl<'r, 'h> Spans<'r, 'h> {
    /// Iterates over the matches that `cursor` has yet to pass.
    #[inline(always)]
    pub fn new(search: &'r dyn Search, haystack: &'h [u8], cursor: Cursor) -> Self {
        Spans {
            search,
            haystack,
            cursor,
            is_first: true,
            batch: None,
            taken: 0,
            filled: 0,
            packed: Unread::none(),
        }
    }

    /// Finds more matches, and writes the first of them to `first`. Tells whether there is one.
    #[inline(never)]
    fn find_more(&mut self, first: &mut [Span; 1]) -> bool {
        if core::mem::take(&mut self.is_first) {
            return self.search.find_many(self.haystack, &mut self.cursor, first) > 0;
        }
        let packing = Packing { unread: &mut self.packed, unwanted: 0..0 };
        self.search.find_packed(self.haystack, &mut self.cursor, packing);
        if let Some(span) = self.packed.next() {
            *first = [span];
            return true;
        }
        let batch = self.batch.get_or_insert_with(|| [Span::default(); BATCH]);
        self.filled = self.search.find_many(self.haystack, &mut self.cursor, batch);
        (self.taken, *first) = (1, [batch[0]]);
        self.filled > 0
    }
}

impl Iterator for Spans<'_, '_> {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        if let Some(span) = self.packed.next() {
            return Some(span);
        }
        match &self.batch {
            Some(batch) if self.taken < self.filled => {
                self.taken += 1;
                Some(batch[self.taken - 1])
            }
            _ if self.cursor.at > self.haystack.len() => None,
            _ => {
                let mut first = [Span::default()];
                self.find_more(&mut first).then_some(first[0])
            }
        }
    }
}
