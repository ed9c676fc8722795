//! NFA simulation on a plain set of states, for questions that need no order among threads: whether
//! anything matches, and which patterns do.

use super::{Nfa, State};
use crate::alphabet::look::Kind;
use crate::base::bits::Bits;
use crate::base::scratch::with_scratch;
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::SetMatcher;

/// The states that all attempts so far have reached.
#[derive(Clone, Debug)]
pub(crate) struct StateSet {
    current: Bits,
    next: Bits,
    seen: Bits,
}

impl StateSet {
    pub(crate) fn new(nfa: &Nfa) -> StateSet {
        let empty = || Bits::new(nfa.state_count());
        StateSet { current: empty(), next: empty(), seen: empty() }
    }

    pub(crate) fn clear(&mut self) {
        self.current.clear();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.current.is_empty()
    }

    /// Reads units from `at` while they start before `end` and `proceed` says so. `accept` hears of
    /// each pattern that matches. Returns where it stopped.
    pub(crate) fn advance(
        &mut self,
        nfa: &Nfa,
        haystack: &[u8],
        (mut at, end): (usize, usize),
        accept: &mut dyn FnMut(usize),
        proceed: &dyn Fn(&StateSet) -> bool,
    ) -> usize {
        with_scratch(nfa.state_count() - nfa.readers, |stack| {
            while at < end && proceed(self) {
                let (class, len) = nfa.alphabet.next(haystack, at);
                let kinds =
                    (nfa.alphabet.kind_before(haystack, at), nfa.alphabet.leading_kind(class));
                self.follow(nfa, class, Some(kinds), stack, accept);
                core::mem::swap(&mut self.current, &mut self.next);
                steps::count(1);
                at += len;
            }
            at
        })
    }

    /// Whether a match ends here whatever comes next.
    pub(crate) fn is_certain(&mut self, nfa: &Nfa) -> bool {
        with_scratch(nfa.state_count() - nfa.readers, |stack| {
            let mut certain = false;
            self.follow(nfa, nfa.alphabet.edge(), None, stack, &mut |_| certain = true);
            certain
        })
    }

    /// Fills `next` from `current` and a new attempt. With no `kinds`, no assertion holds.
    fn follow(
        &mut self,
        nfa: &Nfa,
        class: usize,
        kinds: Option<(Kind, Kind)>,
        stack: &mut [usize],
        accept: &mut dyn FnMut(usize),
    ) {
        self.next.clear();
        self.seen.clear();
        for mut id in self.current.iter().chain([nfa.start as usize]) {
            let mut depth = 0;
            loop {
                while self.seen.insert(id) {
                    match nfa.state(id) {
                        State::Read(label, next) if nfa.reads(label, class) => {
                            self.next.insert(next as usize);
                        }
                        State::Split(first, second) => {
                            stack[depth] = second as usize;
                            (id, depth) = (first as usize, depth + 1);
                        }
                        State::Assert(look, next)
                            if kinds.is_some_and(|(before, after)| {
                                nfa.looks[look as usize].holds(before, after)
                            }) =>
                        {
                            id = next as usize;
                        }
                        State::Save(_, next) => id = next as usize,
                        State::Accept(pattern) => accept(pattern as usize),
                        State::Read(..) | State::Assert(..) | State::Fail => {}
                    }
                }
                if depth == 0 {
                    break;
                }
                depth -= 1;
                id = stack[depth];
            }
        }
    }
}

/// Finds which patterns of a set match, by simulation.
#[derive(Debug)]
pub struct SetSimulation {
    /// The NFA of the whole set.
    pub nfa: Link<Nfa>,
}

impl SetMatcher for SetSimulation {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let mut accept = |pattern| _ = matched.insert(pattern);
        let range = (at, haystack.len() + 1);
        StateSet::new(&self.nfa).advance(&self.nfa, haystack, range, &mut accept, &|_| true);
    }
}
