//! NFA simulation as an engine. It runs any pattern in linear time, so every other engine can fall
//! back on it.

use super::Nfa;
use super::pike::{Goal, Pike, memory_words};
use crate::base::compat::or_on_16_bits;
use crate::base::scratch::with_scratch;
use crate::base::store::Link;
use crate::roles::cursor::{Cursor, Failures};
use crate::roles::machine::{Capture, Forward, Run};
use crate::roles::{Search, Span, Test};

/// The most words of slots that all threads may hold together.
const MAX_THREAD_WORDS: usize = or_on_16_bits(1 << 19, 1 << 12);

/// Searches by simulating an NFA. As a [`Forward`] or [`Capture`] it tries one start only.
#[derive(Debug)]
pub struct Simulation {
    /// The NFA.
    pub nfa: Link<Nfa>,
}

/// Simulates `nfa` from `at`. Gives the match and how far it read, and fills `slots` if there are groups.
pub(crate) fn simulate(
    nfa: &Nfa,
    haystack: &[u8],
    at: usize,
    goal: Goal,
    slots: &mut [usize],
) -> (Option<Span>, usize) {
    let pass = |first_slot: usize, slots: &mut [usize]| {
        with_scratch(memory_words(nfa, 1 + slots.len()), |memory| {
            let mut pike = Pike::new(nfa, 1 + slots.len(), memory);
            pike.first_slot = first_slot;
            let stop = pike.run(haystack, at, goal, slots);
            (pike.best, stop)
        })
    };
    let Some((whole, groups)) =
        slots.split_first_chunk_mut::<2>().filter(|(_, groups)| !groups.is_empty())
    else {
        return pass(2, &mut []);
    };
    // Every thread carries its own slots, so with very many of both they are found a few at a time.
    let per_pass = (MAX_THREAD_WORDS / (nfa.readers + 1)).max(2);
    let passes = groups.chunks_mut(per_pass).enumerate();
    let (best, stop) =
        passes.fold((None, at), |_, (index, slots)| pass(2 + index * per_pass, slots));
    if let Some(span) = best {
        *whole = [span.start, span.end];
    }
    (best, stop)
}

/// Simulates one attempt from `at`.
pub(crate) fn attempt(
    nfa: &Nfa,
    haystack: &[u8],
    at: usize,
    limit: usize,
    any: bool,
    slots: &mut [usize],
) -> Run {
    match simulate(nfa, haystack, at, Goal { searches: false, any, limit }, slots) {
        (Some(Span { end, pattern, .. }), stop) => Run { end, pattern, stop },
        (None, stop) => Run::failed(stop),
    }
}

impl Test for Simulation {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let goal = Goal { searches: true, any: true, limit: haystack.len() };
        simulate(&self.nfa, haystack, at, goal, &mut []).0.map(|span| span.end)
    }
}

impl Search for Simulation {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let goal = Goal { searches: true, any: false, limit: haystack.len() };
        simulate(&self.nfa, haystack, at, goal, &mut []).0
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let goal = Goal { searches: true, any: false, limit: haystack.len() };
        with_scratch(memory_words(&self.nfa, 1), |memory| {
            let mut pike = Pike::new(&self.nfa, 1, memory);
            pike.remembers = true;
            if let Some(Failures::States(failed)) = cursor.failures.take() {
                pike.failed = Some(failed);
            }
            let count = cursor.find_one(haystack, found, |cursor| {
                pike.restart();
                pike.run(haystack, cursor.at, goal, &mut []);
                pike.best
            });
            cursor.failures = pike.take_failed().map(Failures::States);
            count
        })
    }
}

impl Forward for Simulation {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        attempt(&self.nfa, haystack, at, haystack.len(), any, &mut [])
    }
}

impl Capture for Simulation {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        attempt(&self.nfa, haystack, at, limit, false, slots)
    }
}
