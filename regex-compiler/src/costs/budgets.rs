//! How much each automaton may cost before the planner does without it.
//!
//! A step takes about 0.1 µs in the unoptimised macro. What a search runs all the time gets a large
//! budget, and what it only falls back on gets one small enough to go unnoticed in a build.

use crate::dfa::Budget;
use crate::options::{Engine, Options};

/// The default of `max_states` under `engine = table`.
const TABLE_STATES: usize = 20_000;

/// The default under `engine = code`, where rustc's time grows faster than the number of states.
const CODE_STATES: usize = 500;

/// Bit-parallel simulation of this many reading states is nearly as quick as a large table. With fewer,
/// no table is large.
pub(crate) const RIVAL_READERS: std::ops::RangeInclusive<usize> = 10..=128;

/// The most transitions of an attempt DFA that is read backwards to make a tail.
pub(crate) const MAX_REVERSED_CELLS: usize = 4096;

/// What an automaton is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// Every search runs it.
    Main,
    /// It finds groups.
    Groups,
    /// Only bad luck or a stream runs it, or another engine would be nearly as quick.
    Spare,
}

pub(crate) fn budget(options: &Options, purpose: Use) -> Budget {
    match (options.max_states, options.engine, purpose) {
        (Some(states), ..) => Budget::of_states(states),
        (_, Engine::Code, _) => Budget::of_states(CODE_STATES),
        (_, Engine::Table, Use::Main) => Budget::of_states(TABLE_STATES),
        (.., Use::Groups) => Budget { states: 4_000, steps: 1_500_000 },
        // Without a heap there is no lazy DFA, so a table is worth more.
        (.., Use::Spare) if options.heap => Budget { states: 1_000, steps: 100_000 },
        _ => Budget { states: 10_000, steps: 4_000_000 },
    }
}
