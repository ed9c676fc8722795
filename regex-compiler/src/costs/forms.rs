//! Which form of an automaton pays for its bytes and its build time.

use regex_aot_runtime::automata::nfa::bit_parallel::BitNfa;

/// How much of a search's time an automaton is expected to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Heat {
    /// None, unless the haystack is unlucky.
    Cold,
    /// It reads the matches, and little else.
    Warm,
    /// It reads much of the haystack.
    Hot,
    /// It takes whole records apart, as the patterns written for a backtracker tend to.
    Hottest,
}

/// Whether a DFA of `states` should be code. A state of code takes ten times the bytes of its row in a
/// table, and milliseconds of an optimised build.
pub(crate) fn code_pays(states: usize, heat: Heat) -> bool {
    states
        <= match heat {
            Heat::Cold => 0,
            Heat::Warm => 12,
            Heat::Hot => 80,
            Heat::Hottest => 200,
        }
}

/// The heat of a tagged DFA for so many `groups`, the whole match included. With several, the pattern
/// takes a record apart, and a table would stop at each field. But rustc takes seconds over code that
/// makes thousands of `moves`.
pub(crate) fn heat_of_groups(groups: usize, moves: usize, is_fancy: bool) -> Heat {
    match groups > 4 && moves <= 1500 {
        true if is_fancy => Heat::Hottest,
        true => Heat::Hot,
        false => Heat::Warm,
    }
}

/// Whether a table of `table_bytes` is smaller than the NFA of `nfa_bytes` that could stand in for it,
/// with that NFA's share of its engine.
pub(crate) fn table_is_smaller(table_bytes: usize, nfa_bytes: usize) -> bool {
    table_bytes <= 2 * nfa_bytes + 256
}

/// What a byte costs each linear search, in steps of an attempt.
pub(crate) const STRIDED_STEPS: usize = 1;
pub(crate) const TABLE_STEPS: usize = 2;
pub(crate) const LAZY_STEPS: usize = 3;
pub(crate) const AHO_CORASICK_STEPS: usize = 8;
pub(crate) const SIMULATION_STEPS: usize = 40;

pub(crate) fn bit_parallel_steps(nfa: &BitNfa) -> usize {
    2 + nfa.words + nfa.jumps.cells().len() / 4
}

/// A filter that reads more words a step than this costs more than a warm lazy DFA saves.
pub(crate) fn bit_filter_pays(nfa: &BitNfa) -> bool {
    nfa.words + nfa.jumps.cells().len() / 2 <= 12
}

/// Leaving a table's loop for a scan costs about as much as ten steps, so a loop must be likely to last
/// longer than that.
pub(crate) const MIN_TABLE_STAY_ODDS: f32 = 0.92;

/// In code, a vector scan pays in a loop that a byte of text stays in at least this often.
pub(crate) const MIN_CODE_STAY_ODDS: f32 = 0.3;

/// Comparing more forms than this with the end of a haystack costs as much as a mispredicted branch.
pub(crate) const MAX_ENDINGS: usize = 8;

/// A haystack seldom starts with one of so few bytes by chance.
pub(crate) const FEW_FIRST_BYTES: usize = 4;

/// With fewer bytes of words than this, a DFA is quick to build, and quicker to run.
pub(crate) const MIN_TRIE_BYTES: usize = 1500;

/// The largest strided DFA. A program may have dozens, and a longer stride gains less and less.
pub(crate) const MAX_STRIDED_BYTES: usize = 4 << 10;

/// With fewer groups than this, each a branch, a tagged DFA has too few registers to be slow.
pub(crate) const MIN_BRANCH_GROUPS: usize = 4;
