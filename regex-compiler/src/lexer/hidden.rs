//! Finds the rules of a set that `find` can never give.
//!
//! A rule wins if the DFA that tries one start can accept it and then die without accepting again. In
//! `["[a-z]+", "if"]` under `longest`, the state after `if` accepts the earlier rule, so no state
//! accepts the later.

use crate::alphabet::Classes;
use crate::collections::{Set, ascending};
use crate::dfa::determinize::{Determinized, determinize};
use crate::dfa::{Budget, DEAD, Dfa};
use crate::error::Error;
use crate::expr::{Pattern, Role};
use crate::nfa::thompson;
use crate::options::Options;
use regex_aot_runtime::automata::nfa::subset::Order;

/// The default of `max_states` here.
const STATES: usize = 10_000;

/// A rule that never wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HiddenRule {
    /// Its index.
    pub rule: usize,
    /// The rules that win where it matches, ascending. There are none if it matches nothing, and
    /// `None` if the automaton that would tell is over budget.
    pub winners: Option<Vec<usize>>,
}

/// The hidden rules among `patterns`, or `None` if their DFA is over budget, or cannot see as far as
/// their look-around.
pub fn hidden_rules(
    patterns: &[&str],
    options: &Options,
) -> Result<Option<Vec<HiddenRule>>, Error> {
    let pattern = Pattern::new(patterns, Role::Members, options)?;
    let classes = Classes::new(&pattern, options)?;
    if classes.remainder.as_ref().is_some_and(|remainder| remainder.self_contained().is_none()) {
        return Ok(None);
    }
    let nfa = thompson::forward(&classes, pattern.longest);
    let budget = Budget::of_states(options.max_states.unwrap_or(STATES));
    let order = if pattern.longest { Order::Longest } else { Order::First };
    let Ok(Determinized { dfa, .. }) = determinize(&nfa, order, false, budget) else {
        return Ok(None);
    };
    let may_fail = may_fail(&dfa);
    let (mut wins, mut cell) = (vec![false; patterns.len() + 1], 0);
    while cell < dfa.next.len() {
        wins[dfa.outputs[cell] as usize] |= may_fail[dfa.next[cell] as usize];
        cell += 1;
    }
    let hidden: Vec<usize> = (0..patterns.len()).filter(|rule| !wins[rule + 1]).collect();
    let all = (!hidden.is_empty()).then(|| determinize(&nfa, Order::All, false, budget).ok());
    let winners = all.flatten().and_then(|all| winners(&dfa, &may_fail, &all, &hidden, budget));
    let describe = |(index, &rule): (usize, &usize)| HiddenRule {
        rule,
        winners: winners.as_ref().map(|winners| winners[index].clone()),
    };
    Ok(Some(hidden.iter().enumerate().map(describe).collect()))
}

/// For each state, whether some text kills it with no further accept. The end of the text is a class.
fn may_fail(dfa: &Dfa) -> Vec<bool> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for (cell, &output) in dfa.outputs.iter().enumerate() {
        if output == 0 {
            sources[dfa.next[cell] as usize].push(cell / dfa.columns);
        }
    }
    let (mut may_fail, mut pending) = (vec![false; sources.len()], vec![DEAD as usize]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut may_fail[state], true) {
            pending.append(&mut sources[state]);
        }
    }
    may_fail
}

/// For each of `hidden`, the rules that can be the last accepted by `dfa` when that rule matches.
/// `all` accepts every rule that matches, and runs beside `dfa`.
fn winners(
    dfa: &Dfa,
    may_fail: &[bool],
    all: &Determinized,
    hidden: &[usize],
    budget: Budget,
) -> Option<Vec<Vec<usize>>> {
    let mut winners = vec![Vec::new(); hidden.len()];
    // A state of each automaton, and the last output of `dfa`.
    let mut pending: Vec<_> =
        (0..8).map(|kind| (all.dfa.starts[kind], dfa.starts[kind], 0)).collect();
    let mut seen = Set::new();
    while let Some(place @ (beside, state, last)) = pending.pop() {
        if beside == DEAD || !seen.insert(place) {
            continue;
        }
        (seen.len() <= budget.states).then_some(())?;
        for class in 0..dfa.columns {
            let (next, output) =
                (dfa.next_of(state as usize)[class], dfa.outputs_of(state as usize)[class]);
            let last = if output == 0 { last } else { output };
            pending.push((all.dfa.next_of(beside as usize)[class], next, last));
            for &rule in all.pattern_sets.get(all.dfa.outputs_of(beside as usize)[class]) {
                let Ok(index) = hidden.binary_search(&(rule as usize)) else { continue };
                match last.checked_sub(1).filter(|_| may_fail[next as usize]) {
                    Some(winner) => winners[index].push(winner as usize),
                    None => winners[index].extend(winners_after(dfa, may_fail, next)),
                }
                winners[index] = ascending(std::mem::take(&mut winners[index]));
            }
        }
    }
    Some(winners)
}

/// The nearest rules that can win after `state`, which is sure to accept again.
fn winners_after(dfa: &Dfa, may_fail: &[bool], state: u32) -> Vec<usize> {
    let (mut winners, mut seen, mut pending) = (Vec::new(), Set::new(), vec![state]);
    while let Some(state) = pending.pop() {
        if state == DEAD || !seen.insert(state) {
            continue;
        }
        for (&next, &output) in
            dfa.next_of(state as usize).iter().zip(dfa.outputs_of(state as usize))
        {
            match output.checked_sub(1).filter(|_| may_fail[next as usize]) {
                Some(winner) => winners.push(winner as usize),
                None => pending.push(next),
            }
        }
    }
    ascending(winners)
}
