//! A DFA of up to ten states, with each byte's transitions packed in one word.
//!
//! A state is the bit offset of its own field, so a step is `state = row[byte] >> state`. The row is
//! loaded without waiting for the state, which leaves one shift on the critical path where a table
//! has a load.

use super::blocks::fold_in_blocks;
use crate::base::ends::Ends;
use crate::base::store::{Link, Packed};
use crate::roles::Test;

/// The most states, counting those that end the search.
pub const MAX_STATES: usize = 10;

/// The width of a state's field in a row.
pub const STATE_BITS: usize = 6;

/// Answers `is_match` from the start of a haystack.
pub struct Shift {
    /// Rules out most haystacks.
    pub ends: Ends,
    /// For each byte, the next state from every state.
    pub rows: Packed<8>,
    /// The first state.
    pub start: u8,
    /// A bit at each state that no input leaves.
    pub sinks: u64,
    /// A bit at each state that accepts if the haystack ends there.
    pub accepting: u64,
    /// A bit at the sink entered on a character that a row cannot decide.
    pub undecided: u64,
    /// Answers what this cannot.
    pub general: Link<dyn Test>,
}

impl Test for Shift {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        if !self.ends.admit(haystack) {
            return false;
        }
        if let (0, Some(rows)) = (at, self.rows.cells().first_chunk::<256>()) {
            let step = |state: u64, byte: u8| {
                u64::from_le_bytes(rows[usize::from(byte)]).wrapping_shr(state as u32)
            };
            let has = |states: u64, state: u64| states >> (state & 63) & 1 != 0;
            let state = fold_in_blocks(haystack, u64::from(self.start), step, |state| {
                has(self.sinks, state)
            });
            if !has(self.undecided, state) {
                return has(self.accepting, state);
            }
        }
        self.general.is_match(haystack, at)
    }

    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.general.earliest_end(haystack, at)
    }
}
