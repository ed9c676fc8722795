//! The subset construction and minimisation.
//!
//! The compiler's DFA is made for searching: it reports a match on the transition after it, and has
//! a last column for the end of the input. Only that column tells whether the whole input matched, so
//! the other outputs are cleared. What is left is a textbook DFA, and minimises like one.

use super::DfaSettings;
use super::columns::Columns;
use super::machine::{Closures, UNKNOWN, edge_kind, labels_of, to_nfa};
use crate::automaton::{Automaton, Edge, State};
use crate::error::{Error, Result};
use crate::limits::{ENTRIES, SUBSET_STEPS};
use crate::symbols::Symbol;
use regex_aot_compiler::dfa::determinize::{Determinized, determinize};
use regex_aot_compiler::dfa::minimize::minimize;
use regex_aot_compiler::dfa::{Budget, DEAD, Dfa, OverBudget};
use regex_aot_compiler::limits::DFA_STATES;
use regex_aot_compiler::nfa::graph::GraphLabels;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::subset::Order;
use std::collections::HashMap;

/// The DFA that accepts what `nfa` matches as a whole. All its starts are the same.
pub(crate) fn whole_input_dfa(nfa: &Nfa, max_states: usize) -> Result<Determinized> {
    let budget = Budget { states: max_states.min(DFA_STATES), steps: SUBSET_STEPS.most };
    // In this order a match ends no path that began with it, and every match has the same output.
    let mut result = determinize(nfa, Order::Longest, false, budget).map_err(|over| match over {
        OverBudget::Steps(_) => SUBSET_STEPS.exceeded(),
        OverBudget::States(DFA_STATES) => {
            Error(format!("the DFA is over the limit of {DFA_STATES} states, which is the highest there is"))
        }
        OverBudget::States(most) => Error(format!(
            "the DFA is over the limit of {most} states; `--max-states` raises it, up to {DFA_STATES}"
        )),
    })?;
    let dfa = &mut result.dfa;
    dfa.starts = [dfa.starts[edge_kind(nfa).index()]; 8];
    for outputs in dfa.outputs.chunks_mut(dfa.columns) {
        outputs[..dfa.columns - 1].fill(0);
    }
    Ok(result)
}

/// Whether an input may end in `state`.
pub(crate) fn accepts(dfa: &Dfa, state: u32) -> bool {
    dfa.outputs_of(state as usize)[dfa.columns - 1] != 0
}

/// A DFA whose states are ε-closed sets.
struct Subsets {
    dfa: Dfa,
    /// The ε-closure of each state, as far as the first assertions.
    closures: Vec<Vec<usize>>,
    /// Whether each has such an assertion still to decide.
    undecided: Vec<bool>,
}

impl Subsets {
    fn new(source: &Automaton, labels: &GraphLabels, max_states: usize) -> Result<Subsets> {
        let Determinized { mut dfa, keys, .. } =
            whole_input_dfa(&to_nfa(source, labels, 0), max_states)?;
        let is_assertion =
            |edge: &Edge| matches!(source.symbols[edge.symbol], Symbol::Assertion(_));
        let asserts: Vec<bool> =
            source.states.iter().map(|state| state.edges.iter().any(is_assertion)).collect();

        // The compiler knows a subset by its states before the closure, so it may build one twice.
        let (mut finder, mut first_with) = (Closures::new(source, labels), HashMap::new());
        let (mut closures, mut undecided, mut same_as) = (Vec::new(), Vec::new(), Vec::new());
        let mut entries = 0;
        for state in 0..keys.count() as u32 {
            let key = keys.get(state);
            let closure = finder.of(key, UNKNOWN);
            entries += closure.len();
            ENTRIES.check(entries)?;
            let is_undecided = closure.iter().any(|&member| asserts[member]);
            let kind_behind = key.first().filter(|_| is_undecided);
            same_as.push(*first_with.entry((closure.clone(), kind_behind)).or_insert(state));
            closures.push(closure);
            undecided.push(is_undecided);
        }
        for state in dfa.next.iter_mut().chain(&mut dfa.starts) {
            *state = same_as[*state as usize];
        }
        Ok(Subsets { dfa, closures, undecided })
    }
}

/// The states that the start reaches, breadth first and the sink last, each with its number in `dfa`.
fn explore(
    dfa: &Dfa,
    columns: &Columns,
    complete: bool,
    prefix: char,
) -> Result<Vec<(usize, State)>> {
    let next = |state: u32| {
        (columns.shown.iter()).map(move |column| dfa.next_of(state as usize)[column.class])
    };
    let successors: Vec<Vec<usize>> = (0..dfa.state_count() as u32)
        .map(|state| {
            next(state)
                .filter(|&target| complete || target != DEAD)
                .map(|target| target as usize)
                .collect()
        })
        .collect();
    ENTRIES.check(successors.iter().map(Vec::len).sum())?;
    let seen = &mut vec![false; successors.len()];
    let mut order = crate::traversal::breadth_first(&successors, dfa.starts[0] as usize, seen);
    order.sort_by_key(|&state| state == DEAD as usize);
    let mut place_of = vec![0; successors.len()];
    (order.iter().enumerate()).for_each(|(place, &state)| place_of[state] = place);

    let describe = |state: u32| State {
        name: match state {
            DEAD => "sink".into(),
            _ => format!("{prefix}{}", place_of[state as usize]).into(),
        },
        accepts: accepts(dfa, state),
        edges: (next(state).enumerate().filter(|&(_, target)| complete || target != DEAD))
            .map(|(symbol, target)| Edge { symbol, target: place_of[target as usize] })
            .collect(),
        is_sink: state == DEAD,
        ..State::default()
    };
    Ok(order.into_iter().map(|state| (state, describe(state as u32))).collect())
}

pub(super) fn subsets(source: &Automaton, settings: DfaSettings) -> Result<Automaton> {
    let labels = labels_of(&[source])?;
    let subsets = Subsets::new(source, &labels, settings.max_states)?;
    let columns = Columns::new(source, &labels, settings.complete);
    let (mut states, mut remember) = (Vec::new(), Vec::new());
    for (id, state) in explore(&subsets.dfa, &columns, settings.complete, 'd')? {
        let nfa_states = Some(source.names(subsets.closures[id].iter().copied()).collect());
        states.push(State { nfa_states, ..state });
        remember.push(subsets.undecided[id]);
    }
    Ok(columns.automaton(states, &remember))
}

pub(super) fn minimal(source: &Automaton, settings: DfaSettings) -> Result<Automaton> {
    let labels = labels_of(&[source])?;
    let subsets = Subsets::new(source, &labels, settings.max_states)?;
    let columns = Columns::new(source, &labels, settings.complete);
    let minimized = minimize(&subsets.dfa);
    let mut merged = vec![(Vec::new(), Vec::new()); minimized.dfa.state_count()];
    for (id, state) in explore(&subsets.dfa, &columns, settings.complete, 'd')? {
        let (dfa_states, nfa_states) = &mut merged[minimized.merged_into[id] as usize];
        dfa_states.push(state.name);
        nfa_states.extend_from_slice(&subsets.closures[id]);
    }
    let mut states = Vec::new();
    for (id, state) in explore(&minimized.dfa, &columns, settings.complete, 'm')? {
        let (dfa_states, mut nfa_states) = std::mem::take(&mut merged[id]);
        nfa_states.sort();
        nfa_states.dedup();
        states.push(State {
            dfa_states: Some(dfa_states),
            nfa_states: Some(source.names(nfa_states).collect()),
            ..state
        });
    }
    Ok(columns.automaton(states, &[]))
}
