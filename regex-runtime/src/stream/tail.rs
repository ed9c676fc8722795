//! The tail automaton as a table.

use crate::automata::dfa::table::{DEAD, Table};
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::machine::{Backward, Run};

/// Reads back from the end of a chunk, to where the attempts that reach it may have begun.
///
/// For `"[^"]*"` that can be all of a chunk with no quotes, so loops are crossed with `memrchr`. That
/// also crosses invalid UTF-8, which can only make the tail longer.
#[derive(Debug)]
pub struct Tail {
    /// The DFA.
    pub table: Link<Table>,
    /// For each state: 0, or 1 and the three bytes that alone can leave it.
    pub exits: Packed<4>,
}

impl Backward for Tail {
    fn run_back(&self, haystack: &[u8], floor: usize, from: usize, any: bool) -> Run {
        let (table, exits) = (&*self.table, self.exits.cells());
        // The first unit is read before any assertion, so all starts are alike.
        let (mut state, mut at, mut run) = (usize::from(table.starts[0]), from, Run::failed(from));
        loop {
            if let [1, a, b, c] = exits[state] {
                at = memchr::memrchr3(a, b, c, &haystack[floor..at])
                    .map_or(floor, |exit| floor + exit + 1);
            }
            let (class, len) = table.alphabet.previous(haystack, at);
            let (next, output) = table.transition(state, class);
            if output != 0 {
                run.end = at;
            }
            if next == DEAD || at < floor + len || (any && output != 0) {
                steps::count(from - at + 1);
                return Run { stop: at, ..run };
            }
            (state, at) = (next, at - len);
        }
    }
}
