//! A DFA as a table of transitions.
//!
//! Outputs sit on transitions, as [`subset`](crate::automata::nfa) explains: an output says what happened just
//! before the unit that the transition reads. The edge of the haystack is a class like any other,
//! and always leads to the dead state.

use super::skip::{MAX_RANGES, Skip};
use crate::alphabet::Alphabet;
use crate::base::steps;
use crate::base::store::{Link, Packed, Store};
use crate::roles::machine::{Backward, Forward, Run};

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

/// A scan that crosses fewer bytes than this costs more than stepping over them.
const SHORT_SCAN: usize = 8;

/// The most bytes for which scans are paused.
const MAX_PAUSE: usize = 1023;

/// Crosses a loop from a position in a haystack.
pub type CrossLoop = fn(&Skip, &[u8], usize) -> usize;

/// A DFA.
#[derive(Clone, Debug)]
pub struct Table {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// How many states there are, counting the dead one.
    pub states: usize,
    /// For each class, for each state, the next state and an output, 16 bits each. In this order
    /// the class is added to the address early, and the state waits only for one load.
    ///
    /// An output of 0 means nothing. Others are one more than the pattern accepted, unless the
    /// table's owner says otherwise.
    pub cells: Packed<4>,
    /// The first state, by the kind of the unit behind the start.
    pub starts: [u16; 8],
    /// Whether `starts` differ.
    pub looks_behind: bool,
    /// The loops of states 1, 2 and so on. Such a state's outputs need no record inside the loop.
    pub skips: Store<Skip>,
    /// How many of those loops have no outputs at all.
    pub silent_skips: usize,
    /// [`cross_loop`], if there are `skips`. A table without any then links no vector code.
    pub cross: Option<CrossLoop>,
}

/// The next state and the output in `cell`.
#[inline(always)]
const fn split(cell: &[u8; 4]) -> (usize, usize) {
    (
        u16::from_le_bytes([cell[0], cell[1]]) as usize,
        u16::from_le_bytes([cell[2], cell[3]]) as usize,
    )
}

impl Table {
    /// The next state and the output from `state` on `class`.
    #[inline(always)]
    pub const fn transition(&self, state: usize, class: usize) -> (usize, usize) {
        split(&self.cells.cells()[class * self.states + state])
    }

    /// The state in which a forward run from `at` begins.
    #[inline(always)]
    pub fn start(&self, haystack: &[u8], at: usize) -> usize {
        let behind =
            if self.looks_behind { self.alphabet.kind_before(haystack, at).index() } else { 0 };
        usize::from(self.starts[behind])
    }

    /// Reads from `at` in `state` until the DFA dies or `output` returns true, and returns how far it
    /// read and its state there. `output` gets the position and output of each transition. The end of `haystack` counts
    /// as its edge if `closed`. `skips` are the first few of the table's own.
    #[inline(always)]
    pub(crate) fn drive(
        &self,
        mut state: usize,
        haystack: &[u8],
        from: usize,
        closed: bool,
        skips: &[Skip],
        mut output: impl FnMut(usize, usize) -> bool,
    ) -> (usize, usize) {
        let (alphabet, cells) = (&*self.alphabet, self.cells.cells());
        let (states, mut at) = (self.states, from);
        // Scans that keep stopping short are paused, for longer each time.
        let (mut paused_until, mut pause) = (0, 0);
        loop {
            if state <= if at < paused_until { DEAD } else { skips.len() } {
                let (Some(skip), Some(cross)) = (skips.get(state.wrapping_sub(1)), self.cross)
                else {
                    break;
                };
                let began = at;
                at = cross(skip, haystack, at);
                pause = if at - began < SHORT_SCAN {
                    (2 * pause + 1).min(MAX_PAUSE)
                } else {
                    pause / 4
                };
                paused_until = at + pause;
            }
            if at >= haystack.len() {
                if closed {
                    output(at, self.transition(state, alphabet.edge()).1);
                }
                break;
            }
            let (class, len) = alphabet.next(haystack, at);
            let (next, value) = split(&cells[class * states..][state]);
            if output(at, value) {
                break;
            }
            (state, at) = (next, at + len);
        }
        steps::count(at - from + 1);
        (at, state)
    }

    /// Carries on a `run` that is in `state` at `at`. Generated code leaves non-ASCII text to this.
    pub fn resume(&self, state: usize, haystack: &[u8], at: usize, any: bool, run: Run) -> Run {
        self.run_on(state, haystack, at, any, run)
    }

    #[inline(always)]
    fn run_on(&self, state: usize, haystack: &[u8], at: usize, any: bool, run: Run) -> Run {
        let (mut end, mut accepted) = (run.end, run.pattern + 1);
        let (stop, _) = if any {
            self.drive(state, haystack, at, true, &self.skips[..self.silent_skips], |at, output| {
                if output != 0 {
                    (end, accepted) = (at, output);
                }
                output != 0
            })
        } else {
            self.drive(state, haystack, at, true, &self.skips, |at, output| {
                // Whether a transition accepts is as hard to predict as the text itself.
                end = core::hint::select_unpredictable(output != 0, at, end);
                accepted = core::hint::select_unpredictable(output != 0, output, accepted);
                false
            })
        };
        Run { end, pattern: accepted - 1, stop }
    }
}

/// The one [`CrossLoop`].
pub fn cross_loop(skip: &Skip, haystack: &[u8], at: usize) -> usize {
    skip.apply::<MAX_RANGES>(haystack, at)
}

impl Forward for Table {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.run_on(self.start(haystack, at), haystack, at, any, Run::failed(at))
    }
}

/// A [`Table`] that reads backwards.
#[derive(Clone, Debug)]
pub struct BackwardTable(pub Link<Table>);

impl BackwardTable {
    /// The state in which a backward run from `at` begins.
    #[inline(always)]
    pub fn start(&self, haystack: &[u8], at: usize) -> usize {
        let table = &*self.0;
        let behind =
            if table.looks_behind { table.alphabet.kind_after(haystack, at).index() } else { 0 };
        usize::from(table.starts[behind])
    }

    /// Carries on a `run` that is in `state` at `from`.
    pub fn resume(
        &self,
        mut state: usize,
        haystack: &[u8],
        floor: usize,
        from: usize,
        mut run: Run,
    ) -> Run {
        let table = &*self.0;
        let (alphabet, cells, mut at) = (&*table.alphabet, table.cells.cells(), from);
        loop {
            let (class, len) = alphabet.previous(haystack, at);
            let (next, output) = split(&cells[class * table.states..][state]);
            run.end = core::hint::select_unpredictable(output != 0, at, run.end);
            if next == DEAD || at < floor + len {
                steps::count(from - at + 1);
                return Run { stop: at, ..run };
            }
            (state, at) = (next, at - len);
        }
    }
}

impl Backward for BackwardTable {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize) -> Run {
        self.resume(self.start(haystack, at), haystack, floor, at, Run::failed(at))
    }
}
