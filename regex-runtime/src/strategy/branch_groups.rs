//! Finds the groups of an alternation in which each group is a whole branch.

use crate::automata::dfa::table::Table;
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Forward, Run};

/// An attempt that tells which branch matched, and so which one group took part.
pub struct BranchGroups {
    /// Tries one start. Its patterns are the branches.
    pub attempt: Link<dyn Forward>,
    /// The same automaton, for a match whose end is known.
    pub table: Link<Table>,
    /// The group of each branch, or 0.
    pub groups: Packed<2>,
}

impl BranchGroups {
    /// The run that accepts at `end`. An attempt might read much further.
    fn run_to(&self, haystack: &[u8], start: usize, end: usize) -> Run {
        let (mut state, mut at) = (self.table.start(haystack, start), start);
        steps::count(end - start);
        loop {
            let (class, len) = self.table.alphabet.next(haystack, at);
            let (next, output) = self.table.transition(state, class);
            if at >= end {
                return output.checked_sub(1).map_or(Run::failed(at), |pattern| Run {
                    end,
                    pattern,
                    stop: end,
                });
            }
            (state, at) = (next, at + len);
        }
    }
}

impl Capture for BranchGroups {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        let run = match limit < haystack.len() {
            true => self.run_to(haystack, at, limit),
            false => self.attempt.run(haystack, at, false),
        };
        if run.accepted() {
            slots.fill(ABSENT);
            for group in [0, usize::from(self.groups.get(run.pattern))] {
                (slots[2 * group], slots[2 * group + 1]) = (at, run.end);
            }
        }
        Run { pattern: 0, ..run }
    }
}
