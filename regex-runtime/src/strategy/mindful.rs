//! An iteration that remembers which DFA states have failed, so that it reads no failure twice.
//!
//! On `xxxx…`, each match of `x.*y|x` is followed by a fruitless run to the end. Here the state that
//! a fruitless run began in is stepped beside the next attempts, and an attempt ends as soon as it
//! falls into step with it. There is room for a few such states, which is as many as nearly all
//! patterns can have at once. For the rest there is a simulation that remembers NFA states.

use super::two_pass::SIMULATION_COST;
use crate::automata::dfa::table::{DEAD, Table};
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::machine::Run;
use crate::roles::{Search, Span};

const CAPACITY: usize = 4;

/// States that accept nothing after the position `at`. Free places hold the dead state.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Failures {
    at: usize,
    states: [u16; CAPACITY],
    /// Whether one was ever left out for lack of room.
    has_overflowed: bool,
}

impl Failures {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.states == [DEAD as u16; CAPACITY]
    }

    #[inline(always)]
    fn step(&mut self, table: &Table, (class, len): (usize, usize)) {
        self.states = self.states.map(|state| table.transition(usize::from(state), class).0 as u16);
        self.at += len;
    }

    #[inline(always)]
    fn holds(&self, state: usize) -> bool {
        state == DEAD || self.states.contains(&(state as u16))
    }

    /// Adds `state` in place of one that is dead or held twice, if there is one.
    #[inline(always)]
    fn add(&mut self, state: usize) {
        let is_free = |&place: &usize| {
            self.states[place] == DEAD as u16 || self.states[..place].contains(&self.states[place])
        };
        match (0..CAPACITY).find(is_free) {
            Some(place) => self.states[place] = state as u16,
            None => self.has_overflowed = true,
        }
    }
}

/// The relief for a search that keeps overshooting. It hands the iteration back, by finding no match
/// without ending it, when it has no failure left to remember.
pub struct Mindful {
    /// The DFA that tries one start.
    pub table: Link<Table>,
    /// Takes over if there are more failures than can be remembered.
    pub simulation: Link<dyn Search>,
}

impl Mindful {
    /// Tries `start`, and leaves in `known` the failures at the end of the match, or else at `start`.
    #[inline(always)]
    fn attempt(&self, haystack: &[u8], start: usize, known: &mut Failures) -> Run {
        let (table, alphabet) = (&*self.table, &*self.table.alphabet);
        while known.at < start && !known.is_empty() {
            known.step(table, alphabet.next(haystack, known.at));
        }
        // From inside a character, an attempt ends at once, and tells nothing new.
        let is_aligned = known.at <= start;
        let mut beside = if is_aligned {
            Failures { at: start, ..*known }
        } else {
            Failures { at: start, ..Failures::default() }
        };
        let (mut state, mut run) = (table.start(haystack, start), Run::failed(start));
        let (mut fruitless_from, mut kept) = (state, beside);
        loop {
            let unit = alphabet.next(haystack, beside.at);
            let (next, output) = table.transition(state, unit.0);
            if output != 0 {
                (run.end, run.pattern, fruitless_from, kept) =
                    (beside.at, output - 1, state, beside);
            }
            run.stop = beside.at;
            beside.step(table, unit);
            state = next;
            if beside.holds(state) {
                break;
            }
        }
        steps::count(run.stop - start + 1);
        if is_aligned {
            if run.stop > kept.at + 1 {
                kept.add(fruitless_from);
            }
            *known = kept;
        }
        run
    }
}

impl Search for Mindful {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.simulation.find(haystack, at)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let mut count = 0;
        while cursor.at <= haystack.len() && count < found.len() {
            let is_lost = cursor.failures.has_overflowed
                && cursor.overshoot.is_spent(cursor.at, SIMULATION_COST);
            if is_lost || cursor.failed.is_some() {
                cursor.failures.states = [DEAD as u16; CAPACITY];
                return if count > 0 {
                    count
                } else {
                    self.simulation.find_many(haystack, cursor, found)
                };
            }
            let start = cursor.at;
            let run = self.attempt(haystack, start, &mut cursor.failures);
            cursor.overshoot.charge(run.stop - if run.accepted() { run.end } else { start });
            match run.span_from(start) {
                Some(span) if cursor.admit(haystack, span.start, span.end) => {
                    found[count] = span;
                    count += 1;
                }
                Some(_) => {}
                None if count > 0 => return count,
                None => {
                    cursor.at += self.table.alphabet.next(haystack, start).1;
                    if cursor.failures.is_empty() {
                        break;
                    }
                }
            }
        }
        count
    }
}
