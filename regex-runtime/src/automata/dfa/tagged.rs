//! A tagged DFA as a table: its transitions also move offsets between registers, so that one pass
//! finds a match and its groups.
//!
//! Most of those moves only note the position. They belong to the state that is entered, and are made
//! on every step, to a register that nobody reads if need be. A group's edge then costs no branch.

use super::table::{Observer, Table};
use crate::base::scratch::with_scratch;
use crate::base::store::{Link, Packed};
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Run, through};

/// The register that holds the current position during an action.
pub const POSITION: u16 = 0;

/// The register that always holds [`ABSENT`].
pub const NOWHERE: u16 = 1;

/// The most registers that need no scratch memory. Only these can be set on entering a state.
pub const LOCAL_REGISTERS: usize = 32;

/// A tagged DFA that tries one start.
#[derive(Clone, Debug)]
pub struct TaggedTable {
    /// The transitions. An output is the index of an action.
    pub table: Link<Table>,
    /// For each state, two registers that get the position of the unit that leads to it.
    pub set_on_entry: Packed<2>,
    /// For each action, where its moves start in `moves`, and where its register moves start. Any
    /// before those are moves to slots, the first of them to slot 1: the action accepts.
    pub actions: Packed<4>,
    /// Moves, each a target and a source register of 16 bits.
    pub moves: Packed<4>,
    /// How many registers there are.
    pub registers: usize,
}

#[inline(always)]
fn apply(moves: &[[u8; 4]], mut copy: impl FnMut(usize, usize)) {
    for &[a, b, c, d] in moves {
        copy(usize::from(u16::from_le_bytes([a, b])), usize::from(u16::from_le_bytes([c, d])));
    }
}

/// Stops the optimiser from splitting `registers` into locals.
#[inline(always)]
pub fn keep_in_memory(registers: &mut [usize]) {
    core::hint::black_box(registers);
}

/// A run of a tagged DFA, part of the way through.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// Its state.
    pub state: usize,
    /// Where it began.
    pub start: usize,
    /// Where it is.
    pub at: usize,
    /// Where it last accepted, or [`ABSENT`].
    pub end: usize,
}

/// Carries out the actions of one run.
struct Recorder<'a> {
    tagged: &'a TaggedTable,
    set_on_entry: &'a [[u8; 2]],
    /// At least [`LOCAL_REGISTERS`].
    registers: &'a mut [usize],
    slots: &'a mut [usize],
    start: usize,
    end: usize,
}

impl Observer for Recorder<'_> {
    #[inline(always)]
    fn enter(&mut self, state: usize, at: usize) {
        for register in self.set_on_entry[state] {
            self.registers[usize::from(register) % LOCAL_REGISTERS] = at;
        }
    }

    #[inline(always)]
    fn output(&mut self, at: usize, action: usize) -> bool {
        let Recorder { tagged, registers, slots, .. } = self;
        let bound = |index: usize| tagged.actions.get(2 * action + index) as usize;
        let (to_slots, to_registers) =
            tagged.moves.cells()[bound(0)..bound(2)].split_at(bound(1) - bound(0));
        registers[usize::from(POSITION)] = at;
        if !to_slots.is_empty() {
            if to_slots.len() + 1 < slots.len() {
                slots.fill(ABSENT);
            }
            (slots[0], self.end) = (self.start, at);
            apply(to_slots, |slot, source| slots[slot] = registers[source]);
        }
        apply(to_registers, |target, source| registers[target] = registers[source]);
        false
    }
}

impl TaggedTable {
    /// Carries on a run. Generated code leaves non-ASCII text to this.
    pub fn resume(
        &self,
        Progress { state, start, at, end }: Progress,
        haystack: &[u8],
        limit: usize,
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Run {
        assert!(registers.len() >= LOCAL_REGISTERS);
        registers[usize::from(NOWHERE)] = ABSENT;
        let set_on_entry = self.set_on_entry.cells();
        let mut recorder = Recorder { tagged: self, set_on_entry, registers, slots, start, end };
        let (visible, closed) = (through(haystack, limit), limit >= haystack.len());
        let (stop, _) = self.table.drive(state, visible, at, closed, &mut recorder);
        Run { end: recorder.end, pattern: 0, stop }
    }
}

impl Capture for TaggedTable {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        let progress =
            Progress { state: self.table.start(haystack, at), start: at, at, end: ABSENT };
        if self.registers <= LOCAL_REGISTERS {
            return self.resume(progress, haystack, limit, &mut [0; LOCAL_REGISTERS], slots);
        }
        with_scratch(self.registers, |registers| {
            self.resume(progress, haystack, limit, registers, slots)
        })
    }
}
