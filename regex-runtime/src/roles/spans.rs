//! Iteration over matches, in batches, so that an engine stays in its hot loop between them.

use crate::roles::cursor::Cursor;
use crate::roles::packed::{Packing, SMALL_CAPACITY, Unread};
use crate::roles::{Search, Span};

/// With fewer bytes left than this, clearing room for a batch costs more than it can save.
const NEAR_END: usize = 16;

/// The matches of a search, in order.
#[derive(Clone)]
pub struct Spans<'r, 'h> {
    search: &'r dyn Search,
    haystack: &'h [u8],
    cursor: Cursor,
    /// The first match is found alone. Many haystacks have none, and many callers want no more.
    is_first: bool,
    unread: Unread<SMALL_CAPACITY>,
}

impl<'r, 'h> Spans<'r, 'h> {
    /// Iterates over the matches that `cursor` has yet to pass.
    #[inline(always)]
    pub fn new(search: &'r dyn Search, haystack: &'h [u8], cursor: Cursor) -> Self {
        Spans { search, haystack, cursor, is_first: true, unread: Unread::none() }
    }

    /// Finds more matches, and writes the first of them to `first`. Tells whether there is one.
    #[inline(never)]
    fn find_more(&mut self, first: &mut [Span; 1]) -> bool {
        if core::mem::take(&mut self.is_first) || self.haystack.len() < self.cursor.at + NEAR_END {
            return self.search.find_many(self.haystack, &mut self.cursor, first) > 0;
        }
        let packing = Packing { unread: &mut self.unread, unwanted: 0..0 };
        self.search.find_packed(self.haystack, &mut self.cursor, packing);
        if self.unread.len() == 0 {
            self.unread.fill_loosely(|spans| {
                self.search.find_many(self.haystack, &mut self.cursor, spans)
            });
        }
        self.unread.next().map(|span| *first = [span]).is_some()
    }
}

impl Iterator for Spans<'_, '_> {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        if let Some(span) = self.unread.next() {
            return Some(span);
        }
        if self.cursor.at > self.haystack.len() {
            return None;
        }
        let mut first = [Span::default()];
        self.find_more(&mut first).then_some(first[0])
    }
}
