//! The textbook search: forwards to the end of the leftmost match, then backwards to its start.

use crate::base::store::Link;
use crate::roles::cursor::{Cursor, FREE_OVERSHOOT};
use crate::roles::machine::{Backward, Forward, Run};
use crate::roles::{Search, Span, Test};

/// How to find where a match starts, given its end.
pub enum Start {
    /// Every match has this length.
    Fixed(usize),
    /// The reverse automaton's longest run.
    Reverse(Link<dyn Backward>),
}

/// Searches with an automaton that tries all starts at once.
pub struct TwoPass {
    /// Accepts last where the leftmost match ends.
    pub forward: Link<dyn Forward>,
    /// Finds the start.
    pub start: Start,
    /// For a pattern that can read on without bound after a match: a search that remembers its failed
    /// threads. It repeats any search that read further past its match than it moved the iteration on.
    pub after_overshoot: Option<Link<dyn Search>>,
}

impl TwoPass {
    /// The match that a `run` from `at` has found the end of.
    #[inline(always)]
    fn span(&self, haystack: &[u8], at: usize, run: Run) -> Option<Span> {
        let end = run.accept()?;
        run.span_from(match &self.start {
            Start::Fixed(len) => end - len,
            Start::Reverse(backward) => backward.run_back(haystack, at, end, false).end,
        })
    }
}

impl Search for TwoPass {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.span(haystack, at, self.forward.run(haystack, at, false))
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        while cursor.at <= haystack.len() && !cursor.knows_failures() {
            let (at, run) = (cursor.at, self.forward.run(haystack, cursor.at, false));
            let overshoots = |end| run.stop - end > end - at + FREE_OVERSHOOT;
            if self.after_overshoot.is_some() && run.accept().is_some_and(overshoots) {
                break;
            }
            match self.span(haystack, at, run) {
                None => cursor.finish(haystack),
                Some(span) if cursor.admit(haystack, span.start, span.end) => {
                    found[0] = span;
                    return 1;
                }
                Some(_) => {}
            }
        }
        match &self.after_overshoot {
            Some(search) if cursor.at <= haystack.len() => {
                search.find_many(haystack, cursor, found)
            }
            _ => 0,
        }
    }
}

/// Answers `is_match` with an automaton that tries all starts at once.
pub struct ForwardTest {
    /// Accepts wherever a match ends.
    pub forward: Link<dyn Forward>,
}

impl Test for ForwardTest {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.forward.run(haystack, at, true).accept()
    }
}
