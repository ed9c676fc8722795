//! Backtracking that never tries a state twice at one position.
//!
//! It follows one thread at a time, so it copies no slots, which makes it the quicker way to find
//! groups in a short span. Its memo takes a bit for each state and position. When that or the stack
//! outgrows the memory bound, the attempt goes to simulation.

use super::simulation::attempt;
use super::{Nfa, State};
use crate::base::compat::as_chunks_mut;
use crate::base::compat::or_on_16_bits;
use crate::base::scratch::{STACK_WORDS, with_scratch};
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Forward, Run};

/// The memory bound in words: 512 KB with a heap.
const MEMORY_WORDS: usize =
    if cfg!(feature = "alloc") { or_on_16_bits(1 << 16, STACK_WORDS as u16) } else { STACK_WORDS };

/// The bytes that the first try provides for. Most attempts are short, and memory must be zeroed.
const FIRST_WINDOW: usize = 32;

/// Marks a frame that restores a slot.
const RESTORE: usize = 1 << (usize::BITS - 1);

const WORD_BITS: usize = usize::BITS as usize;

/// Tries one start by backtracking.
#[derive(Debug)]
pub struct Backtrack {
    /// The NFA.
    pub nfa: Link<Nfa>,
}

/// The haystack, and the part of it that one attempt may use.
#[derive(Clone, Copy)]
struct Task<'h> {
    haystack: &'h [u8],
    start: usize,
    limit: usize,
    any: bool,
}

impl Backtrack {
    fn attempt(&self, task: Task<'_>, slots: &mut [usize]) -> Run {
        let needed = task.limit - task.start + 1;
        let mut window =
            if needed <= 8 * FIRST_WINDOW && !slots.is_empty() { needed } else { FIRST_WINDOW };
        loop {
            let memo_words =
                self.nfa.state_count().saturating_mul(window.min(needed)).div_ceil(WORD_BITS);
            let words = memo_words + slots.len() + 2 * (window + slots.len());
            if words > MEMORY_WORDS {
                return attempt(&self.nfa, task.haystack, task.start, task.limit, task.any, slots);
            }
            let finished = with_scratch(words, |memory| {
                let (memo, rest) = memory.split_at_mut(memo_words);
                let (work, stack) = rest.split_at_mut(slots.len());
                self.explore(task, window.min(needed), memo, work, as_chunks_mut(stack), slots)
            });
            match finished {
                Some(run) => return run,
                None => window *= 8,
            }
        }
    }

    /// Explores depth first. Gives `None` on leaving the `window` or filling the `stack`.
    fn explore(
        &self,
        task: Task<'_>,
        window: usize,
        memo: &mut [usize],
        work: &mut [usize],
        stack: &mut [[usize; 2]],
        slots: &mut [usize],
    ) -> Option<Run> {
        let (nfa, haystack) = (&*self.nfa, task.haystack);
        let (cells, alphabet) = (nfa.states.cells(), &*nfa.alphabet);
        let (mut id, mut at, mut depth) = (nfa.start as usize, task.start, 0);
        let (mut best, mut limit) = (Run::failed(at), task.limit);
        work.fill(ABSENT);
        loop {
            loop {
                let bit = (at - task.start) * cells.len() + id;
                if memo[bit / WORD_BITS] >> (bit % WORD_BITS) & 1 != 0 {
                    break;
                }
                memo[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
                steps::count(1);
                match State::unpack(cells[id]) {
                    State::Read(label, next) => {
                        let (class, len) = alphabet.next(haystack, at);
                        if at + len > limit || !nfa.reads(label, class) {
                            break;
                        }
                        (id, at) = (next as usize, at + len);
                        best.stop = best.stop.max(at);
                        if at - task.start >= window {
                            return None;
                        }
                    }
                    State::Split(preferred, other) => {
                        *stack.get_mut(depth)? = [other as usize, at];
                        (id, depth) = (preferred as usize, depth + 1);
                    }
                    State::Assert(look, next)
                        if alphabet.holds(nfa.looks[look as usize], haystack, at) =>
                    {
                        id = next as usize;
                    }
                    State::Save(slot, next) => {
                        if let Some(value) = work.get_mut(slot as usize) {
                            *stack.get_mut(depth)? = [slot as usize | RESTORE, *value];
                            (*value, depth) = (at, depth + 1);
                        }
                        id = next as usize;
                    }
                    State::Accept(pattern)
                        if at <= limit && (!best.accepted() || task.any || at > best.end) =>
                    {
                        (best.end, best.pattern) = (at, pattern as usize);
                        slots.copy_from_slice(work);
                        if let [start, end, ..] = slots {
                            (*start, *end) = (task.start, at);
                        }
                        // The first end to be found need not be the earliest.
                        if task.any && at > task.start {
                            limit = at - 1;
                            break;
                        }
                        if !nfa.longest || task.any || at == limit {
                            return Some(best);
                        }
                    }
                    State::Assert(..) | State::Accept(_) | State::Fail => break,
                }
            }
            loop {
                if depth == 0 {
                    return Some(best);
                }
                depth -= 1;
                [id, at] = stack[depth];
                if id & RESTORE == 0 {
                    break;
                }
                work[id & !RESTORE] = at;
            }
        }
    }
}

impl Forward for Backtrack {
    fn run(&self, haystack: &[u8], start: usize, any: bool) -> Run {
        self.attempt(Task { haystack, start, limit: haystack.len(), any }, &mut [])
    }
}

impl Capture for Backtrack {
    fn capture(&self, haystack: &[u8], start: usize, limit: usize, slots: &mut [usize]) -> Run {
        self.attempt(Task { haystack, start, limit, any: false }, slots)
    }
}
