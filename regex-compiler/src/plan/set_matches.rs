//! How a set tells which of its patterns match.

use super::budgets::{Use, budget};
use super::planner::{Planner, Searcher};
use crate::dfa::determinize::determinize;
use crate::dfa::layout::Skipping;
use regex_aot_runtime::automata::dfa::set_table::SetTable;
use regex_aot_runtime::automata::nfa::lazy::Lazy;
use regex_aot_runtime::automata::nfa::state_set::SetSimulation;
use regex_aot_runtime::automata::nfa::subset::Order;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::SetMatcher;
use regex_aot_runtime::strategy::from_first_match::FromFirstMatch;
use std::sync::Arc;

pub(super) fn plan(planner: &mut Planner<'_>, searcher: &Searcher) -> Link<dyn SetMatcher> {
    let (name, matcher): (_, Arc<dyn SetMatcher>) =
        if let Some(all_words) = planner.all_words.take() {
            ("set words", Arc::new(all_words))
        } else if let Some(table) = table(planner) {
            ("set table", Arc::new(table))
        } else if planner.allows_lazy() {
            (
                "set lazy",
                Arc::new(Lazy {
                    nfa: Link::Shared(planner.nfa()),
                    order: Order::All,
                    searches: true,
                    caches: Pool::new(),
                }),
            )
        } else {
            ("set simulation", Arc::new(SetSimulation { nfa: planner.simulated_nfa() }))
        };
    planner.report.uses(name);
    planner.report.note("matches", name);
    let matcher = Link::Shared(matcher);
    if searcher.guide.as_ref().is_some_and(|guide| guide.prefilter.is_some()) {
        return Link::Shared(Arc::new(FromFirstMatch { search: searcher.search.clone(), matcher }));
    }
    matcher
}

fn table(planner: &mut Planner<'_>) -> Option<SetTable> {
    if !planner.builds_dfas() || matches!(planner.attempt_dfa, Some(Err(_))) {
        return None;
    }
    let result =
        determinize(&planner.nfa(), Order::All, true, budget(planner.options, Use::Groups));
    let dfa = result.as_ref().map(|result| &result.dfa).map_err(|over| *over);
    let table = Link::Shared(planner.finish_dfa("set DFA", dfa, Skipping::Silent).ok()?.table);
    let (sets, mut bounds, mut members) = (result.ok()?.pattern_sets, vec![0], Vec::new());
    for id in 0..sets.count() as u32 {
        members.extend_from_slice(sets.get(id));
        bounds.push(members.len() as u32);
    }
    Some(SetTable {
        table,
        bounds: bounds[..].into(),
        members: members[..].into(),
        patterns: planner.pattern.members,
    })
}
