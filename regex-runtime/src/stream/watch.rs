//! Follows one attempt from chunk to chunk with a DFA.
//!
//! While the attempt from the start of the tail lives, no match can be reported and every byte is
//! needed. So there is nothing to do but step it, which is far quicker than simulating all attempts.

use crate::automata::dfa::table::{DEAD, Table};
use crate::roles::ABSENT;
use crate::roles::machine::Run;

/// An attempt that has read to the end of the input so far.
#[derive(Clone, Copy)]
pub(super) struct Watch<'r> {
    table: &'r Table,
    state: usize,
    /// How many bytes it has read, and after how many it last accepted. Unlike offsets, these survive a
    /// move of the buffer.
    read: usize,
    matched: Option<usize>,
    /// The pattern that it last accepted.
    pattern: usize,
}

impl<'r> Watch<'r> {
    pub(super) fn new(table: &'r Table, window: &[u8], start: usize) -> Self {
        Watch { table, state: table.start(window, start), read: 0, matched: None, pattern: 0 }
    }

    /// Reads the rest of `window`, in which the attempt began at `start`. Gives the run once it is
    /// decided; if `is_eager`, also when no next unit could change it.
    pub(super) fn follow(
        &mut self,
        window: &[u8],
        start: usize,
        is_last: bool,
        is_eager: bool,
    ) -> Option<Run> {
        let table = self.table;
        let mut record = |at: usize, output: usize| {
            (self.matched, self.pattern) = (Some(at - start), output - 1);
            false
        };
        let (stop, state) =
            table.drive(self.state, window, start + self.read, is_last, &mut record);
        (self.state, self.read) = (state, stop - start);
        let last = table.transition(state, table.alphabet.edge()).1;
        let ends_here = is_eager
            && last != 0
            && (0..table.alphabet.edge())
                .all(|class| table.transition(state, class) == (DEAD, last));
        let pattern = if ends_here { last - 1 } else { self.pattern };
        let end = if ends_here { stop } else { self.matched.map_or(ABSENT, |len| start + len) };
        (ends_here || is_last || state == DEAD).then_some(Run { end, pattern, stop })
    }
}
