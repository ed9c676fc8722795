//! Searches that can run while a crate is compiled. `const` code has no traits, vectors or heap, so
//! these are the plain loops.

use crate::automata::around::threads::{FoldedNfa, memory_words};
use crate::automata::dfa::table::{DEAD, Table};
use crate::automata::nfa::{Nfa, State};
use crate::base::scratch::STACK_WORDS;
use crate::roles::Span;

/// The most states in an NFA that `const` code can simulate.
pub const MAX_NFA_STATES: usize = 1024;

/// A pattern compiled for `const` code.
#[derive(Clone, Copy, Debug)]
pub struct ConstPattern {
    /// The pattern as it was written.
    pub pattern: &'static str,
    /// Its automata.
    pub program: ConstProgram,
}

/// The automata of a [`ConstPattern`].
#[derive(Clone, Copy, Debug)]
pub enum ConstProgram {
    /// A DFA that finds where the leftmost match ends, and one that reads back to its start. There is
    /// no second if every match starts at 0.
    Tables(&'static Table, Option<&'static Table>),
    /// An NFA, where a DFA is over budget.
    Nfa(&'static Nfa),
    /// An NFA that sees past the ends of a match.
    Folded(&'static FoldedNfa),
}

impl ConstProgram {
    /// Whether there is a match.
    pub const fn is_match(&self, haystack: &[u8]) -> bool {
        match self {
            ConstProgram::Tables(forward, _) => find_end(forward, haystack, true).is_some(),
            ConstProgram::Nfa(nfa) => simulate(nfa, haystack).is_some(),
            ConstProgram::Folded(folded) => simulate_folded(folded, haystack).is_some(),
        }
    }

    /// The leftmost match.
    pub const fn find(&self, haystack: &[u8]) -> Option<Span> {
        match *self {
            ConstProgram::Tables(forward, backward) => {
                match (find_end(forward, haystack, false), backward) {
                    (Some(end), Some(table)) => {
                        Some(Span { start: find_start(table, haystack, end), end, pattern: 0 })
                    }
                    (Some(end), None) => Some(Span { start: 0, end, pattern: 0 }),
                    (None, _) => None,
                }
            }
            ConstProgram::Nfa(nfa) => simulate(nfa, haystack),
            ConstProgram::Folded(folded) => simulate_folded(folded, haystack),
        }
    }
}

const fn simulate_folded(folded: &FoldedNfa, haystack: &[u8]) -> Option<Span> {
    const FEW_WORDS: usize = STACK_WORDS / 16;
    match folded.nfa.baked() {
        Some(nfa) if memory_words(nfa) <= FEW_WORDS => folded.find_baked::<FEW_WORDS>(haystack),
        _ => folded.find_baked::<STACK_WORDS>(haystack),
    }
}

const fn find_end(table: &Table, haystack: &[u8], any: bool) -> Option<usize> {
    let Some(alphabet) = table.alphabet.baked() else {
        return None;
    };
    let mut state = table.starts[alphabet.kind_before(haystack, 0).index()] as usize;
    let (mut at, mut end) = (0, None);
    while state != DEAD && !(any && end.is_some()) {
        let (class, len) = alphabet.next(haystack, at);
        let (next, output) = table.transition(state, class);
        if output != 0 {
            end = Some(at);
        }
        (state, at) = (next, at + len);
    }
    end
}

const fn find_start(table: &Table, haystack: &[u8], end: usize) -> usize {
    let Some(alphabet) = table.alphabet.baked() else {
        return end;
    };
    let mut state = table.starts[alphabet.kind_after(haystack, end).index()] as usize;
    let (mut at, mut start) = (end, end);
    while state != DEAD {
        let (class, len) = alphabet.previous(haystack, at);
        let (next, output) = table.transition(state, class);
        if output != 0 {
            start = at;
        }
        (state, at) = (next, at.saturating_sub(len));
    }
    start
}

/// Pike's simulation, with each thread's start as its only slot.
const fn simulate(nfa: &Nfa, haystack: &[u8]) -> Option<Span> {
    let Some(alphabet) = nfa.alphabet.baked() else {
        return None;
    };
    let (mut states, mut starts) = ([[0_u16; MAX_NFA_STATES]; 2], [[0; MAX_NFA_STATES]; 2]);
    let (mut seen_at, mut stack) = ([usize::MAX; MAX_NFA_STATES], [0_u16; MAX_NFA_STATES]);
    let (mut at, mut current, mut threads, mut best) = (0, 0, 0, None::<Span>);
    while at <= haystack.len() && (threads > 0 || best.is_none()) {
        if best.is_none() {
            (states[current][threads], starts[current][threads]) = (nfa.start as u16, at);
            threads += 1;
        }
        let (class, len) = alphabet.next(haystack, at);
        let (before, after) = (alphabet.kind_before(haystack, at), alphabet.leading_kind(class));
        let (mut thread, mut added) = (0, 0);
        while thread < threads {
            let start = starts[current][thread];
            if matches!(best, Some(best) if start > best.start || (best.end == at && !nfa.longest))
            {
                break;
            }
            let mut depth = 1;
            stack[0] = states[current][thread];
            while depth > 0 {
                depth -= 1;
                let id = stack[depth] as usize;
                if seen_at[id] == at {
                    continue;
                }
                seen_at[id] = at;
                match nfa.state(id) {
                    State::Read(label, next) if nfa.reads(label, class) => {
                        (states[1 - current][added], starts[1 - current][added]) =
                            (next as u16, start);
                        added += 1;
                    }
                    State::Split(preferred, other) => {
                        (stack[depth], stack[depth + 1]) = (other as u16, preferred as u16);
                        depth += 2;
                    }
                    State::Assert(look, next)
                        if nfa.looks.items()[look as usize].holds(before, after) =>
                    {
                        stack[depth] = next as u16;
                        depth += 1;
                    }
                    State::Accept(_) => {
                        best = Some(Span { start, end: at, pattern: 0 });
                        depth = if nfa.longest { depth } else { 0 };
                    }
                    _ => {}
                }
            }
            thread += 1;
        }
        (at, current, threads) = (at + len, 1 - current, added);
    }
    best
}
