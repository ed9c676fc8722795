//! A table that reads backwards.

use super::table::{DEAD, Table};
use crate::base::steps;
use crate::roles::machine::{Backward, Run};

impl Table {
    /// The state in which a backward run from `at` begins.
    #[inline(always)]
    pub fn start_back(&self, haystack: &[u8], at: usize) -> usize {
        let behind =
            if self.looks_behind { self.alphabet.kind_after(haystack, at).index() } else { 0 };
        usize::from(self.starts[behind])
    }

    /// Carries on a backward `run` that is in `state` at `from`.
    pub fn resume_back(
        &self,
        mut state: usize,
        haystack: &[u8],
        (floor, from): (usize, usize),
        any: bool,
        mut run: Run,
    ) -> Run {
        let (alphabet, cells, states) = (&*self.alphabet, self.quick_cells(), self.states as usize);
        let ceiling = if any { self.first_accepting as usize } else { states };
        let mut at = from;
        loop {
            for &byte in haystack[floor..at].iter().rev() {
                match cells.get(usize::from(alphabet.class_of(byte)) * states + state) {
                    Some(&cell) if usize::from(cell).wrapping_sub(1) < ceiling - 1 => {
                        (state, at) = (usize::from(cell), at - 1);
                    }
                    _ => break,
                }
            }
            let (class, len) = alphabet.previous(haystack, at);
            let (is_last, (next, mut output)) =
                (at < floor + len, self.decode(self.any_cell(state, class)));
            if output == 0 && state >= self.first_accepting as usize {
                output = 1;
            }
            if output != 0 {
                run.end = at;
            }
            if next == DEAD || is_last || (any && output != 0) {
                steps::count(from - at + 1);
                return Run { stop: at, ..run };
            }
            (state, at) = (next, at - len);
        }
    }
}

impl Backward for Table {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize, any: bool) -> Run {
        self.resume_back(self.start_back(haystack, at), haystack, (floor, at), any, Run::failed(at))
    }
}
