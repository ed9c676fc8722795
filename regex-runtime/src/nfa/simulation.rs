//! NFA simulation as an engine. It runs any pattern in linear time, so every other engine can fall
//! back on it.

use super::Nfa;
use super::pike::{Goal, Pike, memory_words};
use crate::cursor::Cursor;
use crate::machine::{Capture, Forward, Run};
use crate::program::{Search, Span, Test};
use crate::scratch::with_scratch;
use crate::store::Link;

/// Searches by simulating an NFA. As a [`Forward`] or [`Capture`] it tries one start only.
#[derive(Debug)]
pub struct Simulation {
    /// The NFA.
    pub nfa: Link<Nfa>,
}

/// Simulates `nfa` from `at`. Gives the match and how far it read, and fills `slots` if any.
pub(crate) fn simulate(
    nfa: &Nfa,
    haystack: &[u8],
    at: usize,
    goal: Goal,
    slots: &mut [usize],
) -> (Option<Span>, usize) {
    let width = slots.len().max(1);
    with_scratch(memory_words(nfa, width), |memory| {
        let mut pike = Pike::new(nfa, width, memory);
        let stop = pike.run(haystack, at, goal, slots);
        if let (Some(span), Some(end)) = (pike.best, slots.get_mut(1)) {
            *end = span.end;
        }
        (pike.best, stop)
    })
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
    match simulate(
        nfa,
        haystack,
        at,
        Goal {
            searches: false,
            any,
            limit,
        },
        slots,
    ) {
        (Some(Span { end, pattern, .. }), stop) => Run { end, pattern, stop },
        (None, stop) => Run::failed(stop),
    }
}

impl Test for Simulation {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        let goal = Goal {
            searches: true,
            any: true,
            limit: haystack.len(),
        };
        simulate(&self.nfa, haystack, at, goal, &mut []).0.is_some()
    }
}

impl Search for Simulation {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let goal = Goal {
            searches: true,
            any: false,
            limit: haystack.len(),
        };
        simulate(&self.nfa, haystack, at, goal, &mut []).0
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let goal = Goal {
            searches: true,
            any: false,
            limit: haystack.len(),
        };
        with_scratch(memory_words(&self.nfa, 1), |memory| {
            let mut pike = Pike::new(&self.nfa, 1, memory);
            (pike.remembers, pike.doomed) = (true, cursor.doomed.take());
            let count = cursor.find_one(haystack, found, |cursor| {
                pike.restart();
                pike.run(haystack, cursor.at, goal, &mut []);
                pike.best
            });
            cursor.doomed = pike.take_doomed();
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
