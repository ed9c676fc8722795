//! A DFA that takes several bytes in one step.
//!
//! A table's speed is bound by one dependent load a byte. With few classes, the transitions for every
//! row of two to four of them fit in a small table, and the classes are added up without waiting for
//! the state. A step in which anything happens is left to the plain table.

use super::table::{DEAD, Table};
use crate::base::compat::as_chunks;
use crate::base::steps;
use crate::base::store::{Link, Packed, Store};
use crate::roles::machine::{Forward, Run};

/// How far the plain table reads once a step is refused without a match. Non-ASCII text comes in runs.
const PLAIN_BYTES: usize = 24;

/// A faster way to the first output of a table.
#[derive(Debug)]
pub struct Strided {
    /// The DFA, of at most 256 states.
    pub table: Link<Table>,
    /// For each place in a step, for each byte, its share of the offset of a row. A byte that is no
    /// unit by itself has a share past the end of `rows`.
    pub shares: Packed<2>,
    /// For each row of classes, for each state, the next; or the dead state, after any output.
    pub rows: Store<u8>,
}

impl Strided {
    #[inline(always)]
    fn run_by<const N: usize>(
        &self,
        shares: &[[[u8; 2]; 256]; N],
        haystack: &[u8],
        from: usize,
        any: bool,
    ) -> Run {
        let (table, rows) = (&*self.table, &*self.rows);
        let (mut state, mut at) = (table.start(haystack, from), from);
        loop {
            let began = at;
            for bytes in as_chunks::<_, N>(&haystack[at..]) {
                let share = |place: usize| {
                    usize::from(u16::from_le_bytes(shares[place][usize::from(bytes[place])]))
                };
                match rows.get((0..N).map(share).sum()..).and_then(|row| row.get(state)) {
                    Some(&next) if usize::from(next) != DEAD => {
                        (state, at) = (usize::from(next), at + N)
                    }
                    _ => break,
                }
            }
            let plain_end = at + PLAIN_BYTES;
            while at < plain_end {
                let (class, len) = table.alphabet.next(haystack, at);
                let (next, output) = table.transition(state, class);
                if output != 0 || next == DEAD {
                    steps::count(at - began);
                    return table.resume(state, haystack, at, any, Run::failed(at));
                }
                (state, at) = (next, at + len);
            }
            steps::count(at - began);
        }
    }
}

impl Forward for Strided {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        let shares = as_chunks(self.shares.cells());
        if let Some(four) = shares.first_chunk::<4>() {
            self.run_by(four, haystack, at, any)
        } else if let Some(three) = shares.first_chunk::<3>() {
            self.run_by(three, haystack, at, any)
        } else if let Some(two) = shares.first_chunk::<2>() {
            self.run_by(two, haystack, at, any)
        } else {
            self.table.run(haystack, at, any)
        }
    }
}
