//! One match, and the iterator over all of them.

use super::{CONTENT_LABEL, Haystack, TEXT, quoted, raw};
use crate::roles::Search;
use crate::roles::cursor::Cursor;
use crate::roles::spans::Spans;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// The place in a haystack where a pattern, or one of its groups, matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Haystack,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline]
    pub(crate) const fn new(haystack: &'h Haystack, start: usize, end: usize) -> Self {
        Match { haystack, start, end }
    }

    #[inline]
    pub(crate) const fn content(&self) -> &'h Haystack {
        super::part(self.haystack, self.start, self.end)
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.end
    }

    /// `start..end`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the length is 0.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field(CONTENT_LABEL, &quoted(self.content())).finish()
    }
}

impl<'h> From<Match<'h>> for &'h Haystack {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.content()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
#[derive(Clone)]
pub struct Matches<'r, 'h> {
    pub(super) haystack: &'h Haystack,
    pub(super) spans: Spans<'r, 'h>,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(search: &'r dyn Search, haystack: &'h Haystack) -> Self {
        let spans = Spans::new(search, raw(haystack), Cursor::new(0, TEXT));
        Matches { haystack, spans }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h>> {
        let span = self.spans.next()?;
        Some(Match::new(self.haystack, span.start, span.end))
    }

    #[inline]
    fn count(mut self) -> usize {
        // By value, the batch would be copied.
        self.spans.by_ref().count()
    }
}

impl FusedIterator for Matches<'_, '_> {}

impl fmt::Debug for Matches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let haystack = quoted(self.haystack);
        f.debug_struct("Matches").field("haystack", &haystack).finish_non_exhaustive()
    }
}
