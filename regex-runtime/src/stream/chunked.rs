//! The parts of a program that streams use.

use crate::alphabet::Units;
use crate::automata::dfa::table::Table;
use crate::automata::nfa::Nfa;
use crate::automata::nfa::pike::Goal;
use crate::automata::nfa::simulation::simulate;
use crate::base::store::Link;
use crate::base::utf8;
use crate::roles::machine::{Backward, Forward};
use crate::roles::{Search, Test};

const SHORT_HAYSTACK: usize = 128;

/// What searching in chunks needs.
pub struct Chunked {
    /// The ordinary test.
    pub test: Link<dyn Test>,
    /// The ordinary search.
    pub search: Link<dyn Search>,
    /// The NFA.
    pub nfa: Link<Nfa>,
    /// A DFA that tries all starts at once, if it is within budget.
    pub forward: Option<Link<Table>>,
    /// A DFA that tries one start, if it is within budget.
    pub attempt: Option<Link<Table>>,
    /// Read backwards from the end of a chunk, accepts wherever an attempt may have begun that has
    /// read the rest of the chunk. Without it, every byte goes to the slower engines.
    pub tail: Option<Link<dyn Backward>>,
}

impl Chunked {
    /// The earliest offset at which any match that starts at or after `at` ends.
    pub fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        // On a short haystack, finding where the leftmost match starts costs more than it saves.
        let start = match haystack.len() - at < SHORT_HAYSTACK && self.forward.is_some() {
            true => self.test.is_match(haystack, at).then_some(at)?,
            false => self.search.find(haystack, at)?.start,
        };
        let goal = Goal { searches: true, any: true, limit: haystack.len() };
        match &self.forward {
            Some(table) => table.run(haystack, start, true).span_from(start),
            None => simulate(&self.nfa, haystack, start, goal, &mut []).0,
        }
        .map(|span| span.end)
    }

    /// How much of `bytes` is whole units, whatever comes next.
    pub(super) fn whole_units(&self, bytes: &[u8]) -> usize {
        let alphabet = &*self.nfa.alphabet;
        match alphabet.units {
            _ if alphabet.carriage_return.is_some() && bytes.ends_with(b"\r") => bytes.len() - 1,
            Units::Bytes => bytes.len(),
            _ => utf8::complete_len(bytes),
        }
    }
}
