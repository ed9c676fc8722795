//! The automata that streams use at the edges of chunks.

use super::budgets::Use;
use super::planner::{Planner, Searcher};
use crate::nfa::thompson;
use regex_aot_runtime::dfa::table::BackwardTable;
use regex_aot_runtime::machine::Backward;
use regex_aot_runtime::program::Chunked;
use regex_aot_runtime::store::Link;
use std::sync::Arc;

pub(super) fn plan(planner: &mut Planner<'_>, searcher: &Searcher) -> Chunked {
    let tries_dfas =
        planner.builds_dfas() && (planner.all_words.is_none() || !planner.options.heap);
    let forward = tries_dfas
        .then(|| planner.search_dfa(Use::Spare).ok())
        .flatten()
        .map(|built| Link::Shared(built.table));
    let nfa = if forward.is_some() {
        Link::Shared(planner.nfa())
    } else {
        planner.simulated_nfa()
    };
    // An anchored pattern has one attempt, which the ordinary search cannot speed up.
    let tail = (!nfa.anchored)
        .then(|| tail(planner, forward.is_some()))
        .flatten();
    Chunked {
        search: searcher.search.clone(),
        nfa,
        forward,
        tail,
    }
}

fn tail(planner: &mut Planner<'_>, tries_dfa: bool) -> Option<Link<dyn Backward>> {
    let nfa = thompson::backward_prefixes(&planner.classes);
    if let Some(Ok(built)) =
        tries_dfa.then(|| planner.build_dfa("tail DFA", &nfa, false, Use::Spare))
    {
        return Some(Link::Shared(Arc::new(BackwardTable(Link::Shared(
            built.table,
        )))));
    }
    planner
        .options
        .heap
        .then(|| Link::Shared(super::automata::lazy(Arc::new(nfa), false) as _))
}
