//! Several patterns, searched in one pass.

use super::{Haystack, Matches, PatternMatch, PatternMatches, SetMatches, raw, search_start};
use crate::api::empty_set::EMPTY_SET;
use crate::api::source::{Baked, SetParts, Source};
use crate::base::bits::Bits;
use core::fmt;

/// A pattern of a set is known by its index in the list that the set was made from.
pub struct RegexSet<S: Source = Baked> {
    pub(super) stored: S::Set,
}

impl RegexSet {
    /// The set with no patterns, which matches nothing.
    pub const fn empty() -> RegexSet {
        RegexSet::__new(EMPTY_SET)
    }
}

impl<S: Source> RegexSet<S> {
    #[doc(hidden)]
    #[inline]
    pub const fn __new(stored: S::Set) -> Self {
        RegexSet { stored }
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> SetParts<'_> {
        S::set_parts(&self.stored)
    }

    /// Whether any pattern matches anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether any pattern has a match that starts at or after `start`. Context and panics are
    /// those of [`Regex::is_match_at`](super::Regex::is_match_at).
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let test = self.parts().test;
        search_start(haystack, start).is_some_and(|at| test.is_match(raw(haystack), at))
    }

    /// Which patterns match anywhere in `haystack`, whether or not their matches overlap.
    #[inline]
    pub fn matches(&self, haystack: &Haystack) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// Which patterns have a match that starts at or after `start`. Context and panics are those
    /// of [`Regex::is_match_at`](super::Regex::is_match_at).
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Haystack, start: usize) -> SetMatches {
        let mut matched = Bits::new(self.len());
        if let Some(at) = search_start(haystack, start) {
            self.parts().matcher.add_matching(raw(haystack), at, &mut matched);
        }
        SetMatches::new(matched, self.len())
    }

    /// The leftmost match of any pattern.
    ///
    /// Where several patterns match at that place, the earliest in the set wins. With the option
    /// `longest`, the longest match wins, and the earliest pattern among those as long.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<PatternMatch<'h>> {
        self.find_at(haystack, 0)
    }

    /// [`find`](Self::find) among the matches that start at or after `start`. Context and panics
    /// are those of [`Regex::is_match_at`](super::Regex::is_match_at).
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<PatternMatch<'h>> {
        let at = search_start(haystack, start)?;
        let span = self.parts().search.find(raw(haystack), at)?;
        Some(PatternMatch::new(haystack, span))
    }

    /// All matches that do not overlap, from left to right, each chosen as by
    /// [`find`](Self::find). With the option `longest`, this is a lexer.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> PatternMatches<'r, 'h> {
        PatternMatches(Matches::new(self.parts().search, haystack))
    }

    /// The patterns as they were written.
    #[inline]
    pub fn patterns(&self) -> &[S::Pattern] {
        S::patterns(&self.stored)
    }

    /// The number of patterns.
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns().len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patterns().is_empty()
    }
}

impl Default for RegexSet {
    fn default() -> RegexSet {
        RegexSet::empty()
    }
}

impl<S: Source> Clone for RegexSet<S> {
    #[inline]
    fn clone(&self) -> Self {
        RegexSet::__new(self.stored.clone())
    }
}

impl<S: Source> fmt::Debug for RegexSet<S> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}
