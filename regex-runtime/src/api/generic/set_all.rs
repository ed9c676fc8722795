//! The matches of every pattern of a set, whether or not they overlap.

use super::{Haystack, PatternMatch, RegexSet, quoted, raw};
use crate::api::source::Source;
use crate::roles::sets::SpanIter;
use core::fmt;
use core::iter::FusedIterator;

impl<S: Source> RegexSet<S> {
    /// What each pattern's own `find_iter` would yield, ordered by start and then by pattern.
    ///
    /// Unlike in [`find_iter`](Self::find_iter), a match of one pattern hides none of another.
    #[inline]
    pub fn find_all<'r, 'h>(&'r self, haystack: &'h Haystack) -> AllMatches<'r, 'h> {
        AllMatches { haystack, spans: self.parts().every_match.iterate() }
    }
}

/// The iterator of [`RegexSet::find_all`].
pub struct AllMatches<'r, 'h> {
    haystack: &'h Haystack,
    spans: SpanIter<'r>,
}

impl<'h> Iterator for AllMatches<'_, 'h> {
    type Item = PatternMatch<'h>;

    #[inline]
    fn next(&mut self) -> Option<PatternMatch<'h>> {
        Some(PatternMatch::new(self.haystack, (self.spans)(raw(self.haystack))?))
    }
}

impl FusedIterator for AllMatches<'_, '_> {}

impl fmt::Debug for AllMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let haystack = quoted(self.haystack);
        f.debug_struct("AllMatches").field("haystack", &haystack).finish_non_exhaustive()
    }
}
