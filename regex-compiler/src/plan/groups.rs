//! How groups are found.
//!
//! A tagged DFA makes the attempts of the search itself where there are attempts, so that a match is
//! read once. Otherwise it, or past its budget a lazy DFA or an NFA engine, reads the match again.

use super::automata::{Automata, describe, describe_table, fix_start};
use super::code::{Code, TaggedCode};
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use super::{around, branch_groups, fixed_groups, forms};
use crate::costs::budgets::{Use, budget};
use crate::costs::forms::{heat_of_groups, table_is_smaller};
use crate::dfa::minimize::minimize;
use crate::dfa::tag::tag;
use crate::dfa::tagged_layout::lay_out_tagged;
use crate::error::Error;
use crate::nfa::thompson;
use crate::options::Engine;
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::backtrack::Backtrack;
use regex_aot_runtime::automata::nfa::simulation::Simulation;
use regex_aot_runtime::automata::nfa::traced::Traced;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::scratch::STACK_WORDS;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Groups;
use regex_aot_runtime::roles::machine::Capture;
use regex_aot_runtime::strategy::anchored::GroupsFromStart;
use regex_aot_runtime::strategy::groups::{GroupsInSpan, GuidedGroups, NoGroups};
use std::sync::Arc;

pub(crate) fn plan(
    automata: &Automata<'_>,
    searcher: &Searcher,
) -> Result<(Link<dyn Groups>, Notes), Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    let in_span = |capture| {
        Link::<dyn Groups>::Shared(Arc::new(GroupsInSpan {
            search: searcher.search.clone(),
            capture,
        }))
    };
    if facts.pattern.group_names.len() == 1 {
        return Ok((Link::Shared(Arc::new(NoGroups { search: searcher.search.clone() })), notes));
    }
    // An engine that was asked for by name finds the groups too, unless there are none.
    let is_free = facts.is_auto() || facts.classes.with_groups.is_none();
    if let Some(fixed) = is_free.then(|| fixed_groups::plan(&facts.pattern)).flatten() {
        if !fixed.offsets.is_empty() {
            notes.uses("fixed groups");
            notes.note("groups", "at fixed distances from the ends of the match");
        }
        return Ok((in_span(Link::Shared(Arc::new(fixed))), notes));
    }
    if searcher.is_taken_apart {
        notes.note("groups", "backtracking through the branches, inside each match");
        return Ok((in_span(Link::Shared(automata.parts().tagged.clone())), notes));
    }
    if let Some(groups) = around::groups::plan(automata, searcher, &mut notes)? {
        return Ok((groups, notes));
    }
    let nfa = Arc::new(thompson::with_groups(&facts.classes, facts.pattern.longest));
    let slots = 2 * facts.pattern.group_names.len();
    let tagged = branch_groups::plan(automata, &mut notes)
        .or_else(|| tagged_dfa(automata, &nfa, slots, false, "groups", &mut notes));
    let Some(tagged) = tagged.or_else(|| traced(facts, &nfa, &mut notes)) else {
        return Ok((in_span(by_nfa(facts, &nfa, slots, &mut notes)?), notes));
    };
    let groups: Arc<dyn Groups> = match searcher.guidance.clone() {
        _ if nfa.anchored => Arc::new(GroupsFromStart { tagged }),
        Some((guide, linear_search)) => {
            Arc::new(GuidedGroups { guide: Link::Shared(guide), tagged, linear_search })
        }
        None => return Ok((in_span(tagged), notes)),
    };
    notes.uses("groups in one pass");
    Ok((Link::Shared(groups), notes))
}

/// The tagged DFA of `nfa`, which is reported under `topic`. If it `reads_on`, no run is cut off.
pub(super) fn tagged_dfa(
    automata: &Automata<'_>,
    nfa: &Nfa,
    slots: usize,
    reads_on: bool,
    topic: &'static str,
    notes: &mut Notes,
) -> Option<Link<dyn Capture>> {
    // A run that is cut off after a known match cannot classify a unit that depends on later ones.
    let (facts, alphabet) = (automata.facts, &automata.facts.classes.alphabet);
    let looks_two_ahead = alphabet.carriage_return.is_some()
        || matches!(alphabet.units, Units::BytesInContext { .. });
    // It would hold all the states of the plain DFA.
    let is_hopeless = matches!(automata.attempt_dfa_so_far(), Some(Err(_)));
    if !facts.allows_dfas() || (looks_two_ahead && !reads_on) || is_hopeless {
        return None;
    }
    let tagged = tag(nfa, slots, budget(facts.options, Use::Groups));
    let mut tagged =
        tagged.inspect_err(|&over| notes.note("tagged DFA", describe(&Err(over)))).ok()?;
    let (raw_states, registers) = (tagged.dfa.state_count() - 1, tagged.registers);
    fix_start(&mut tagged.dfa, nfa);
    tagged.dfa = minimize(&tagged.dfa).dfa;
    let (table, numbers) =
        lay_out_tagged(&tagged, facts.alphabet(), &facts.class_bytes, facts.favours_speed());
    notes.note("tagged DFA", describe_table(raw_states, &tagged.dfa, &table.table));
    let is_too_large =
        !facts.favours_speed() && !table_is_smaller(table.table.cells.len(), nfa.states.0.len());
    if facts.options.heap && is_too_large || !facts.options.heap && registers > STACK_WORDS {
        return None;
    }
    if !forms::becomes_code(
        facts,
        &tagged.dfa,
        heat_of_groups(slots / 2, tagged.moves_in_code(slots), facts.is_fancy()),
    ) {
        notes.uses("tagged table");
        notes.note(topic, format!("a tagged DFA table, with {registers} registers"));
        return Some(Link::Shared(Arc::new(table)));
    }
    notes.uses("tagged code");
    notes.note(topic, format!("a tagged DFA as code, with {registers} registers"));
    let dfa = Arc::new(tagged.dfa.spread_out(&numbers));
    let code = Code { dfa, table: table.table.clone(), class_bytes: facts.class_bytes.clone() };
    let (actions, table) = (tagged.actions, Arc::new(table));
    Some(Link::Shared(Arc::new(TaggedCode { code, actions, registers, slots, table })))
}

/// A lazy DFA that finds groups, where bytes may be spent on speed.
fn traced(facts: &Facts<'_>, nfa: &Arc<Nfa>, notes: &mut Notes) -> Option<Link<dyn Capture>> {
    (facts.allows_lazy() && facts.favours_speed()).then_some(())?;
    notes.uses("traced groups");
    notes.note("groups", "a lazy DFA, traced backwards from the match");
    Some(Link::Shared(Arc::new(Traced { nfa: Link::Shared(nfa.clone()), caches: Pool::new() })))
}

fn by_nfa(
    facts: &Facts<'_>,
    nfa: &Arc<Nfa>,
    slots: usize,
    notes: &mut Notes,
) -> Result<Link<dyn Capture>, Error> {
    notes.uses("groups by NFA");
    let nfa = forms::simulated(facts, nfa, slots)?;
    Ok(if facts.options.engine == Engine::Nfa {
        notes.note("groups", "NFA simulation, inside each match");
        Link::Shared(Arc::new(Simulation { nfa }))
    } else {
        notes.note("groups", "backtracking, inside each match");
        Link::Shared(Arc::new(Backtrack { nfa }))
    })
}
