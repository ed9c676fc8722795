//! Gives an automaton the form that a program runs: a table, code, a lazy DFA or a simulation.
//!
//! Each function adds to `notes` the strategies that it uses.

use super::automata::{Automata, Built};
use super::code::{BackwardCode, Code, ForwardCode};
use super::facts::Facts;
use super::report::Notes;
use crate::costs::forms::{Heat, code_pays, table_is_smaller};
use crate::dfa::{Dfa, OverBudget};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::options::{Engine, Goal};
use regex_aot_runtime::automata::nfa::backtrack::Backtrack;
use regex_aot_runtime::automata::nfa::lazy::{Lazy, Mode};
use regex_aot_runtime::automata::nfa::simulation::Simulation;
use regex_aot_runtime::automata::nfa::{Nfa, pike};
use regex_aot_runtime::base::bits::INLINE_BITS;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::scratch::STACK_WORDS;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::{Backward, Forward};
use std::sync::Arc;

/// Whether `dfa` should be emitted as code.
pub(crate) fn becomes_code(facts: &Facts<'_>, dfa: &Dfa, heat: Heat) -> bool {
    // Patterns written for a backtracker tend to take whole lines apart, so attempts read most of them.
    let heat = if heat == Heat::Warm && facts.is_fancy() { Heat::Hot } else { heat };
    match facts.options.engine {
        Engine::Auto => facts.options.goal == Goal::Speed && code_pays(dfa.state_count(), heat),
        engine => engine == Engine::Code,
    }
}

/// Whether the table of `built` should be carried, rather than left to a lazy DFA.
pub(crate) fn keeps_table(automata: &Automata<'_>, built: &Built, heat: Heat) -> bool {
    let facts = automata.facts;
    let pays = match facts.favours_speed() {
        true => heat != Heat::Cold,
        false => table_is_smaller(built.table.cells.len(), automata.nfa().states.0.len()),
    };
    pays || facts.demands_dfa() || !facts.allows_lazy()
}

/// `built` as code or as a table.
pub(crate) fn forward(
    facts: &Facts<'_>,
    built: Built,
    heat: Heat,
    notes: &mut Notes,
) -> Link<dyn Forward> {
    if !built.table.skips.is_empty() {
        notes.uses("loop scan");
    }
    if !built.table.straights.0.is_empty() {
        notes.uses("straights");
    }
    if !becomes_code(facts, &built.dfa, heat) {
        notes.uses("table");
        return Link::Shared(built.table);
    }
    notes.uses("code");
    Link::Shared(Arc::new(ForwardCode(Code::of(built, facts))))
}

/// The same for a DFA that reads backwards.
pub(crate) fn backward(
    facts: &Facts<'_>,
    built: Built,
    heat: Heat,
    notes: &mut Notes,
) -> Link<dyn Backward> {
    if !becomes_code(facts, &built.dfa, heat) {
        return Link::Shared(built.table);
    }
    notes.uses("code");
    Link::Shared(Arc::new(BackwardCode(Code::of(built, facts))))
}

/// One of the pattern's DFAs, built as the input reaches it.
pub(crate) fn lazy(automata: &Automata<'_>, mode: Mode, notes: &mut Notes) -> Arc<Lazy> {
    notes.uses("lazy");
    Arc::new(Lazy { nfa: Link::Shared(automata.nfa().clone()), mode, caches: Pool::new() })
}

/// `nfa` for an engine that simulates it with `width` slots a thread, unless that needs a heap that is
/// not there.
pub(crate) fn simulated(
    facts: &Facts<'_>,
    nfa: &Arc<Nfa>,
    width: usize,
) -> Result<Link<Nfa>, Error> {
    let states = nfa.state_count();
    let needs_heap =
        (width == 1 && states > INLINE_BITS) || pike::memory_words(nfa, width) > STACK_WORDS;
    facts.check_heap(needs_heap, || {
        format!("simulating this pattern's NFA of {states} states needs the heap")
    })?;
    Ok(Link::Shared(nfa.clone()))
}

/// Pike's simulation of the pattern without its groups.
pub(crate) fn simulation(automata: &Automata<'_>) -> Result<Simulation, Error> {
    Ok(Simulation { nfa: simulated(automata.facts, automata.nfa(), 1)? })
}

/// The automaton that tries one start, and its name.
pub(crate) fn attempt(
    automata: &Automata<'_>,
    heat: Heat,
    notes: &mut Notes,
) -> Result<(Link<dyn Forward>, &'static str), Error> {
    let facts = automata.facts;
    match facts.allows_dfas().then(|| automata.attempt_dfa()) {
        Some(Ok(built)) if keeps_table(automata, &built, Heat::Hot) => {
            let is_code = becomes_code(facts, &built.dfa, heat);
            let name = if is_code { "a DFA as code" } else { "a DFA table" };
            return Ok((forward(facts, built, heat, notes), name));
        }
        Some(Err(over)) if facts.demands_dfa() => return Err(over_budget(facts, over)),
        _ => {}
    }
    Ok(if facts.options.engine == Engine::Backtrack {
        notes.uses("backtrack");
        (Link::Shared(Arc::new(Backtrack { nfa: simulation(automata)?.nfa })), "backtracking")
    } else if let Some(bits) = automata.exact_bits() {
        notes.uses("bit-parallel");
        (Link::Shared(bits), "bit-parallel simulation")
    } else if facts.allows_lazy() {
        (Link::Shared(lazy(automata, Mode::Attempt, notes)), "a lazy DFA")
    } else {
        (Link::Shared(Arc::new(simulation(automata)?)), "NFA simulation")
    })
}

/// The error for a DFA that the options demand.
pub(crate) fn over_budget(facts: &Facts<'_>, over: OverBudget) -> Error {
    let engine = facts.options.engine;
    let cause = format!(
        "the DFA for `engine = {engine}` is {over}; raise the budget with `max_states = N` (up to {}), or use \
         `engine = auto` to fall back to an NFA engine",
        limits::DFA_STATES
    );
    Error::new(ErrorKind::Engine, cause)
}
