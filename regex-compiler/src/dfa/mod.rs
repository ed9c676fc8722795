//! Deterministic automata: how they are built, minimised and laid out.

pub mod determinize;
pub(crate) mod layout;
pub(crate) mod loops;
pub mod minimize;
mod registers;
pub(crate) mod shift;
pub(crate) mod straights;
pub(crate) mod stride;
pub(crate) mod sweep;
pub(crate) mod tag;
pub(crate) mod tagged_layout;
mod tracked;

use crate::limits;
use std::fmt;

/// The state from which nothing is accepted.
pub const DEAD: u32 = 0;

/// A DFA with outputs on its transitions. An output tells what happened just before the unit that
/// the transition reads, and 0 means nothing did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The number of classes. The last is the edge of the haystack, and leads to [`DEAD`].
    pub columns: usize,
    /// For each state, for each class, the next state.
    pub next: Vec<u32>,
    /// The outputs, in the same order.
    pub outputs: Vec<u32>,
    /// The first state, by the kind of the unit behind the start.
    pub starts: [u32; 8],
}

impl Dfa {
    /// How many states there are, counting the dead one.
    pub fn state_count(&self) -> usize {
        self.next.len() / self.columns
    }

    /// The next states from `state`.
    #[inline(always)]
    pub fn next_of(&self, state: usize) -> &[u32] {
        &self.next.as_slice()[state * self.columns..(state + 1) * self.columns]
    }

    /// The outputs from `state`.
    #[inline(always)]
    pub fn outputs_of(&self, state: usize) -> &[u32] {
        &self.outputs.as_slice()[state * self.columns..(state + 1) * self.columns]
    }

    /// The DFA whose state `numbers[n]` is this one's `n`. Nothing leads to its other states.
    pub(crate) fn spread_out(&self, numbers: &[u32]) -> Dfa {
        let mut order = vec![DEAD; numbers.len()];
        (0..self.state_count()).for_each(|state| order[numbers[state] as usize] = state as u32);
        self.renumbered(&order, numbers)
    }

    /// The DFA whose state `n` is this one's `order[n]`. `renamed` gives the new name of each state.
    pub(crate) fn renumbered(&self, order: &[u32], renamed: &[u32]) -> Dfa {
        let (mut next, mut outputs) = (Vec::new(), Vec::new());
        for &state in order {
            next.extend_from_slice(self.next_of(state as usize));
            outputs.extend_from_slice(self.outputs_of(state as usize));
        }
        let (targets, mut index) = (next.as_mut_slice(), 0);
        while index < targets.len() {
            targets[index] = renamed[targets[index] as usize];
            index += 1;
        }
        Dfa {
            columns: self.columns,
            next,
            outputs,
            starts: self.starts.map(|start| renamed[start as usize]),
        }
    }
}

/// How large a DFA may grow, before minimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// The most live states.
    pub states: usize,
    /// The most steps: NFA states visited or stored, and transitions written.
    pub steps: usize,
}

/// The part of a [`Budget`] that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverBudget {
    /// This many states were not enough.
    States(usize),
    /// This many steps were not enough.
    Steps(usize),
}

impl Budget {
    /// The steps allowed for each state, when only the states are given.
    pub const STEPS_PER_STATE: usize = 1000;

    /// The budget of `max_states = states`.
    pub fn of_states(states: usize) -> Budget {
        let steps = states.max(1000).saturating_mul(Budget::STEPS_PER_STATE).min(limits::DFA_STEPS);
        Budget { states: states.min(limits::DFA_STATES), steps }
    }

    fn check(self, live_states: usize, steps: usize) -> Result<(), OverBudget> {
        if live_states > self.states {
            Err(OverBudget::States(self.states))
        } else if steps > self.steps {
            Err(OverBudget::Steps(self.steps))
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            OverBudget::States(states) => write!(f, "over the budget of {states} states"),
            OverBudget::Steps(steps) => write!(f, "over the budget of {steps} construction steps"),
        }
    }
}
