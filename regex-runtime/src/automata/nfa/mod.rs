//! The Thompson NFA, and the engines that run it without determinizing it first.

pub mod backtrack;
pub mod bit_parallel;
#[cfg(feature = "alloc")]
pub mod interner;
#[cfg(feature = "alloc")]
pub mod lazy;
#[cfg(feature = "alloc")]
pub mod lazy_cache;
#[cfg(feature = "alloc")]
pub mod lazy_key;
pub mod pike;
mod pike_closure;
#[cfg(feature = "alloc")]
pub mod reverse;
pub mod simulation;
pub mod state_set;
#[cfg(feature = "alloc")]
pub mod subset;
#[cfg(feature = "alloc")]
pub mod traced;
#[cfg(feature = "alloc")]
mod traced_cache;

use crate::alphabet::Alphabet;
use crate::alphabet::look::Look;
use crate::base::store::{Link, Packed, Store};

/// The index of an NFA state.
pub type StateId = u32;

/// The classes that a transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// One class.
    Class(u32),
    /// The classes in a row of [`Nfa::class_sets`].
    Set(u32),
}

/// One state of the NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Reads a unit with the label, and goes on.
    Read(Label, StateId),
    /// Goes to both, preferring the first.
    Split(StateId, StateId),
    /// Goes on if the assertion with this index in [`Nfa::looks`] holds.
    Assert(u32, StateId),
    /// Records the position in this slot, and goes on.
    Save(u32, StateId),
    /// Accepts this pattern.
    Accept(u32),
    /// Goes nowhere.
    Fail,
}

impl State {
    /// The state as a tag of 3 bits, a first field of 29 and a second of 32.
    pub const fn pack(self) -> u64 {
        let (tag, first, second) = match self {
            State::Read(Label::Class(class), next) => (0, class, next),
            State::Read(Label::Set(set), next) => (1, set, next),
            State::Split(preferred, other) => (2, preferred, other),
            State::Assert(look, next) => (3, look, next),
            State::Save(slot, next) => (4, slot, next),
            State::Accept(pattern) => (5, pattern, 0),
            State::Fail => (6, 0, 0),
        };
        (second as u64) << 32 | (first as u64) << 3 | tag
    }

    /// The inverse of [`State::pack`], from little-endian bytes.
    #[inline(always)]
    pub const fn unpack(cell: [u8; 8]) -> State {
        let word = u64::from_le_bytes(cell);
        let (first, second) = (word as u32 >> 3, (word >> 32) as u32);
        match word & 7 {
            0 => State::Read(Label::Class(first), second),
            1 => State::Read(Label::Set(first), second),
            2 => State::Split(first, second),
            3 => State::Assert(first, second),
            4 => State::Save(first, second),
            5 => State::Accept(first),
            _ => State::Fail,
        }
    }
}

/// A Thompson NFA over the classes of an alphabet.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// The [packed](State::pack) states.
    pub states: Packed<8>,
    /// Sets of classes, as rows of `set_bytes` bytes with one bit a class.
    pub class_sets: Store<u8>,
    /// The length of a row of `class_sets`.
    pub set_bytes: usize,
    /// The assertions.
    pub looks: Store<Look>,
    /// Where every attempt begins.
    pub start: StateId,
    /// How many states read input, which bounds the number of live threads.
    pub readers: usize,
    /// Whether the longest match wins, rather than the first in order of preference.
    pub longest: bool,
    /// Whether a match can start only at the start of the haystack.
    pub anchored: bool,
    /// Whether it reads the haystack backwards.
    pub reversed: bool,
}

impl Nfa {
    /// How many states there are.
    #[inline(always)]
    pub const fn state_count(&self) -> usize {
        self.states.cells().len()
    }

    /// The state `id`.
    #[inline(always)]
    pub const fn state(&self, id: usize) -> State {
        State::unpack(self.states.cells()[id])
    }

    /// Whether `label` holds `class`.
    #[inline(always)]
    pub const fn reads(&self, label: Label, class: usize) -> bool {
        match label {
            Label::Class(only) => only as usize == class,
            Label::Set(row) => {
                self.class_sets.items()[row as usize * self.set_bytes + class / 8] >> (class % 8)
                    & 1
                    != 0
            }
        }
    }
}
