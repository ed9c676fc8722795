//! The step of the subset construction, shared by the determinizer and the lazy DFA.
//!
//! A DFA state is a *key*: a header, then the NFA states reached by the last unit, before their
//! ε-closure. The closure waits for the next unit, because that unit decides the assertions. So a
//! DFA accepts on a transition: "a match ended just before this unit".
//!
//! The header holds the kind of the last unit, and whether new attempts still start. The dead
//! state is the empty key. What the order of the NFA states means depends on the [`Order`].

use super::reverse::Reversed;
use super::{Label, Nfa, State, StateId};
use crate::alphabet::look::Kind;
use alloc::vec;
use alloc::vec::Vec;

/// Separates attempts with different starts under [`Order::Longest`].
pub const DIVIDER: u32 = u32::MAX;

/// The bit of a header that says that new attempts still start.
pub const SEARCHING: u32 = 8;

/// Which threads survive a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Threads stand in order of preference, and a match ends all that come after it.
    First,
    /// Threads are grouped by start, and a match ends the groups that started later.
    Longest,
    /// All threads survive, and every pattern that matches is reported.
    All,
}

impl Order {
    /// The order that gives the matches of `nfa`.
    pub fn of(nfa: &Nfa) -> Order {
        if nfa.longest { Order::Longest } else { Order::First }
    }
}

/// Working memory for steps on one NFA.
#[derive(Clone, Debug)]
pub struct Subset {
    order: Order,
    /// Stands in for the states of the NFA, to run it backwards.
    reversed: Option<Reversed>,
    marks: Vec<u32>,
    mark: u32,
    stack: Vec<StateId>,
    /// Whether new attempts start after the last [`Subset::close`].
    searching: bool,
    /// The transitions out of the last closure, in order, with [`DIVIDER`] as a target between groups.
    pub readers: Vec<(Label, StateId)>,
    /// The patterns that the last closure accepts: one at most, except under [`Order::All`].
    pub accepted: Vec<u32>,
    /// How many NFA states all closures have visited.
    pub visits: usize,
}

/// The key of the state in which a run begins, after a unit of the kind `behind`.
pub fn start_key(nfa: &Nfa, behind: Kind, searches: bool) -> Vec<u32> {
    if searches && !nfa.anchored {
        vec![u32::from(behind.0) | SEARCHING]
    } else {
        vec![u32::from(behind.0), nfa.start]
    }
}

/// The kinds that `class` shows to a run of `nfa` as it comes near, and once it has passed.
#[inline(always)]
pub fn kinds_of(nfa: &Nfa, class: usize) -> (Kind, Kind) {
    let (leading, trailing) = (nfa.alphabet.leading_kind(class), nfa.alphabet.trailing_kind(class));
    if nfa.reversed { (trailing, leading) } else { (leading, trailing) }
}

impl Subset {
    /// Working memory for `nfa`.
    pub fn new(nfa: &Nfa, order: Order) -> Subset {
        Subset {
            order,
            reversed: None,
            marks: vec![0; nfa.state_count()],
            mark: 0,
            stack: vec![0; nfa.state_count() - nfa.readers],
            searching: false,
            readers: Vec::new(),
            accepted: Vec::new(),
            visits: 0,
        }
    }

    /// Working memory for the longest run backwards over the `reversed` states of an NFA.
    pub fn backward(nfa: &Nfa, reversed: Reversed) -> Subset {
        let (marks, stack) = (vec![0; reversed.states.len()], vec![0; reversed.states.len()]);
        Subset { reversed: Some(reversed), marks, stack, ..Subset::new(nfa, Order::Longest) }
    }

    /// The NFA state in which a backward run begins.
    pub fn backward_start(&self) -> Option<StateId> {
        self.reversed.as_ref().map(|reversed| reversed.start)
    }

    fn fresh_mark(&mut self) -> u32 {
        if self.mark == u32::MAX {
            self.marks.fill(0);
            self.mark = 0;
        }
        self.mark += 1;
        self.mark
    }

    /// Takes the ε-closure of `key`, given the kind of the unit `ahead`.
    pub fn close(&mut self, nfa: &Nfa, key: &[u32], ahead: Kind) {
        self.readers.clear();
        self.accepted.clear();
        self.searching = false;
        let [header, roots @ ..] = key else { return };
        let behind = Kind((header & 7) as u8);
        let kinds =
            if nfa.reversed || self.reversed.is_some() { (ahead, behind) } else { (behind, ahead) };
        let (mark, keeps_all) = (self.fresh_mark(), matches!(self.order, Order::All));

        let mut index = 0;
        while index < roots.len() {
            if roots[index] != DIVIDER {
                if self.follow(nfa, roots[index], kinds, mark) {
                    break;
                }
            } else if self.accepted.is_empty() {
                self.readers.push((Label::Class(0), DIVIDER));
            } else {
                break;
            }
            index += 1;
        }
        if header & SEARCHING != 0 && (keeps_all || self.accepted.is_empty()) {
            if matches!(self.order, Order::Longest) {
                self.readers.push((Label::Class(0), DIVIDER));
            }
            self.follow(nfa, nfa.start, kinds, mark);
            self.searching = keeps_all || self.accepted.is_empty();
        }
        if self.accepted.len() > 1 {
            self.accepted.sort_unstable();
            self.accepted.truncate(if keeps_all { usize::MAX } else { 1 });
        }
    }

    /// Follows ε-edges from `id`, and tells whether a match ended all later threads.
    fn follow(
        &mut self,
        nfa: &Nfa,
        mut id: StateId,
        (before, after): (Kind, Kind),
        mark: u32,
    ) -> bool {
        let cells = match &self.reversed {
            Some(reversed) => reversed.states.as_slice(),
            None => nfa.states.cells(),
        };
        let (marks, stack) = (self.marks.as_mut_slice(), self.stack.as_mut_slice());
        let mut depth = 0;
        loop {
            while marks[id as usize] != mark {
                marks[id as usize] = mark;
                self.visits += 1;
                match State::unpack(cells[id as usize]) {
                    State::Read(label, next) => self.readers.push((label, next)),
                    State::Split(preferred, other) => {
                        stack[depth] = other;
                        (id, depth) = (preferred, depth + 1);
                    }
                    State::Assert(look, next) if nfa.looks[look as usize].holds(before, after) => {
                        id = next
                    }
                    State::Save(_, next) => id = next,
                    State::Accept(pattern) => {
                        self.accepted.push(pattern);
                        if matches!(self.order, Order::First) {
                            return true;
                        }
                    }
                    State::Assert(..) | State::Fail => {}
                }
            }
            if depth == 0 {
                return false;
            }
            depth -= 1;
            id = stack[depth];
        }
    }

    /// Writes to `key` the state that follows the last closure on a unit of the kind `behind`.
    /// `targets` are those of the `readers` that read the unit, dividers included.
    pub fn successor(&mut self, targets: &[StateId], behind: Kind, key: &mut Vec<u32>) {
        key.clear();
        if targets.is_empty() && !self.searching {
            return;
        }
        key.push(behind.0 as u32 | if self.searching { SEARCHING } else { 0 });
        let (mark, sorts) = (self.fresh_mark(), !matches!(self.order, Order::First));
        let (marks, mut group, mut index) = (self.marks.as_mut_slice(), 1, 0);
        while index <= targets.len() {
            let target = if index < targets.len() { targets[index] } else { DIVIDER };
            if target != DIVIDER {
                if marks[target as usize] != mark {
                    marks[target as usize] = mark;
                    key.push(target);
                }
            } else if sorts && key.len() > group {
                key[group..].sort_unstable();
                key.push(DIVIDER);
                group = key.len();
            }
            index += 1;
        }
        if group > 1 {
            key.pop();
        } else if key.len() == 1 && !self.searching {
            key.clear();
        }
    }

    /// The whole step from `key` on `class`, into `next`. `targets` is working memory.
    pub fn step(
        &mut self,
        nfa: &Nfa,
        key: &[u32],
        class: usize,
        targets: &mut Vec<StateId>,
        next: &mut Vec<u32>,
    ) {
        let (ahead, behind) = kinds_of(nfa, class);
        let (ahead, behind) =
            if self.reversed.is_some() { (behind, ahead) } else { (ahead, behind) };
        self.close(nfa, key, ahead);
        targets.clear();
        if class == nfa.alphabet.edge() {
            return next.clear();
        }
        let reads =
            |&&(label, target): &&(Label, StateId)| target == DIVIDER || nfa.reads(label, class);
        targets.extend(self.readers.iter().filter(reads).map(|&(_, target)| target));
        self.successor(targets, behind, next);
    }
}
