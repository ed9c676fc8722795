//! A DFA as a table of transitions.
//!
//! Outputs sit on transitions, as [`subset`](crate::automata::nfa) explains: an output says what
//! happened just before the unit that the transition reads. The edge of the haystack is a class like
//! any other, and always leads to the dead state.
//!
//! Few transitions have an output that matters, so a cell is one number: a state, or past the states
//! an *event*, which is a state and an output. Most tables then take a byte a cell. The states are
//! sorted so that one comparison finds every cell that needs more than a step:
//!
//! | dead | with a loop to skip | plain | accepting | accepting, with a loop to skip | events |
//!
//! An *accepting* state has one output on all its transitions. A move between two of them needs no
//! event, since a later accept replaces an earlier one.

use super::skip::{MAX_RANGES, Skip};
use crate::alphabet::Alphabet;
use crate::base::steps;
use crate::base::store::{Link, Packed, Store};
use crate::roles::machine::{Forward, Run};

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

/// A scan that crosses fewer bytes than this costs more than stepping over them.
const SHORT_SCAN: usize = 4;

/// The most bytes for which scans are paused.
const MAX_PAUSE: usize = 1023;

/// Crosses a loop from a position in a haystack.
pub type CrossLoop = fn(&Skip, &[u8], usize) -> usize;

/// A DFA.
#[derive(Clone, Debug)]
pub struct Table {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// For each class, a cell for each state. In this order the class is added to the address early,
    /// and the state waits only for one load.
    pub cells: Store<u8>,
    /// The bytes in a cell: 1, 2 or 4.
    pub cell_bytes: u8,
    /// For each cell from `states` up, the next state and an output, 16 bits each.
    ///
    /// An output is one more than the pattern accepted, unless the table's owner says otherwise.
    pub events: Packed<4>,
    /// How many states there are, counting the dead one.
    pub states: u32,
    /// The class of the edge of the haystack.
    pub edge: u32,
    /// The first plain state.
    pub first_plain: u32,
    /// The first accepting state.
    pub first_accepting: u32,
    /// The first accepting state with a loop to skip.
    pub first_accepting_loop: u32,
    /// The first state, by the kind of the unit behind the start.
    pub starts: [u16; 8],
    /// Whether `starts` differ.
    pub looks_behind: bool,
    /// The loops of the states that have one to skip, in their order.
    pub skips: Store<Skip>,
    /// [`cross_loop`], if there are `skips`. A table without any then links no vector code.
    pub cross: Option<CrossLoop>,
}

/// What a run does besides stepping.
pub(crate) trait Observer {
    /// Whether the run ends with its first output, so that it cannot wait for a later one.
    const STOPS_AT_ONCE: bool = false;

    /// Hears of an output at `at`, and tells whether to stop.
    fn output(&mut self, at: usize, output: usize) -> bool;

    /// Hears that the unit at `at` leads to `state`, with no event.
    #[inline(always)]
    fn enter(&mut self, _state: usize, _at: usize) {}
}

impl<F: FnMut(usize, usize) -> bool> Observer for F {
    #[inline(always)]
    fn output(&mut self, at: usize, output: usize) -> bool {
        self(at, output)
    }
}

/// Keeps the first accept if `ANY`, and else the last.
struct Accepts<const ANY: bool>(Run);

impl<const ANY: bool> Observer for Accepts<ANY> {
    const STOPS_AT_ONCE: bool = ANY;

    #[inline(always)]
    fn output(&mut self, at: usize, output: usize) -> bool {
        (self.0.end, self.0.pattern) = (at, output - 1);
        ANY
    }
}

/// The cell of `state` among the cells from `first`, which have `W` bytes each.
#[inline(always)]
pub(super) const fn cell<const W: usize>(cells: &[u8], first: usize, state: usize) -> usize {
    let column = cells.split_at(first * W).1;
    match W {
        1 => column[state] as usize,
        2 => u16::from_le_bytes([column[2 * state], column[2 * state + 1]]) as usize,
        _ => {
            let bytes = column.split_at(4 * state).1;
            u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize
        }
    }
}

impl Table {
    #[inline]
    const fn any_cell(&self, state: usize, class: usize) -> usize {
        let (cells, first) = (self.cells.items(), class * self.states as usize);
        match self.cell_bytes {
            1 => cell::<1>(cells, first, state),
            2 => cell::<2>(cells, first, state),
            _ => cell::<4>(cells, first, state),
        }
    }

    /// The next state and the output that `cell` holds.
    #[inline(always)]
    pub(crate) const fn decode(&self, cell: usize) -> (usize, usize) {
        if cell < self.states as usize {
            return (cell, 0);
        }
        let event = self.events.get(cell - self.states as usize);
        ((event & 0xFFFF) as usize, (event >> 16) as usize)
    }

    /// The output of `state` at the edge of the haystack.
    #[inline]
    pub(crate) const fn output_at_edge(&self, state: usize) -> usize {
        self.decode(self.any_cell(state, self.edge as usize)).1
    }

    /// The next state and the output from `state` on `class`.
    pub const fn transition(&self, state: usize, class: usize) -> (usize, usize) {
        match self.decode(self.any_cell(state, class)) {
            (next, 0) if state >= self.first_accepting as usize => {
                (next, self.output_at_edge(state))
            }
            exact => exact,
        }
    }

    /// The state in which a forward run from `at` begins.
    #[inline(always)]
    pub fn start(&self, haystack: &[u8], at: usize) -> usize {
        let behind =
            if self.looks_behind { self.alphabet.kind_before(haystack, at).index() } else { 0 };
        usize::from(self.starts[behind])
    }

    /// The loop of `state`, if a scan can cross it.
    #[inline(always)]
    pub(crate) fn skip_of(&self, state: usize) -> Option<&Skip> {
        let silent = self.first_plain as usize - 1;
        match state.checked_sub(self.first_accepting_loop as usize) {
            Some(index) => self.skips.get(silent + index),
            None if state <= silent => self.skips.get(state.wrapping_sub(1)),
            None => None,
        }
    }

    /// Reads from `from` in `state` until the DFA dies or `observer` stops it, and returns how far it
    /// read and its state there. The end of `haystack` counts as its edge if `closed`.
    #[inline(always)]
    pub(crate) fn drive(
        &self,
        state: usize,
        haystack: &[u8],
        from: usize,
        closed: bool,
        observer: &mut impl Observer,
    ) -> (usize, usize) {
        let (at, state) = match self.cell_bytes {
            1 => self.drive_cells::<1, _>(state, haystack, from, closed, observer),
            _ => self.drive_cells::<2, _>(state, haystack, from, closed, observer),
        };
        steps::count(at - from + 1);
        (at, state)
    }

    /// `W` is 1 for cells of one byte, and 2 for all others.
    #[inline(always)]
    fn drive_cells<const W: usize, O: Observer>(
        &self,
        mut state: usize,
        haystack: &[u8],
        mut at: usize,
        closed: bool,
        observer: &mut O,
    ) -> (usize, usize) {
        let (alphabet, cells, states) = (&*self.alphabet, &*self.cells, self.states as usize);
        let ceiling = if O::STOPS_AT_ONCE { self.first_accepting as usize } else { states };
        // Scans that keep stopping short are paused, for longer each time.
        let (mut paused_until, mut pause) = (0, 0);
        'run: while state != DEAD {
            if state >= ceiling {
                observer.output(at, self.output_at_edge(state));
                break;
            }
            if let (true, Some(skip), Some(cross)) =
                (at >= paused_until, self.skip_of(state), self.cross)
            {
                let began = at;
                at = cross(skip, haystack, at);
                let is_short = at - began < SHORT_SCAN;
                pause = if is_short { (2 * pause + 1).min(MAX_PAUSE) } else { pause / 4 };
                paused_until = at + pause;
            }
            let (low, high, end) = if at < paused_until {
                (1, ceiling, paused_until.min(haystack.len()))
            } else {
                let high = ceiling.min(self.first_accepting_loop as usize);
                (self.first_plain as usize, high, haystack.len())
            };
            while at < end {
                let (class, len) = alphabet.next(haystack, at);
                let cell = match W == 1 || self.cell_bytes == 2 {
                    true => cell::<W>(cells, class * states, state),
                    false => cell::<4>(cells, class * states, state),
                };
                if cell.wrapping_sub(low) >= high - low {
                    let (next, output) = self.decode(cell);
                    if output == 0 {
                        observer.enter(next, at);
                    } else if observer.output(at, output) {
                        break 'run;
                    }
                    (state, at) = (next, at + len);
                    continue 'run;
                }
                observer.enter(cell, at);
                (state, at) = (cell, at + len);
            }
            if at >= haystack.len() {
                let output = if closed { self.output_at_edge(state) } else { 0 };
                if output != 0 {
                    observer.output(at, output);
                }
                break;
            }
        }
        (at, state)
    }

    /// Carries on a `run` that is in `state` at `at`. Generated code leaves non-ASCII text to this.
    #[inline]
    pub fn resume(&self, state: usize, haystack: &[u8], at: usize, any: bool, run: Run) -> Run {
        match any {
            true => self.run_to_first_accept(state, haystack, at),
            false => self.run_to_last_accept(state, haystack, at, run),
        }
    }

    #[inline(never)]
    pub(crate) fn run_to_first_accept(&self, state: usize, haystack: &[u8], at: usize) -> Run {
        let mut accepts = Accepts::<true>(Run::failed(at));
        Run { stop: self.drive(state, haystack, at, true, &mut accepts).0, ..accepts.0 }
    }

    #[inline(never)]
    fn run_to_last_accept(&self, state: usize, haystack: &[u8], at: usize, run: Run) -> Run {
        let mut accepts = Accepts::<false>(run);
        Run { stop: self.drive(state, haystack, at, true, &mut accepts).0, ..accepts.0 }
    }
}

/// The one [`CrossLoop`].
pub fn cross_loop(skip: &Skip, haystack: &[u8], at: usize) -> usize {
    // Spares repeat the last range, and most loops leave out just a byte or two.
    match skip.ranges[1] == skip.ranges[MAX_RANGES - 1] {
        true => skip.apply::<2>(haystack, at),
        false => skip.apply::<MAX_RANGES>(haystack, at),
    }
}

impl Forward for Table {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.resume(self.start(haystack, at), haystack, at, any, Run::failed(at))
    }
}
