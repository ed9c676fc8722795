//! Thompson's construction.
//!
//! Each piece is built knowing the state that follows it, so the NFA has no empty joints to patch,
//! and its states are numbered from the end of the pattern to its start.

use super::folded::{self, Saves};
use crate::alphabet::Classes;
use crate::dfa::{DEAD, Dfa};
use crate::expr::sets::SetId;
use crate::expr::{Expr, Repeat, facts, rewrite};
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::automata::nfa::{Label, Nfa, State, StateId};
use regex_aot_runtime::base::store::Link;

/// The NFA that finds matches. It has no groups, and its alternatives share their prefixes.
///
/// For a pattern that sees past its matches, it only tells whether a whole haystack has one. For one
/// that could not be folded, it accepts too much.
pub fn forward(classes: &Classes, longest: bool) -> Nfa {
    if let Some(nfa) = self_contained(classes, Saves::Nothing, longest) {
        return nfa;
    }
    if let Some(folded) = classes.remainder.as_ref().and_then(|remainder| remainder.folded.as_ref())
    {
        return folded::test(folded, classes);
    }
    let expr = rewrite::with_shared_prefixes(&classes.expr, &classes.of_set, 0);
    as_written(&expr, classes, longest)
}

/// The NFA that finds matches and saves their groups.
pub(crate) fn with_groups(classes: &Classes, longest: bool) -> Nfa {
    let expr = classes.with_groups.as_ref().unwrap_or(&classes.expr);
    self_contained(classes, Saves::Groups, longest)
        .unwrap_or_else(|| as_written(expr, classes, longest))
}

fn self_contained(classes: &Classes, saves: Saves, longest: bool) -> Option<Nfa> {
    let folded = classes.remainder.as_ref()?.self_contained()?;
    Some(folded::attempts(folded, classes, saves, None, longest).0)
}

/// The NFA for `expr`, which is one of those in `classes`.
pub fn as_written(expr: &Expr, classes: &Classes, longest: bool) -> Nfa {
    let (builder, start) = Builder::build(expr, classes);
    Nfa { longest, anchored: facts::is_anchored_at_start(expr), ..builder.finish(start) }
}

fn reversed_states(classes: &Classes) -> (Builder<'_>, StateId) {
    let expr = rewrite::with_shared_prefixes(&rewrite::reversed(&classes.expr), &classes.of_set, 0);
    Builder::build(&expr, classes)
}

/// The NFA that reads a match backwards.
pub fn backward(classes: &Classes) -> Nfa {
    if classes.remainder.is_some() {
        return folded::reversed(&forward(classes, true), false);
    }
    let (builder, start) = reversed_states(classes);
    Nfa { reversed: true, ..builder.finish(start) }
}

/// The NFA that reads backwards any prefix of a match that is not empty.
pub fn backward_prefixes(classes: &Classes) -> Nfa {
    if classes.remainder.is_some() {
        return folded::reversed(&forward(classes, true), true);
    }
    let (mut builder, _) = reversed_states(classes);
    let is_reader = |&id: &StateId| {
        matches!(State::unpack(builder.states[id as usize].to_le_bytes()), State::Read(..))
    };
    let readers: Vec<StateId> = (0..builder.states.len() as StateId).filter(is_reader).collect();
    let start = builder.any_of(readers);
    Nfa { reversed: true, ..builder.finish(start) }
}

/// Like [`backward_prefixes`], for the prefixes on which `dfa` does not die.
pub(crate) fn backward_prefixes_of(dfa: &Dfa, classes: &Classes) -> Nfa {
    let (mut builder, accept) = Builder::build(&Expr::Concat(Vec::new()), classes);
    // Each stands for being in a state of the DFA, and is filled in once its edges are known.
    let hubs: Vec<StateId> = (0..dfa.state_count()).map(|_| builder.add(State::Fail)).collect();
    let mut ways_back = vec![Vec::new(); hubs.len()];
    for (cell, &target) in dfa.next.iter().enumerate().filter(|&(_, &target)| target != DEAD) {
        let read = State::Read(Label::Class((cell % dfa.columns) as u32), hubs[cell / dfa.columns]);
        ways_back[target as usize].push(builder.add(read));
        builder.readers += 1;
    }
    let start = builder.any_of(ways_back.concat());
    for (state, ways) in (0..).zip(ways_back) {
        let back = builder.any_of(ways);
        let other = if dfa.starts.contains(&state) { accept } else { back };
        builder.states[hubs[state as usize] as usize] = State::Split(back, other).pack();
    }
    Nfa { reversed: true, ..builder.finish(start) }
}

pub(super) struct Builder<'a> {
    classes: &'a Classes,
    pub(super) states: Vec<u64>,
    readers: usize,
    looks: Vec<Look>,
    labels: Vec<Option<Label>>,
    class_sets: Vec<u8>,
    set_bytes: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn build(expr: &Expr, classes: &'a Classes) -> (Builder<'a>, StateId) {
        let mut builder = Builder {
            classes,
            states: Vec::new(),
            readers: 0,
            looks: Vec::new(),
            labels: vec![None; classes.of_set.len()],
            class_sets: Vec::new(),
            set_bytes: classes.alphabet.edge() / 8 + 1,
        };
        let accept = builder.add(State::Accept(0));
        let start = builder.piece(expr, accept);
        (builder, start)
    }

    pub(super) fn finish(self, start: StateId) -> Nfa {
        Nfa {
            alphabet: Link::Shared(self.classes.alphabet.clone()),
            states: self.states[..].into(),
            class_sets: self.class_sets.into(),
            set_bytes: self.set_bytes,
            looks: self.looks.into(),
            start,
            readers: self.readers,
            longest: true,
            anchored: false,
            reversed: false,
        }
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state.pack());
        self.states.len() as StateId - 1
    }

    /// The state from which `expr` is read on the way to `next`.
    pub(super) fn piece(&mut self, expr: &Expr, next: StateId) -> StateId {
        match expr {
            Expr::Set(id) => {
                let label = self.label(*id);
                self.readers += usize::from(label.is_some());
                self.add(label.map_or(State::Fail, |label| State::Read(label, next)))
            }
            Expr::Look(look) => {
                let index =
                    self.looks.iter().position(|known| known == look).unwrap_or_else(|| {
                        self.looks.push(*look);
                        self.looks.len() - 1
                    });
                self.add(State::Assert(index as u32, next))
            }
            Expr::Concat(items) => items.iter().rfold(next, |next, item| self.piece(item, next)),
            Expr::Alt(branches) => {
                let starts = branches.iter().rev().map(|branch| self.piece(branch, next)).collect();
                self.any_of(starts)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Group(index, sub) => {
                let close = self.add(State::Save(2 * index + 1, next));
                let inside = self.piece(sub, close);
                self.add(State::Save(2 * index, inside))
            }
            Expr::Accept(pattern) => self.add(State::Accept(*pattern)),
            // This accepts too much, which suits a filter.
            Expr::Around(_) => next,
            Expr::Atomic(_) | Expr::Reference(_) => self.piece(&expr.children()[0], next),
        }
    }

    /// A state that leads to each of `starts`, preferring the last.
    pub(super) fn any_of(&mut self, starts: Vec<StateId>) -> StateId {
        let joined = starts
            .into_iter()
            .reduce(|others, preferred| self.add(State::Split(preferred, others)));
        joined.unwrap_or_else(|| self.add(State::Fail))
    }

    fn repeat(&mut self, &Repeat { ref sub, min, max, greedy }: &Repeat, next: StateId) -> StateId {
        let choice = |again: StateId| {
            if greedy { State::Split(again, next) } else { State::Split(next, again) }
        };
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.piece(sub, start);
                start = self.add(choice(again));
            }
        } else {
            let after_one = self.add(State::Fail);
            let body = self.piece(sub, after_one);
            self.states[after_one as usize] = choice(body).pack();
            (start, copies) = match min {
                // As `(?:x+)?`, so that an empty `x` reaches the exit with its own preference.
                0 if facts::is_nullable(sub) => (self.add(choice(body)), 0),
                0 => (after_one, 0),
                _ => (body, min - 1),
            };
        }
        (0..copies).fold(start, |next, _| self.piece(sub, next))
    }

    /// The label for a set, unless it is empty.
    fn label(&mut self, id: SetId) -> Option<Label> {
        if self.labels[id].is_none() {
            self.labels[id] = match self.classes.of_set[id][..] {
                [] => None,
                [class] => Some(Label::Class(class)),
                ref classes => {
                    let row = self.class_sets.len();
                    self.class_sets.resize(row + self.set_bytes, 0);
                    for &class in classes {
                        self.class_sets[row + class as usize / 8] |= 1 << (class % 8);
                    }
                    Some(Label::Set((row / self.set_bytes) as u32))
                }
            };
        }
        self.labels[id]
    }
}
