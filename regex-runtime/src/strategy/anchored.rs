//! Patterns tied to the start or the end of the haystack: one run decides.

use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Backward, Capture, Forward};
use crate::roles::{Groups, Search, Span, Test};

/// Every match starts at 0.
pub struct FromStart {
    /// No shorter haystack matches.
    pub min_len: usize,
    /// No longer haystack matches.
    pub max_len: usize,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
}

impl FromStart {
    #[inline(always)]
    fn admits(&self, haystack: &[u8], at: usize) -> bool {
        at == 0 && (self.min_len..=self.max_len).contains(&haystack.len())
    }
}

impl Test for FromStart {
    #[inline]
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.admits(haystack, at).then(|| self.attempt.run(haystack, 0, true).accept())?
    }
}

impl Search for FromStart {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.admits(haystack, at).then(|| self.attempt.run(haystack, 0, false).span_from(0))?
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}

/// Every match starts at 0, and a tagged DFA finds it together with its groups.
pub struct GroupsFromStart {
    /// Tries one start.
    pub tagged: Link<dyn Capture>,
}

impl Groups for GroupsFromStart {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        at == 0 && self.tagged.capture(haystack, 0, haystack.len(), slots).accepted()
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        let found = self.find(haystack, cursor.at, slots);
        cursor.finish(haystack);
        found
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        self.tagged.capture(haystack, span.start, span.end, slots);
    }
}

/// Every match ends at the end of the haystack, so the leftmost is the longest read backwards.
pub struct FromEnd {
    /// The reverse automaton.
    pub backward: Link<dyn Backward>,
}

impl Test for FromEnd {
    #[inline]
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.backward.run_back(haystack, at, haystack.len(), true).accept().map(|_| haystack.len())
    }
}

impl Search for FromEnd {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let run = self.backward.run_back(haystack, at, haystack.len(), false);
        run.accepted().then_some(Span { start: run.end, end: haystack.len(), pattern: 0 })
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}
