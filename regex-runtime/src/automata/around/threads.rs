//! Pike's simulation of an NFA into which look-around has been folded. It needs no heap, and runs in
//! `const` code.
//!
//! It differs from the plain one in two ways. The first state depends on the context of the start.
//! And a thread may pass the end of its match, which it then keeps, and accept only later.

use super::contexts::Contexts;
use crate::alphabet::Alphabet;
use crate::automata::nfa::{Nfa, State};
use crate::base::store::{Link, Packed};
use crate::base::utf8;
use crate::roles::{ABSENT, Span};

/// A thread is its state, its start and its end. One that is known to fail has no start.
const THREAD_WORDS: usize = 3;

/// An NFA that saves the end of a match in slot 1 if it reads on from there.
#[derive(Debug)]
pub struct FoldedNfa {
    /// Its states.
    pub nfa: Link<Nfa>,
    /// The first state in each context.
    pub starts: Packed<4>,
    /// Tells the context.
    pub contexts: Link<Contexts>,
}

/// The words of memory that a simulation of `nfa` needs.
pub const fn memory_words(nfa: &Nfa) -> usize {
    marks_and_stack_words(nfa) + 2 * list_words(nfa)
}

const fn marks_and_stack_words(nfa: &Nfa) -> usize {
    nfa.state_count() + 2 * (nfa.state_count() - nfa.readers)
}

/// Each reader adds at most one thread in a step, and as many may be known to fail.
const fn list_words(nfa: &Nfa) -> usize {
    THREAD_WORDS * (2 * nfa.readers + 1)
}

/// One search.
pub(crate) struct Threads<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    contexts: &'a Contexts,
    starts: &'a Packed<4>,
    haystack: &'a [u8],
    /// For each state one more than the position where it was last reached, a stack, and two lists.
    memory: &'a mut [usize],
    /// Where the current list starts in `memory`, and where the other does.
    lists: [usize; 2],
    count: usize,
    context_state: usize,
    pub(crate) at: usize,
    pub(crate) best: Option<Span>,
}

impl<'a> Threads<'a> {
    /// `memory` holds at least [`memory_words`] zeros.
    pub(crate) const fn new(
        (nfa, alphabet, contexts): (&'a Nfa, &'a Alphabet, &'a Contexts),
        starts: &'a Packed<4>,
        haystack: &'a [u8],
        at: usize,
        memory: &'a mut [usize],
    ) -> Self {
        // No match starts inside a unit, and the contexts must read each whole.
        let unit = if at == 0 { 0 } else { utf8::last_start(haystack, at) };
        let unit_end = unit + alphabet.next(haystack, unit).1;
        let at = if unit < at && at < unit_end { unit_end } else { at };
        let (first, context_state) =
            (marks_and_stack_words(nfa), contexts.state_at(alphabet, haystack, at).0);
        let lists = [first, first + list_words(nfa)];
        Threads {
            nfa,
            alphabet,
            contexts,
            starts,
            haystack,
            memory,
            lists,
            count: 0,
            context_state,
            at,
            best: None,
        }
    }

    /// Whether there may yet be a match, or a better one.
    pub(crate) const fn is_undecided(&self) -> bool {
        let is_live = self.count > 0
            && self.memory[self.lists[0] + THREAD_WORDS * (self.count - 1) + 1] != ABSENT;
        self.at <= self.haystack.len()
            && (is_live || (self.best.is_none() && (self.at == 0 || !self.nfa.anchored)))
    }

    /// The states of all threads.
    pub(crate) fn states(&self) -> impl Iterator<Item = usize> {
        self.memory[self.lists[0]..].iter().step_by(THREAD_WORDS).take(self.count).copied()
    }

    /// Puts threads that are known to fail ahead of the others, which then cannot follow them.
    pub(crate) fn add_failed(&mut self, states: impl Iterator<Item = usize>) {
        let old = self.count;
        for state in states {
            self.put(0, self.count, [state, ABSENT, ABSENT]);
            self.count += 1;
        }
        self.memory[self.lists[0]..][..THREAD_WORDS * self.count].rotate_left(THREAD_WORDS * old);
    }

    const fn put(&mut self, list: usize, index: usize, [state, start, end]: [usize; THREAD_WORDS]) {
        let place = self.lists[list] + THREAD_WORDS * index;
        (self.memory[place], self.memory[place + 1], self.memory[place + 2]) = (state, start, end);
    }

    /// Reads one unit.
    pub(crate) const fn step(&mut self) {
        let (nfa, alphabet, at) = (self.nfa, self.alphabet, self.at);
        if self.best.is_none() {
            let first = self.starts.get(self.contexts.context(self.context_state));
            self.put(0, self.count, [first as usize, at, ABSENT]);
            self.count += 1;
        }
        let (class, len) = alphabet.next(self.haystack, at);
        let (before, after) =
            (alphabet.kind_before(self.haystack, at), alphabet.leading_kind(class));
        let (mut index, mut added, stack) = (0, 0, nfa.state_count());
        'threads: while index < self.count {
            let place = self.lists[0] + THREAD_WORDS * index;
            let (mut id, start, mut end) =
                (self.memory[place], self.memory[place + 1], self.memory[place + 2]);
            if start != ABSENT && matches!(self.best, Some(best) if start > best.start) {
                break;
            }
            let mut top = stack;
            loop {
                while self.memory[id] != at + 1 {
                    self.memory[id] = at + 1;
                    match nfa.state(id) {
                        State::Read(label, next) if nfa.reads(label, class) => {
                            self.put(1, added, [next as usize, start, end]);
                            added += 1;
                        }
                        State::Split(preferred, other) => {
                            (self.memory[top], self.memory[top + 1]) = (other as usize, end);
                            (id, top) = (preferred as usize, top + 2);
                        }
                        State::Assert(look, next)
                            if nfa.looks.items()[look as usize].holds(before, after) =>
                        {
                            id = next as usize;
                        }
                        State::Save(_, next) => (id, end) = (next as usize, at),
                        State::Accept(pattern) => {
                            let end = if end == ABSENT { at } else { end };
                            if !nfa.longest || !matches!(self.best, Some(best) if best.end == end) {
                                self.best = Some(Span { start, end, pattern: pattern as usize });
                            }
                            if !nfa.longest {
                                break 'threads;
                            }
                        }
                        _ => {}
                    }
                }
                if top == stack {
                    break;
                }
                top -= 2;
                (id, end) = (self.memory[top], self.memory[top + 1]);
            }
            index += 1;
        }
        self.context_state = self.contexts.after(alphabet, self.context_state, class);
        (self.lists, self.count, self.at) = ([self.lists[1], self.lists[0]], added, at + len);
    }
}

impl FoldedNfa {
    /// The leftmost match, for a baked NFA that needs at most `WORDS` words of memory.
    pub(crate) const fn find_baked<const WORDS: usize>(&self, haystack: &[u8]) -> Option<Span> {
        let (Some(nfa), Some(contexts)) = (self.nfa.baked(), self.contexts.baked()) else {
            return None;
        };
        let Some(alphabet) = nfa.alphabet.baked() else { return None };
        let mut memory = [0; WORDS];
        let mut threads =
            Threads::new((nfa, alphabet, contexts), &self.starts, haystack, 0, &mut memory);
        while threads.is_undecided() {
            threads.step();
        }
        threads.best
    }
}
