//! The automaton of a sweep, which cuts a whole haystack into matches and the gaps between them.
//!
//! A state is the offset of its row in the table. Rows are placed so that the low bits of that offset
//! tell what was learned on entering the state.

use crate::alphabet::Alphabet;
use crate::base::rows::Rows;
use crate::base::store::Link;

/// In a state: there is a boundary before the byte just read.
pub const CUT_HERE: u16 = 1;

/// In a state: there is a boundary before the byte before that.
pub const CUT_BACK: u16 = 2;

/// In a state: there is a boundary at the last [`MARK`], unless the state is a [`STOP`].
pub const CUT_AT_MARK: u16 = 4;

/// States that are a multiple of this apart have the same `CUT` bits.
pub const ROW_ALIGNMENT: usize = 8;

/// In place of a pattern: the text before a boundary is no match.
pub const GAP: u16 = u8::MAX as u16;

/// The note of a state before whose last byte there may turn out to be a boundary.
pub const MARK: u16 = 1;

/// The note of a state in which an attempt has failed, and it is not known where the next begins.
pub const STOP: u16 = 2;

/// The most classes, counting the edge.
pub const MAX_CLASSES: usize = 255;

/// A DFA that never dies.
pub struct SweepTable {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// Each has the next state for every class, then that for a further byte of a character, then the
    /// pattern whose match a boundary after this state would end, and last a note or 0.
    pub rows: Rows,
    /// The first state, by the kind of the unit behind the start.
    pub starts: [u16; 8],
}

impl SweepTable {
    /// The state in which a run from `at` begins.
    #[inline]
    pub(super) fn start(&self, haystack: &[u8], at: usize) -> u16 {
        self.starts[self.alphabet.kind_before(haystack, at).index()]
    }

    /// The column for the bytes of a character after its first.
    #[inline(always)]
    pub(super) fn continuation(&self) -> usize {
        self.alphabet.edge() + 1
    }

    /// The cells.
    #[inline(always)]
    pub(super) fn cells(&self) -> &[[u8; 2]] {
        self.rows.cells().cells()
    }

    /// The patterns, by state.
    #[inline(always)]
    pub(super) fn patterns(&self) -> &[[u8; 2]] {
        &self.cells()[self.continuation() + 1..]
    }

    /// The notes, by state.
    #[inline(always)]
    pub(super) fn notes(&self) -> &[[u8; 2]] {
        &self.cells()[self.continuation() + 2..]
    }

    /// Adds the edge of the haystack to a trace of `len` bytes from `from`, if it has come that far.
    /// Gives the number of states in it.
    #[inline]
    pub(super) fn close(
        &self,
        haystack: &[u8],
        from: usize,
        trace: &mut [u16],
        len: usize,
    ) -> usize {
        if from + len < haystack.len() {
            return len;
        }
        trace[len] = self.rows.cells().get(usize::from(trace[len - 1]) + self.alphabet.edge());
        len + 1
    }
}
