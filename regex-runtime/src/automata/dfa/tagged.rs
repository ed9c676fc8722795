//! A tagged DFA as a table: its transitions also move offsets between registers, so that one pass
//! finds a match and its groups.

use super::table::Table;
use crate::base::scratch::with_scratch;
use crate::base::store::{Link, Packed};
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Run, through};

/// The register that always holds the current position.
pub const POSITION: u16 = 0;

/// The register that always holds [`ABSENT`].
pub const NOWHERE: u16 = 1;

/// The most registers that need no scratch memory.
const LOCAL_REGISTERS: usize = 48;

/// A tagged DFA that tries one start.
#[derive(Clone, Debug)]
pub struct TaggedTable {
    /// The transitions. An output is the index of an action.
    pub table: Link<Table>,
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

impl TaggedTable {
    /// Carries on a run. Generated code leaves non-ASCII text to this.
    pub fn resume(
        &self,
        progress: Progress,
        haystack: &[u8],
        limit: usize,
        registers: &mut [usize],
        slots: &mut [usize],
    ) -> Run {
        let Progress { state, start, at, mut end } = progress;
        let moves = self.moves.cells();
        registers[usize::from(NOWHERE)] = ABSENT;
        let (stop, _) = self.table.drive(
            state,
            through(haystack, limit),
            at,
            limit >= haystack.len(),
            &self.table.skips,
            |at, action| {
                if action != 0 {
                    let bound = |index: usize| self.actions.get(2 * action + index) as usize;
                    let (to_slots, to_registers) =
                        moves[bound(0)..bound(2)].split_at(bound(1) - bound(0));
                    registers[usize::from(POSITION)] = at;
                    if !to_slots.is_empty() {
                        end = at;
                        slots.fill(ABSENT);
                        slots[0] = start;
                        apply(to_slots, |slot, source| slots[slot] = registers[source]);
                    }
                    apply(to_registers, |target, source| registers[target] = registers[source]);
                }
                false
            },
        );
        Run { end, pattern: 0, stop }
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
