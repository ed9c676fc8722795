//! A compiled pattern, and the searches that report whole matches.

use super::{Haystack, Match, Matches, Split, SplitN, raw, search_start};
use crate::api::program::Program;
use crate::api::source::{Baked, Source};
use core::fmt;

/// Every compiled pattern has this one type, which is `Send` and `Sync`.
///
/// Matches are leftmost-first unless the pattern was compiled with `longest`, and all offsets
/// count bytes.
pub struct Regex<S: Source = Baked> {
    pub(super) stored: S::Regex,
}

impl<S: Source> Regex<S> {
    #[doc(hidden)]
    #[inline]
    pub const fn __new(stored: S::Regex) -> Self {
        Regex { stored }
    }

    #[inline(always)]
    pub(crate) fn program(&self) -> Program<'_> {
        S::program(&self.stored)
    }

    /// Whether the pattern matches anywhere in `haystack`. This is the cheapest question to ask.
    #[inline]
    pub fn is_match(&self, haystack: &Haystack) -> bool {
        self.program().test.is_match(raw(haystack), 0)
    }

    /// Whether a match starts at or after the offset `start`.
    ///
    /// This differs from a search of `&haystack[start..]` in that assertions such as `^` and `\b`
    /// see what lies before `start`.
    ///
    /// # Panics
    ///
    /// If `start > haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Haystack, start: usize) -> bool {
        let test = self.program().test;
        search_start(haystack, start).is_some_and(|at| test.is_match(raw(haystack), at))
    }

    /// The leftmost match in `haystack`.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost match that starts at or after `start`. Context and panics are those of
    /// [`is_match_at`](Self::is_match_at).
    #[inline]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Match<'h>> {
        let at = search_start(haystack, start)?;
        let span = self.program().search.find(raw(haystack), at)?;
        Some(Match::new(haystack, span.start, span.end))
    }

    /// All matches that do not overlap, from left to right, in time linear in the haystack.
    ///
    /// An empty match directly after another match is skipped.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> Matches<'r, 'h> {
        Matches::new(self.program().search, haystack)
    }

    /// The earliest offset at which a match is known to end. It may lie before the end of the
    /// match that [`find`](Self::find) reports: `a+` in `aaa` gives 1.
    #[inline]
    pub fn shortest_match(&self, haystack: &Haystack) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// [`shortest_match`](Self::shortest_match) among the matches that start at or after `start`.
    /// Context and panics are those of [`is_match_at`](Self::is_match_at).
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Haystack, start: usize) -> Option<usize> {
        let at = search_start(haystack, start)?;
        self.program().test.earliest_end(raw(haystack), at)
    }

    /// The pieces of `haystack` between matches. There is always one more piece than there are
    /// matches, so a match at either end gives an empty piece.
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Haystack) -> Split<'r, 'h> {
        Split::new(self.find_iter(haystack))
    }

    /// Like [`split`](Self::split), but with at most `limit` pieces, of which the last holds all
    /// the rest of the haystack.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Haystack, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self.split(haystack), limit)
    }

    /// The pattern as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.program().pattern
    }
}

impl<S: Source> Clone for Regex<S> {
    #[inline]
    fn clone(&self) -> Self {
        Regex::__new(self.stored.clone())
    }
}

impl<S: Source> fmt::Display for Regex<S> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<S: Source> fmt::Debug for Regex<S> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
