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
//! | dead | with a loop to skip | with a straight | plain | accepting | accepting, with a loop | events |
//!
//! An *accepting* state has one output on all its transitions. A move between two of them needs no
//! event, since a later accept replaces an earlier one.

use super::skip::{MAX_RANGES, Skip};
use super::straight::{self, STRAIGHT_BYTES};
use crate::alphabet::Alphabet;
use crate::base::compat::as_chunks;
use crate::base::steps;
use crate::base::store::{Link, Packed, Store};
use crate::roles::machine::{Forward, Run};
use core::ops::Range;

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

/// A scan that crosses fewer bytes than this costs more than stepping over them.
const SHORT_SCAN: usize = 4;

/// After so many short scans in a row, the next [`PAUSE`] bytes are stepped over.
const MAX_SHORT_SCANS: u8 = 6;
const PAUSE: usize = 256;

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
    /// Whether that is 1, and there are fewer than 255 classes.
    pub is_quick: bool,
    /// For each cell from `states` up, the next state and an output, 16 bits each.
    ///
    /// An output is one more than the pattern accepted, unless the table's owner says otherwise.
    pub events: Packed<4>,
    /// How many states there are, counting the dead one.
    pub states: u32,
    /// The class of the edge of the haystack.
    pub edge: u32,
    /// The first state with a straight.
    pub first_straight: u32,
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
    /// The straights of the states that have one, in their order.
    pub straights: Packed<STRAIGHT_BYTES>,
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

/// Where a row of plain steps has ended: at a unit of `len` bytes and its cell, or with no length, at
/// the end of the stretch that it was given.
struct Stop {
    state: usize,
    at: usize,
    cell: usize,
    len: usize,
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
const fn cell<const W: usize>(cells: &[u8], first: usize, state: usize) -> usize {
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
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) const fn any_cell(&self, state: usize, class: usize) -> usize {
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
    #[inline(always)]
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
        let silent = self.first_straight as usize - 1;
        match state.checked_sub(self.first_accepting_loop as usize) {
            Some(index) => self.skips.get(silent + index),
            None if state <= silent => self.skips.get(state.wrapping_sub(1)),
            None => None,
        }
    }

    /// Reads from `from` in `state` until the DFA dies or `observer` stops it, and returns how far it
    /// read and its state there. The end of `haystack` counts as its edge if `closed`.
    #[inline(always)]
    pub(crate) fn drive<O: Observer>(
        &self,
        mut state: usize,
        haystack: &[u8],
        from: usize,
        closed: bool,
        observer: &mut O,
    ) -> (usize, usize) {
        let (alphabet, cells, states) = (&*self.alphabet, self.quick_cells(), self.states as usize);
        let plain = self.plain_states::<O>();
        let (mut at, mut short_scans) = (from, 0);
        loop {
            if state.wrapping_sub(plain.start) >= plain.end - plain.start {
                if state == DEAD {
                    break;
                } else if O::STOPS_AT_ONCE && state >= plain.end {
                    observer.output(at, self.output_at_edge(state));
                    break;
                }
                (state, at) = self.take_shortcuts(state, haystack, at, &mut short_scans, observer);
                if O::STOPS_AT_ONCE && state >= plain.end {
                    continue;
                }
            }
            let (cell, len) = loop {
                let Some(&byte) = haystack.get(at) else { break (DEAD, 0) };
                let Some(&cell) = cells.get(usize::from(alphabet.class_of(byte)) * states + state)
                else {
                    let stop = self.glide_over_any_units(
                        state,
                        haystack,
                        at..haystack.len(),
                        plain.clone(),
                        observer,
                    );
                    (state, at) = (stop.state, stop.at);
                    break (stop.cell, stop.len);
                };
                let cell = usize::from(cell);
                if cell.wrapping_sub(plain.start) >= plain.end - plain.start {
                    break (cell, 1);
                }
                observer.enter(cell, at);
                (state, at) = (cell, at + 1);
            };
            if len == 0 {
                let output = if closed { self.output_at_edge(state) } else { 0 };
                if output != 0 {
                    observer.output(at, output);
                }
                break;
            }
            let (next, output) = self.decode(cell);
            if output == 0 {
                observer.enter(next, at);
            } else if observer.output(at, output) {
                break;
            }
            (state, at) = (next, at + len);
        }
        steps::count(at - from + 1);
        (at, state)
    }

    /// The cells if they are single bytes, and the class that marks a byte as no unit lies past them. One
    /// check of the index then finds every step that is not simple.
    #[inline(always)]
    pub(super) fn quick_cells(&self) -> &[u8] {
        &self.cells[..if self.is_quick { self.cells.len() } else { 0 }]
    }

    /// The states that a run need only step through.
    #[inline(always)]
    fn plain_states<O: Observer>(&self) -> Range<usize> {
        let end = if O::STOPS_AT_ONCE { self.first_accepting } else { self.first_accepting_loop };
        self.first_plain as usize..end as usize
    }

    /// Follows straights from `state` and then crosses a loop, as far as there are any. Gives the state
    /// and the position after them.
    #[inline(never)]
    fn take_shortcuts<O: Observer>(
        &self,
        mut state: usize,
        haystack: &[u8],
        mut at: usize,
        short_scans: &mut u8,
        observer: &mut O,
    ) -> (usize, usize) {
        while state < self.first_plain as usize && state >= self.first_straight as usize {
            let straight = &self.straights.cells()[state - self.first_straight as usize];
            if !straight::fits(straight, haystack, at) {
                return (state, at);
            }
            (state, at) = (straight::target(straight), at + straight::len(straight));
            observer.enter(state, at - 1);
        }
        let ceiling = if O::STOPS_AT_ONCE { self.first_accepting } else { self.states } as usize;
        let (true, Some(skip), Some(cross)) = (state < ceiling, self.skip_of(state), self.cross)
        else {
            return (state, at);
        };
        let end = cross(skip, haystack, at);
        *short_scans =
            if end - at < SHORT_SCAN { MAX_SHORT_SCANS.min(*short_scans + 1) } else { 0 };
        if *short_scans < MAX_SHORT_SCANS {
            return (state, end);
        }
        let stop = self.glide_over_any_units(
            state,
            haystack,
            end..haystack.len().min(end + PAUSE),
            1..ceiling,
            observer,
        );
        (stop.state, stop.at)
    }

    /// Steps over the units that start in a range while their cells are `passing`.
    #[inline(never)]
    fn glide_over_any_units<O: Observer>(
        &self,
        mut state: usize,
        haystack: &[u8],
        Range { start: mut at, end }: Range<usize>,
        passing: Range<usize>,
        observer: &mut O,
    ) -> Stop {
        let (alphabet, count) = (&*self.alphabet, passing.end - passing.start);
        // Tables of a few hundred states have cells of two bytes, and are here for every step.
        let pairs =
            if self.cell_bytes == 2 && self.edge < 255 { as_chunks(&self.cells) } else { &[] };
        while at < end {
            let index = usize::from(alphabet.class_of(haystack[at])) * self.states as usize + state;
            let (cell, len) = match pairs.get(index) {
                Some(&cell) => (usize::from(u16::from_le_bytes(cell)), 1),
                None => {
                    let (class, len) = alphabet.next(haystack, at);
                    (self.any_cell(state, class), len)
                }
            };
            if cell.wrapping_sub(passing.start) >= count {
                return Stop { state, at, cell, len };
            }
            observer.enter(cell, at);
            (state, at) = (cell, at + len);
        }
        Stop { state, at, cell: DEAD, len: 0 }
    }

    /// Carries on a `run` that is in `state` at `at`. Generated code leaves non-ASCII text to this.
    pub fn resume(&self, state: usize, haystack: &[u8], at: usize, any: bool, run: Run) -> Run {
        let later = match any {
            true => self.run_on::<true>(state, haystack, at),
            false => self.run_on::<false>(state, haystack, at),
        };
        if later.accepted() { later } else { Run { stop: later.stop, ..run } }
    }

    #[inline(never)]
    fn run_on<const ANY: bool>(&self, state: usize, haystack: &[u8], at: usize) -> Run {
        let mut accepts = Accepts::<ANY>(Run::failed(at));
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
        match any {
            true => self.run_on::<true>(self.start(haystack, at), haystack, at),
            false => self.run_on::<false>(self.start(haystack, at), haystack, at),
        }
    }
}
