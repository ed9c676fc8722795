//! How a set tells which of its patterns match.

use super::budgets::{Use, budget};
use super::planner::{Planner, Searcher};
use crate::dfa::determinize::determinize;
use crate::dfa::layout::Skipping;
use regex_aot_runtime::dfa::which::TableWhich;
use regex_aot_runtime::nfa::lazy::Lazy;
use regex_aot_runtime::nfa::state_set::SimulatedWhich;
use regex_aot_runtime::nfa::subset::Order;
use regex_aot_runtime::pool::Pool;
use regex_aot_runtime::program::Which;
use regex_aot_runtime::store::Link;
use regex_aot_runtime::strategy::screened::Screened;
use std::sync::Arc;

pub(super) fn plan(planner: &mut Planner<'_>, searcher: &Searcher) -> Link<dyn Which> {
    let (name, which): (_, Arc<dyn Which>) = if let Some(all_words) = planner.all_words.take() {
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
        ("set simulation", Arc::new(SimulatedWhich { nfa: planner.simulated_nfa() }))
    };
    planner.report.uses(name);
    planner.report.note("matches", name);
    let which = Link::Shared(which);
    if searcher.guide.as_ref().is_some_and(|guide| guide.prefilter.is_some()) {
        return Link::Shared(Arc::new(Screened { search: searcher.search.clone(), which }));
    }
    which
}

fn table(planner: &mut Planner<'_>) -> Option<TableWhich> {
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
    Some(TableWhich {
        table,
        bounds: bounds[..].into(),
        members: members[..].into(),
        patterns: planner.pattern.members,
    })
}
