//! Tests of a whole haystack that take no branch on its bytes.
//!
//! Each holds its tables itself, and so takes so few instructions that the processor works on several
//! calls at once.

use super::blocks::fold_in_blocks;
use super::straight::{self, STRAIGHT_BYTES};
use crate::base::ends::Ends;
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::Test;

/// The states of a [`TinyDfa`] that no byte leaves.
pub const REJECTED: u8 = 0;
/// Entered on a byte that is no unit by itself.
pub const UNDECIDED: u8 = 1;

/// A DFA of at most 256 transitions, which accepts only at the end of the haystack.
pub struct TinyDfa {
    /// Rules out most haystacks.
    pub ends: Ends,
    /// For each byte, where the cells of its class begin.
    pub columns: [u8; 256],
    /// For each class, for each state, the next state. The second half only spares a check of bounds.
    pub cells: [u8; 512],
    /// The first state.
    pub start: u8,
    /// This state and those after it accept.
    pub first_accepting: u8,
    /// Answers what this cannot.
    pub general: Link<dyn Test>,
}

impl TinyDfa {
    /// The state waits for one load. It is kept in a whole register, since a write to part of one would
    /// make each call wait for the last.
    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        let column = &self.cells[usize::from(self.columns[usize::from(byte)])..];
        column[..256][state % 256].into()
    }
}

impl Test for TinyDfa {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        let (start, undecided) = (self.start.into(), UNDECIDED.into());
        if at > 0 || !self.ends.admit(haystack) {
            return false;
        }
        let step = |state, byte| self.step(state, byte);
        match fold_in_blocks(haystack, start, step, |state| state <= undecided) {
            state if state == undecided => self.general.is_match(haystack, at),
            state => state >= self.first_accepting.into(),
        }
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.is_match(haystack, at).then_some(haystack.len())
    }
}

/// A pattern whose ASCII matches are all of one length, with a set of bytes for each place.
pub struct FixedForm {
    /// That length.
    pub len: usize,
    /// Straights that cover it, each with its offset where a table's has a state.
    pub pieces: Packed<STRAIGHT_BYTES>,
    /// Answers for a haystack that is not ASCII, if such a one can match.
    pub general: Option<Link<dyn Test>>,
}

impl Test for FixedForm {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        steps::count(1);
        let fits = haystack.len() == self.len
            && at == 0
            && (self.pieces.cells().iter()).fold(true, |all, piece| {
                all & straight::fits(piece, haystack, straight::target(piece))
            });
        match &self.general {
            Some(general) if !fits => ask_unless_ascii(general, haystack, at),
            _ => fits,
        }
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.is_match(haystack, at).then_some(haystack.len())
    }
}

#[inline(never)]
fn ask_unless_ascii(general: &Link<dyn Test>, haystack: &[u8], at: usize) -> bool {
    const SHORT: usize = 64;
    !(haystack.len() <= SHORT && haystack.is_ascii()) && general.is_match(haystack, at)
}
