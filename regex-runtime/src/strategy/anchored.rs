//! Patterns tied to the start or the end of the haystack: one run decides.

use crate::base::byte_set::ByteSet;
use crate::base::ends::Ends;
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
    /// Rules out most haystacks.
    pub ends: Ends,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
}

impl FromStart {
    #[inline(always)]
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Option<Span> {
        let fits =
            self.ends.admit(haystack) && (self.min_len..=self.max_len).contains(&haystack.len());
        (fits && at == 0).then_some(())?;
        self.attempt.run(haystack, 0, any).span_from(0)
    }
}

impl Test for FromStart {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.run(haystack, at, true).map(|span| span.end)
    }
}

impl Search for FromStart {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.run(haystack, at, false)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.finish_with(haystack, self.find(haystack, cursor.at), found)
    }
}

/// Every match starts at 0, and a tagged DFA finds it together with its groups.
pub struct GroupsFromStart {
    /// Tries one start.
    pub tagged: Link<dyn Capture>,
}

impl Groups for GroupsFromStart {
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
    /// The bytes that a haystack that matches can end with.
    pub last: ByteSet,
    /// The reverse automaton.
    pub backward: Link<dyn Backward>,
}

impl FromEnd {
    #[inline(always)]
    fn start(&self, haystack: &[u8], at: usize, any: bool) -> Option<usize> {
        haystack.last().is_none_or(|&byte| self.last.contains(byte)).then_some(())?;
        self.backward.run_back(haystack, at, haystack.len(), any).accept()
    }
}

impl Test for FromEnd {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.start(haystack, at, true).map(|_| haystack.len())
    }
}

impl Search for FromEnd {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        Some(Span { start: self.start(haystack, at, false)?, end: haystack.len(), pattern: 0 })
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let span = (cursor.at <= haystack.len()).then(|| self.find(haystack, cursor.at));
        cursor.finish_with(haystack, span.flatten(), found)
    }
}
