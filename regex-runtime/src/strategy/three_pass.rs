//! A search made of bit-parallel runs alone, for a chain of greedy class repeats.

use crate::automata::nfa::bit_parallel::BitNfa;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Backward, Forward};
use crate::roles::{Search, Span};

/// Forwards to the earliest end, backwards to the leftmost start, forwards to the longest match.
#[derive(Debug)]
pub struct ThreePass {
    /// The chain.
    pub forward: Link<BitNfa>,
    /// The chain reversed.
    pub backward: Link<BitNfa>,
    /// Whether every match has the same number of units, so that the earliest end is the only one.
    pub is_rigid: bool,
}

impl Search for ThreePass {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let (end, floor) = self.forward.earliest(haystack, at)?;
        let start = self.backward.run_back(haystack, floor, end, false).end;
        if self.is_rigid {
            return Some(Span { start, end, pattern: 0 });
        }
        self.forward.run(haystack, start, false).span_from(start)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}
