//! The linear search for bounded look-around that needs no heap.
//!
//! As in the plain simulation, the threads that outlive a match have failed, and the next search
//! does not follow them. They are taken at a fixed distance past the end of the match, beyond where
//! any look-ahead can accept it, so that each search passes the place where the last one took them.

use crate::automata::around::threads::{FoldedNfa, Threads, memory_words};
use crate::base::bits::Bits;
use crate::base::scratch::with_scratch;
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::cursor::{Cursor, FailedStates, Failures};
use crate::roles::{Search, Span, Test};

/// Simulates an NFA into which look-around has been folded.
pub struct AroundSimulation {
    /// The NFA.
    pub folded: Link<FoldedNfa>,
    /// The most bytes past the end of a match at which it accepts.
    pub past_end: usize,
}

impl AroundSimulation {
    /// The leftmost match from `at`. With `failed`, uses those states and replaces them.
    fn search(
        &self,
        haystack: &[u8],
        at: usize,
        mut failed: Option<&mut Option<FailedStates>>,
    ) -> Option<Span> {
        let FoldedNfa { nfa, starts, contexts } = &*self.folded;
        with_scratch(memory_words(nfa), |memory| {
            let mut threads =
                Threads::new((nfa, &nfa.alphabet, contexts), starts, haystack, at, memory);
            // The match after which the threads were last taken.
            let mut taken_for = None;
            while threads.is_undecided()
                || (failed.is_some() && taken_for != threads.best && threads.at <= haystack.len())
            {
                if let Some(failed) = &mut failed {
                    if let Some(known) = failed.take_if(|known| known.at == threads.at) {
                        threads.add_failed(known.states.iter());
                    }
                    let is_due = |best: Span| threads.at > best.end.saturating_add(self.past_end);
                    if taken_for != threads.best && threads.best.is_some_and(is_due) {
                        let mut states = Bits::new(nfa.state_count());
                        threads.states().for_each(|state| _ = states.insert(state));
                        **failed =
                            (!states.is_empty()).then_some(FailedStates { at: threads.at, states });
                        taken_for = threads.best;
                    }
                }
                steps::count(1);
                threads.step();
            }
            if let Some(failed) = failed.as_mut().filter(|_| taken_for != threads.best) {
                **failed = None;
            }
            threads.best
        })
    }
}

impl Test for AroundSimulation {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.find(haystack, at).map(|span| span.end)
    }
}

impl Search for AroundSimulation {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.search(haystack, at, None)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| {
            let mut failed = match cursor.failures.take() {
                Some(Failures::States(failed)) => Some(failed),
                _ => None,
            };
            let span = self.search(haystack, cursor.at, Some(&mut failed));
            cursor.failures = failed.map(Failures::States);
            span
        })
    }
}
