//! Simulation of the ε-free NFA with one bit for each state.
//!
//! States are numbered in the order of the pattern, so most transitions lead to the next bit or
//! stay put, and a shift and a mask take them all at once. The rest are *jumps*. `a[ab]{20}c`, whose
//! DFA has two million states, takes a few instructions a byte, and no memory.
//!
//! Bits have no order of preference: a run knows where matches end, not which one is preferred.

use crate::alphabet::Alphabet;
use crate::alphabet::look::Look;
use crate::base::compat::{as_chunks, select_unpredictable};
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::Test;
use crate::roles::machine::{Backward, Forward, Run};
use core::array::from_fn;

/// The sizes of state vector that there is code for, in words of 64 bits.
pub const WIDTHS: [usize; 4] = [1, 2, 4, 8];

/// An ε-free NFA that does not accept the empty string. Each table holds vectors of `words` words.
#[derive(Debug)]
pub struct BitNfa {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// One of [`WIDTHS`].
    pub words: usize,
    /// Four vectors: the states that can come first, those that accept, those that lead to the next
    /// bit, and those that lead to themselves.
    pub roles: Packed<8>,
    /// For each class, the states that are entered by reading it.
    pub readers: Packed<8>,
    /// Pairs of vectors: any state of the first leads to every state of the second.
    pub jumps: Packed<8>,
    /// Must hold where a run starts to match.
    pub entry: Look,
    /// Must hold where a run accepts.
    pub exit: Look,
}

/// What a run is after.
#[derive(Clone, Copy)]
struct Goal {
    bound: usize,
    any: bool,
}

#[inline(always)]
fn vectors<const W: usize>(table: &Packed<8>) -> &[[[u8; 8]; W]] {
    as_chunks(table.cells())
}

#[inline(always)]
fn load<const W: usize>(vector: &[[u8; 8]; W]) -> [u64; W] {
    from_fn(|word| u64::from_le_bytes(vector[word]))
}

#[inline(always)]
fn overlap<const W: usize>(left: &[u64; W], right: &[u64; W]) -> bool {
    (0..W).fold(0, |common, word| common | left[word] & right[word]) != 0
}

impl BitNfa {
    /// The earliest end of a match, and a position before which no match starts.
    pub(crate) fn earliest(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let (run, idle) =
            self.dispatch::<false, true>(haystack, at, Goal { bound: haystack.len(), any: true });
        run.accepted().then_some((run.end, idle))
    }

    fn dispatch<const BACKWARD: bool, const SEARCHES: bool>(
        &self,
        haystack: &[u8],
        at: usize,
        goal: Goal,
    ) -> (Run, usize) {
        let outcome = match self.words {
            1 => self.drive::<1, BACKWARD, SEARCHES>(haystack, at, goal),
            2 => self.drive::<2, BACKWARD, SEARCHES>(haystack, at, goal),
            4 => self.drive::<4, BACKWARD, SEARCHES>(haystack, at, goal),
            _ => self.drive::<8, BACKWARD, SEARCHES>(haystack, at, goal),
        };
        steps::count(outcome.0.stop.abs_diff(at) + 1);
        outcome
    }

    /// Gives the run, and the last position at which no state was active.
    #[inline(never)]
    fn drive<const W: usize, const BACKWARD: bool, const SEARCHES: bool>(
        &self,
        haystack: &[u8],
        from: usize,
        goal: Goal,
    ) -> (Run, usize) {
        let alphabet = &*self.alphabet;
        let [mut first, last, shifts, stays] =
            from_fn(|role| load(&vectors::<W>(&self.roles)[role]));
        let (readers, jumps) =
            (vectors::<W>(&self.readers), as_chunks::<_, 2>(vectors::<W>(&self.jumps)));
        let (mut active, mut at, mut idle, mut run) = ([0; W], from, from, Run::failed(from));
        while at != goal.bound {
            let (class, len) = if BACKWARD {
                alphabet.previous(haystack, at)
            } else {
                alphabet.next(haystack, at)
            };
            if BACKWARD && at < goal.bound + len {
                break;
            }
            let enters = if alphabet.holds(self.entry, haystack, at) { u64::MAX } else { 0 };
            let mut next: [u64; W] = from_fn(|word| {
                let carry = if word == 0 { 0 } else { (active[word - 1] & shifts[word - 1]) >> 63 };
                (active[word] & shifts[word]) << 1
                    | carry
                    | active[word] & stays[word]
                    | first[word] & enters
            });
            for [sources, targets] in jumps {
                let taken = u64::from(overlap(&active, &load(sources))).wrapping_neg();
                let targets = load(targets);
                next = from_fn(|word| next[word] | targets[word] & taken);
            }
            let reads = load(&readers[class]);
            active = from_fn(|word| next[word] & reads[word]);
            at = if BACKWARD { at - len } else { at + len };

            if overlap(&active, &last) && alphabet.holds(self.exit, haystack, at) {
                run.end = at;
                if goal.any {
                    break;
                }
            }
            let is_idle = !overlap(&active, &active);
            if SEARCHES {
                idle = select_unpredictable(is_idle, at, idle);
            } else if is_idle {
                break;
            } else {
                first = [0; W];
            }
        }
        (Run { stop: at, ..run }, idle)
    }
}

impl Test for BitNfa {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.earliest(haystack, at).map(|(end, _)| end)
    }
}

/// The longest match from one start.
impl Forward for BitNfa {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.dispatch::<false, false>(haystack, at, Goal { bound: haystack.len(), any }).0
    }
}

impl Backward for BitNfa {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize, any: bool) -> Run {
        self.dispatch::<true, false>(haystack, at, Goal { bound: floor, any }).0
    }
}
