//! The textbook search: forwards to the end of the leftmost match, then backwards to its start.

use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Backward, Forward};
use crate::roles::{Search, Span, Test};

/// Roughly what a step of NFA simulation costs, in DFA steps.
pub const SIMULATION_COST: usize = 24;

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
    /// For a pattern that can read on without bound after a match: a search that remembers its
    /// failures, and takes over an iteration that keeps reading the same bytes.
    pub relief: Option<Link<dyn Search>>,
    /// The overshoot for each byte of progress at which the relief is the quicker.
    pub waste_per_byte: usize,
}

impl TwoPass {
    /// The match, and how far past it the search read.
    #[inline(always)]
    fn find_with_overshoot(&self, haystack: &[u8], at: usize) -> Option<(Span, usize)> {
        let run = self.forward.run(haystack, at, false);
        if !run.accepted() {
            return None;
        }
        let start = match &self.start {
            Start::Fixed(len) => run.end - len,
            Start::Reverse(backward) => backward.run_back(haystack, at, run.end).end,
        };
        Some((run.span_from(start)?, run.stop - run.end))
    }
}

impl Search for TwoPass {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.find_with_overshoot(haystack, at).map(|(span, _)| span)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        if let Some(relief) = &self.relief
            && (cursor.knows_failures()
                || cursor.overshoot.is_spent(cursor.at, self.waste_per_byte))
        {
            let count = relief.find_many(haystack, cursor, found);
            if count > 0 {
                return count;
            }
        }
        cursor.find_one(haystack, found, |cursor| {
            let (span, overshoot) = self.find_with_overshoot(haystack, cursor.at)?;
            cursor.overshoot.charge(overshoot);
            Some(span)
        })
    }
}

/// Answers `is_match` with an automaton that tries all starts at once.
pub struct ForwardTest {
    /// Accepts wherever a match ends.
    pub forward: Link<dyn Forward>,
}

impl Test for ForwardTest {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.forward.run(haystack, at, true).accepted()
    }
}
