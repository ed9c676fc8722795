//! A match of one pattern of a set, and the iterator over all of them.

use super::{Haystack, Match, Matches};
use crate::roles::Span;
use core::iter::FusedIterator;
use core::ops::Range;

/// The place in a haystack where a pattern of a set matched, and which pattern it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PatternMatch<'h> {
    pattern: usize,
    found: Match<'h>,
}

impl<'h> PatternMatch<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Haystack, span: Span) -> Self {
        PatternMatch { pattern: span.pattern, found: Match::new(haystack, span.start, span.end) }
    }

    /// The index of the pattern in its set.
    #[inline]
    pub const fn pattern(&self) -> usize {
        self.pattern
    }

    /// The match, without its pattern.
    #[inline]
    pub const fn get_match(&self) -> Match<'h> {
        self.found
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.found.start()
    }

    /// The offset after the last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.found.end()
    }

    /// `start..end`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.found.range()
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.found.len()
    }

    /// Whether the length is 0.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.found.is_empty()
    }
}

/// The iterator of [`RegexSet::find_iter`](super::RegexSet::find_iter).
#[derive(Clone, Debug)]
pub struct PatternMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

impl<'h> Iterator for PatternMatches<'_, 'h> {
    type Item = PatternMatch<'h>;

    #[inline(always)]
    fn next(&mut self) -> Option<PatternMatch<'h>> {
        Some(PatternMatch::new(self.0.haystack, self.0.spans.next()?))
    }

    #[inline]
    fn count(mut self) -> usize {
        self.0.spans.by_ref().count()
    }
}

impl FusedIterator for PatternMatches<'_, '_> {}
