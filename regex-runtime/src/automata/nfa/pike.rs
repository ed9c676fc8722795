//! Pike's simulation: all NFA threads advance together, one unit at a time.
//!
//! Threads are kept in order of preference, and the first to reach a state at a position keeps it.
//!
//! Iterating `x.*y|x` over `xxxx…` would read to the end once for each match. So the threads that
//! outlive a match are remembered as failed, and go into the next search as *ghosts*: threads
//! that come first and cannot match. A real thread that follows a ghost into a state is dropped at
//! once, and no search repeats a failure.

use super::Nfa;
use super::pike_closure::{Closure, Unit};
use crate::base::bits::Bits;
use crate::base::steps;
use crate::roles::cursor::FailedStates;
use crate::roles::{ABSENT, Span};

/// The words of memory that a simulation needs, with `width` slots a thread.
pub const fn memory_words(nfa: &Nfa, width: usize) -> usize {
    nfa.state_count() + stack_words(nfa) + width + 2 * list_words(nfa, width)
}

/// A split pushes one word, and a save two.
const fn stack_words(nfa: &Nfa) -> usize {
    2 * (nfa.state_count() - nfa.readers)
}

/// Each reader adds at most one thread in a step, and as many ghosts may be inherited.
const fn list_words(nfa: &Nfa, width: usize) -> usize {
    let threads = if width == 1 { 2 * nfa.readers } else { nfa.readers };
    (threads + 1) * (1 + width)
}

/// A search in progress. A thread is its state followed by `width` offsets: its start, then the slots
/// from `first_slot` on.
#[derive(Clone)]
pub(crate) struct Pike<'n, M> {
    nfa: &'n Nfa,
    width: usize,
    pub(crate) first_slot: usize,
    memory: M,
    /// Which of the two thread lists is the current one.
    flipped: bool,
    threads: usize,
    /// How many threads at the front of the list are ghosts.
    ghosts: usize,
    /// A state was reached in this step if its mark equals this.
    mark: usize,
    /// Whether `failed` comes from an earlier search, and has yet to join this one.
    inherits: bool,
    pub(crate) failed: Option<FailedStates>,
    /// Whether to fill `failed`.
    pub(crate) remembers: bool,
    pub(crate) best: Option<Span>,
}

impl<'n, M: AsMut<[usize]>> Pike<'n, M> {
    /// `memory` holds [`memory_words`] zeros.
    pub(crate) fn new(nfa: &'n Nfa, width: usize, memory: M) -> Self {
        Pike {
            nfa,
            width,
            first_slot: 2,
            memory,
            flipped: false,
            threads: 0,
            ghosts: 0,
            mark: 0,
            inherits: false,
            failed: None,
            remembers: false,
            best: None,
        }
    }

    /// Begins a new search, which inherits `self.failed`.
    pub(crate) fn restart(&mut self) {
        (self.threads, self.ghosts, self.best, self.inherits) = (0, 0, None, true);
    }

    /// Whether any thread may still match.
    pub(crate) fn is_live(&self) -> bool {
        self.threads > self.ghosts
    }

    /// Reads the unit at `at`, first starting a thread there if `spawn`, and returns its length.
    /// `slots` receives those of a better match.
    pub(crate) fn step(
        &mut self,
        haystack: &[u8],
        at: usize,
        spawn: bool,
        slots: &mut [usize],
    ) -> usize {
        let (nfa, stride) = (self.nfa, 1 + self.width);
        let (class, len) = nfa.alphabet.next(haystack, at);
        let before = nfa.alphabet.kind_before(haystack, at);
        let unit = Unit { at, class, before, after: nfa.alphabet.leading_kind(class) };
        steps::count(1);

        let (marks, rest) = self.memory.as_mut().split_at_mut(nfa.state_count());
        let (stack, rest) = rest.split_at_mut(stack_words(nfa));
        let (work, rest) = rest.split_at_mut(self.width);
        let (mut current, mut next) = rest.split_at_mut(list_words(nfa, self.width));
        if self.flipped {
            (current, next) = (next, current);
        }
        self.mark = self.mark.wrapping_add(1);
        if self.mark == 0 {
            marks.fill(0);
            self.mark = 1;
        }
        let mut closure = Closure {
            nfa,
            marks,
            mark: self.mark,
            stack,
            work,
            next,
            first_slot: self.first_slot,
            added: 0,
        };

        if let Some(failed) = self.failed.as_ref().filter(|_| self.inherits) {
            // A search starts where the last match ended, or one unit later if that was empty.
            if failed.at == at + len {
                closure.work.fill(ABSENT);
                failed.states.iter().for_each(|state| closure.add(state));
            } else if failed.at == at && self.threads == 0 {
                for (thread, state) in current.chunks_exact_mut(stride).zip(failed.states.iter()) {
                    (thread[0], thread[1]) = (state, ABSENT);
                    self.threads += 1;
                }
                self.ghosts = self.threads;
            }
            self.inherits = failed.at > at + len;
        }
        if spawn && self.best.is_none() {
            let thread = &mut current[self.threads * stride..][..stride];
            thread.fill(ABSENT);
            (thread[0], thread[1]) = (nfa.start as usize, at);
            self.threads += 1;
        }
        let (mut ghosts, mut improved) = (closure.added, false);
        for (index, thread) in current[..self.threads * stride].chunks_exact(stride).enumerate() {
            let start = thread[1];
            if index >= self.ghosts
                && self.best.is_some_and(|best| start > best.start || (improved && !nfa.longest))
            {
                break;
            }
            closure.follow(thread, unit, |pattern, found| {
                if !improved {
                    improved = true;
                    self.best = Some(Span { start, end: at, pattern });
                    slots.iter_mut().zip(&found[1..]).for_each(|(slot, value)| *slot = *value);
                }
            });
            if index < self.ghosts {
                ghosts = closure.added;
            }
        }

        // If this match turns out to be the last, then every thread that goes on has failed.
        if improved && self.remembers && !(self.inherits && self.failed.is_some()) {
            self.inherits = false;
            let failed = (self.failed)
                .get_or_insert_with(|| FailedStates { at, states: Bits::new(nfa.state_count()) });
            failed.at = at + len;
            failed.states.clear();
            for thread in closure.next[..closure.added * stride].chunks_exact(stride) {
                failed.states.insert(thread[0]);
            }
        }
        (self.threads, self.ghosts, self.flipped) = (closure.added, ghosts, !self.flipped);
        len
    }

    /// Runs from `at` until the match is decided, and returns how far it read.
    pub(crate) fn run(
        &mut self,
        haystack: &[u8],
        mut at: usize,
        goal: Goal,
        slots: &mut [usize],
    ) -> usize {
        let mut spawn = true;
        while at <= goal.limit {
            at += self.step(haystack, at, spawn, slots);
            spawn = goal.searches && !self.nfa.anchored && self.best.is_none();
            if (!spawn && !self.is_live()) || (goal.any && self.best.is_some()) {
                break;
            }
        }
        at.min(haystack.len())
    }

    /// Takes out the states known to fail, if there are any.
    pub(crate) fn take_failed(&mut self) -> Option<FailedStates> {
        self.failed.take().filter(|failed| !failed.states.is_empty())
    }
}

/// What a stream needs, to keep a search going while its buffer moves.
#[cfg(feature = "alloc")]
impl<M: AsMut<[usize]>> Pike<'_, M> {
    fn real_threads(&mut self) -> core::slice::ChunksExactMut<'_, usize> {
        let (nfa, stride) = (self.nfa, 1 + self.width);
        let lists = nfa.state_count() + stack_words(nfa) + self.width;
        let list = lists + usize::from(self.flipped) * list_words(nfa, self.width);
        self.memory.as_mut()[list..][self.ghosts * stride..self.threads * stride]
            .chunks_exact_mut(stride)
    }

    /// The earliest start of a match that is still undecided.
    pub(crate) fn earliest_start(&mut self) -> Option<usize> {
        let thread = self.real_threads().next().map(|thread| thread[1]);
        thread.or(self.best.map(|best| best.start))
    }

    /// Takes a match that ends at `at` whatever follows, so that it need not wait for more input.
    pub(crate) fn take_certain(&mut self, at: usize) -> Option<Span> {
        let nfa = self.nfa;
        let mut threads = self.real_threads();
        let (state, start) = threads.next().map(|thread| (thread[0], thread[1]))?;
        let super::State::Accept(pattern) = nfa.state(state) else {
            return None;
        };
        if nfa.longest && threads.any(|rival| rival[1] == start && rival[0] != state) {
            return None;
        }
        (self.threads, self.best, self.failed) = (self.ghosts, None, None);
        Some(Span { start, end: at, pattern: pattern as usize })
    }

    /// Renumbers positions after the first `dropped` bytes of the haystack are gone.
    pub(crate) fn rebase(&mut self, dropped: usize) {
        self.real_threads().for_each(|thread| thread[1] -= dropped);
        if let Some(best) = &mut self.best {
            (best.start, best.end) = (best.start - dropped, best.end - dropped);
        }
        if let Some(failed) = &mut self.failed {
            failed.at = failed.at.saturating_sub(dropped);
        }
    }
}

/// What a [`Pike::run`] is after.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// Whether a match may start after the first position.
    pub(crate) searches: bool,
    /// Whether to stop at the first position where any match ends.
    pub(crate) any: bool,
    /// The last position where a match may end.
    pub(crate) limit: usize,
}
