//! The compiler's constructions, each with its result as an [`Automaton`].
//!
//! Nothing is constructed here. Each file hands an automaton to one stage of the compiler, and
//! restates what comes back in the textbook's terms.

mod columns;
pub(crate) mod deterministic;
mod epsilon_free;
pub(crate) mod machine;
mod thompson;
pub mod tree;

pub use thompson::{nfa_of, parse};

use crate::automaton::Automaton;
use crate::error::Result;
use crate::limits;

/// A stage at which there is an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's NFA for a pattern, and a file as it is.
    Nfa,
    /// After ε-removal.
    EpsilonFree,
    /// After the subset construction.
    Dfa,
    /// After minimisation.
    Minimal,
}

/// How to build a DFA.
#[derive(Clone, Copy, Debug)]
pub struct DfaSettings {
    /// Whether to keep the sink state.
    pub complete: bool,
    /// The most states before minimisation.
    pub max_states: usize,
}

impl Default for DfaSettings {
    fn default() -> DfaSettings {
        DfaSettings { complete: false, max_states: limits::DEFAULT_DFA_STATES }
    }
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: [Stage; 4] = [Stage::Nfa, Stage::EpsilonFree, Stage::Dfa, Stage::Minimal];

    /// The value of `--stage`.
    pub fn word(self) -> &'static str {
        match self {
            Stage::Nfa => "nfa",
            Stage::EpsilonFree => "epsilon-free",
            Stage::Dfa => "dfa",
            Stage::Minimal => "minimal",
        }
    }

    /// What its automaton is called.
    pub fn title(self) -> &'static str {
        match self {
            Stage::Nfa => "NFA",
            Stage::EpsilonFree => "ε-free NFA",
            Stage::Dfa => "DFA",
            Stage::Minimal => "minimal DFA",
        }
    }

    /// What `nfa` is at this stage.
    pub fn build(self, nfa: &Automaton, settings: DfaSettings) -> Result<Automaton> {
        match self {
            Stage::Nfa => Ok(nfa.clone()),
            Stage::EpsilonFree => epsilon_free::build(nfa),
            Stage::Dfa => deterministic::subsets(nfa, settings),
            Stage::Minimal => deterministic::minimal(nfa, settings),
        }
    }
}
