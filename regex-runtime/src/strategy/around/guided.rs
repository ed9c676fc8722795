//! The test and the groups of a guided search whose attempts see past the match.
//!
//! The ordinary ones cut the haystack short, or read a match again for its groups. Here the first
//! would be wrong, and the second could read all of a long look-ahead for every match.

use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Capture, Forward};
use crate::roles::{Groups, Search, Span, Test};
use crate::strategy::guide::{Guide, Outcome};

/// A test by whole attempts.
pub struct AroundTest {
    /// Says where to try.
    pub guide: Link<Guide>,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
    /// Takes over when attempts cost too much.
    pub linear_search: Link<dyn Search>,
}

impl AroundTest {
    fn end(&self, haystack: &[u8], at: usize, any: bool) -> Option<usize> {
        match self.guide.locate_once(haystack, at, |start| self.attempt.run(haystack, start, any)) {
            Outcome::Match(span, _) => Some(span.end),
            Outcome::NoMatch => None,
            Outcome::GaveUp(at) => self.linear_search.find(haystack, at).map(|span| span.end),
        }
    }
}

impl Test for AroundTest {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.end(haystack, at, false)
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.end(haystack, at, true).is_some()
    }
}

/// Answers `is_match` with an automaton that cannot tell where a match ends.
pub struct SplitTest {
    /// That automaton.
    pub verdict: Link<dyn Test>,
    /// Finds the end.
    pub search: Link<dyn Search>,
}

impl Test for SplitTest {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.search.find(haystack, at).map(|span| span.end)
    }

    #[inline]
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.verdict.is_match(haystack, at)
    }
}

/// Groups by attempts.
pub struct AroundGroups {
    /// Says where to try.
    pub guide: Link<Guide>,
    /// Tries one start.
    pub tagged: Link<dyn Capture>,
    /// Takes over when attempts cost too much.
    pub linear_groups: Link<dyn Groups>,
}

impl Groups for AroundGroups {
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        let attempt = |start| self.tagged.capture(haystack, start, haystack.len(), slots);
        match self.guide.locate_once(haystack, at, attempt) {
            Outcome::GaveUp(at) => self.linear_groups.find(haystack, at, slots),
            outcome => matches!(outcome, Outcome::Match(..)),
        }
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        let attempt = |start| self.tagged.capture(haystack, start, haystack.len(), slots);
        match self.guide.next_match(haystack, cursor, attempt) {
            Outcome::GaveUp(_) => self.linear_groups.find_next(haystack, cursor, slots),
            outcome => matches!(outcome, Outcome::Match(..)),
        }
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        self.tagged.capture(haystack, span.start, span.end, slots);
    }
}
