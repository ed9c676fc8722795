//! How groups are found.
//!
//! A tagged DFA makes the attempts of the search itself where there are attempts, so that a match is
//! read once. Otherwise it, or past its budget an NFA engine, reads the match again.

use super::automata::{Built, fix_start};
use super::budgets::{Use, budget};
use super::code::TaggedCode;
use super::fixed_groups;
use super::planner::{Planner, Searcher};
use crate::dfa::layout::Skipping;
use crate::dfa::tag::{Tagged, tag};
use crate::nfa::thompson;
use crate::options::Engine;
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::automata::dfa::tagged::TaggedTable;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::backtrack::Backtrack;
use regex_aot_runtime::automata::nfa::simulation::Simulation;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Capture;
use regex_aot_runtime::roles::{Groups, Search};
use regex_aot_runtime::strategy::anchored::GroupsFromStart;
use regex_aot_runtime::strategy::groups::{GroupsInSpan, GuidedGroups};
use std::sync::Arc;

pub(super) fn plan(planner: &mut Planner<'_>, searcher: &Searcher) -> Link<dyn Groups> {
    let in_span = |search: &Link<dyn Search>, capture| {
        Link::<dyn Groups>::Shared(Arc::new(GroupsInSpan { search: search.clone(), capture }))
    };
    // An engine that was asked for by name finds the groups too, unless there are none.
    let is_free = planner.options.engine == Engine::Auto || planner.classes.with_groups.is_none();
    if let Some(fixed) = is_free.then(|| fixed_groups::plan(&planner.pattern)).flatten() {
        if !fixed.offsets.is_empty() {
            planner.report.uses("fixed groups");
            planner.report.note("groups", "at fixed distances from the ends of the match");
        }
        return in_span(&searcher.search, Link::Shared(Arc::new(fixed)));
    }
    let expr = planner.classes.with_groups.as_ref().unwrap_or(&planner.classes.expr);
    let nfa = Arc::new(thompson::as_written(expr, &planner.classes, planner.pattern.longest));
    let slots = 2 * planner.pattern.group_names.len();
    let Some(tagged) = tagged_dfa(planner, &nfa, slots) else {
        return in_span(&searcher.search, by_nfa(planner, nfa, slots));
    };
    if nfa.anchored {
        planner.report.uses("groups in one pass");
        return Link::Shared(Arc::new(GroupsFromStart { tagged }));
    }
    let Some(guide) = searcher.guide.clone() else {
        return in_span(&searcher.search, tagged);
    };
    planner.report.uses("groups in one pass");
    let linear = in_span(&guide.linear_search, tagged.clone());
    Link::Shared(Arc::new(GuidedGroups { guide: Link::Shared(guide), tagged, linear }))
}

fn tagged_dfa(planner: &mut Planner<'_>, nfa: &Nfa, slots: usize) -> Option<Link<dyn Capture>> {
    // A run that is cut off after a known match cannot classify a unit that depends on later ones.
    let alphabet = &planner.classes.alphabet;
    let looks_two_ahead = alphabet.carriage_return.is_some()
        || matches!(alphabet.units, Units::BytesInContext { .. });
    // It would hold all the states of the plain DFA.
    let is_hopeless = matches!(planner.attempt_dfa, Some(Err(_)));
    if !planner.builds_dfas() || looks_two_ahead || is_hopeless {
        return None;
    }
    let mut tagged = tag(nfa, slots, budget(planner.options, Use::Groups));
    tagged.iter_mut().for_each(|tagged| fix_start(&mut tagged.dfa, nfa));
    let dfa = tagged.as_ref().map(|tagged| &tagged.dfa).map_err(|over| *over);
    let built = planner.finish_dfa("tagged DFA", dfa, Skipping::Silent).ok()?;
    let tagged = tagged.ok()?;
    planner.registers = tagged.registers;
    let table = Arc::new(lay_out_actions(&built, &tagged));
    if !planner.prefers_code(&built.dfa) {
        planner.report.uses("tagged table");
        planner
            .report
            .note("groups", format!("a tagged DFA table, with {} registers", tagged.registers));
        return Some(Link::Shared(table));
    }
    planner.report.uses("tagged code");
    planner
        .report
        .note("groups", format!("a tagged DFA as code, with {} registers", tagged.registers));
    Some(Link::Shared(Arc::new(TaggedCode {
        code: planner.code_of(built),
        actions: tagged.actions,
        slots,
        table,
    })))
}

fn lay_out_actions(built: &Built, tagged: &Tagged) -> TaggedTable {
    let (mut bounds, mut moves) = (vec![0], Vec::new());
    for list in tagged.actions.iter().flat_map(|action| [&action.to_slots, &action.to_registers]) {
        moves.extend(list.iter().map(|[target, source]| target | source << 16));
        bounds.push(moves.len() as u32);
    }
    TaggedTable {
        table: Link::Shared(built.table.clone()),
        actions: bounds[..].into(),
        moves: moves[..].into(),
        registers: tagged.registers,
    }
}

fn by_nfa(planner: &mut Planner<'_>, nfa: Arc<Nfa>, slots: usize) -> Link<dyn Capture> {
    planner.report.uses("groups by NFA");
    planner.simulated.push((nfa.clone(), slots));
    let nfa = Link::Shared(nfa);
    if planner.options.engine == Engine::Nfa {
        planner.report.note("groups", "NFA simulation, inside each match");
        Link::Shared(Arc::new(Simulation { nfa }))
    } else {
        planner.report.note("groups", "backtracking, inside each match");
        Link::Shared(Arc::new(Backtrack { nfa }))
    }
}
