//! ε-removal.
//!
//! The result has a start state, and one state for each reading state of the Thompson NFA, which
//! means "that one has just read its unit". Every edge into a state therefore has the same label.
//! The assertions passed on the way from one to the next become a condition on the edge.

use crate::collections::sort_by_key;
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::automata::nfa::{Label, Nfa, State, StateId};

/// Where a state leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exits {
    /// Each index into [`EpsilonFree::positions`], ascending, with what must hold before reading it.
    pub edges: Vec<(usize, Look)>,
    /// What must hold for the state to accept, if it can.
    pub accepts: Option<Look>,
}

/// A state other than the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    /// The reading state that it comes from.
    pub origin: StateId,
    /// The label of every edge into it.
    pub label: Label,
    /// Where it leads.
    pub exits: Exits,
}

/// An NFA with no ε-edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EpsilonFree {
    /// Where the start state leads.
    pub start: Exits,
    /// The other states, in the order of the pattern.
    pub positions: Vec<Position>,
}

/// Removes the ε-edges of `nfa`. There can be quadratically many others, so it gives up after
/// visiting `max_steps` states.
pub fn remove_epsilons(nfa: &Nfa, max_steps: usize) -> Option<EpsilonFree> {
    let mut readers = Vec::new();
    let mut walk = Walk {
        nfa,
        position_of: vec![0; nfa.state_count()],
        reached: vec![0; nfa.state_count()],
        steps_left: max_steps,
    };
    for id in (0..nfa.state_count()).rev() {
        if let State::Read(label, next) = nfa.state(id) {
            walk.position_of[id] = readers.len();
            readers.push((id as StateId, label, next));
        }
    }
    let start = walk.exits(nfa.start)?;
    let positions = readers
        .into_iter()
        .map(|(origin, label, next)| Some(Position { origin, label, exits: walk.exits(next)? }));
    Some(EpsilonFree { start, positions: positions.collect::<Option<_>>()? })
}

struct Walk<'a> {
    nfa: &'a Nfa,
    position_of: Vec<usize>,
    /// The truth table of the conditions under which each state is reached.
    reached: Vec<u64>,
    steps_left: usize,
}

impl Walk<'_> {
    fn exits(&mut self, from: StateId) -> Option<Exits> {
        let (mut pending, mut visited) = (vec![(from, Look::ALWAYS.0)], Vec::new());
        while let Some((id, condition)) = pending.pop() {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let reached = &mut self.reached[id as usize];
            if condition & !*reached == 0 {
                continue;
            }
            if *reached == 0 {
                visited.push(id as usize);
            }
            *reached |= condition;
            match self.nfa.state(id as usize) {
                State::Split(first, second) => {
                    pending.extend_from_slice(&[(second, condition), (first, condition)])
                }
                State::Assert(look, next) => {
                    pending.push((next, condition & self.nfa.looks[look as usize].0))
                }
                State::Save(_, next) => pending.push((next, condition)),
                State::Read(..) | State::Accept(_) | State::Fail => {}
            }
        }
        let (mut edges, mut accepts) = (Vec::new(), 0);
        for id in visited {
            let condition = std::mem::take(&mut self.reached[id]);
            match self.nfa.state(id) {
                State::Read(..) => edges.push((self.position_of[id], Look(condition))),
                State::Accept(_) => accepts |= condition,
                _ => {}
            }
        }
        sort_by_key(&mut edges, |&(position, _)| position);
        Some(Exits { edges, accepts: (accepts != 0).then_some(Look(accepts)) })
    }
}
