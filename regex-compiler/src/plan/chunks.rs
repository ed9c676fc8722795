//! The automata that streams use at the edges of chunks.

use super::automata::{Built, lazy};
use super::budgets::Use;
use super::planner::{Planner, Searcher};
use crate::dfa::layout::Skipping;
use crate::expr::Expr;
use crate::nfa::thompson;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Backward;
use regex_aot_runtime::stream::chunked::Chunked;
use regex_aot_runtime::stream::tail::Tail;
use std::sync::Arc;

/// The most transitions of an attempt DFA that is read backwards to make a tail.
const MAX_REVERSED_CELLS: usize = 4096;

pub(super) fn plan(planner: &mut Planner<'_>, searcher: &Searcher) -> Chunked {
    let tries_dfas =
        planner.builds_dfas() && (planner.all_words.is_none() || !planner.options.heap);
    if tries_dfas {
        // A search that needed no such DFA has not built it yet.
        let _ = planner.attempt_dfa();
    }
    let forward = tries_dfas
        .then(|| planner.search_dfa(Use::Spare).ok())
        .flatten()
        .map(|built| Link::Shared(built.table));
    let nfa = if forward.is_some() { Link::Shared(planner.nfa()) } else { planner.simulated_nfa() };
    // An anchored pattern has one attempt, which the ordinary search cannot speed up.
    let tail = (!nfa.anchored).then(|| tail(planner, forward.is_some())).flatten();
    let attempt =
        planner.attempt_dfa.clone().and_then(Result::ok).map(|built| Link::Shared(built.table));
    Chunked {
        test: searcher.test.clone(),
        search: searcher.search.clone(),
        nfa,
        forward,
        attempt,
        tail,
    }
}

fn tail(planner: &mut Planner<'_>, tries_dfa: bool) -> Option<Link<dyn Backward>> {
    let nfa = exact_tail(planner).unwrap_or_else(|| thompson::backward_prefixes(&planner.classes));
    if let Some(Ok(built)) =
        tries_dfa.then(|| planner.build_dfa("tail DFA", &nfa, false, Use::Spare))
    {
        let exits: Vec<u32> =
            (0..built.dfa.state_count()).map(|state| exits(planner, &built, state)).collect();
        return Some(Link::Shared(Arc::new(Tail {
            table: Link::Shared(built.table),
            exits: exits[..].into(),
        })));
    }
    planner.options.heap.then(|| Link::Shared(lazy(Arc::new(nfa), false) as _))
}

/// The NFA knows nothing of preference, so to it an attempt of `(?s)<!--.*?-->` never ends. The
/// attempt DFA knows better.
fn exact_tail(planner: &Planner<'_>) -> Option<Nfa> {
    let mut has_lazy_loop = false;
    planner.pattern.expr.walk(&mut |node| {
        has_lazy_loop |=
            matches!(node, Expr::Repeat(repeat) if !repeat.greedy && repeat.max.is_none())
    });
    let dfa = &planner.attempt_dfa.as_ref()?.as_ref().ok()?.dfa;
    (has_lazy_loop && dfa.next.len() <= MAX_REVERSED_CELLS)
        .then(|| thompson::backward_prefixes_of(dfa, &planner.classes))
}

/// The entry of [`Tail::exits`] for `state`.
fn exits(planner: &Planner<'_>, built: &Built, state: usize) -> u32 {
    let (next, outputs) = (built.dfa.next_of(state), built.dfa.outputs_of(state));
    let stays = |class: usize| Skipping::Overridden.allows(state, next, outputs, class);
    let leaving = (state != 0 && next.contains(&(state as u32)))
        .then(|| planner.class_bytes.exits(stays))
        .flatten();
    match leaving
        .filter(|bytes| bytes.len() <= 3)
        .map(|bytes| bytes.bytes().collect::<Vec<_>>())
        .as_deref()
    {
        // With no exits, any byte will do to search for.
        Some([]) => 1,
        Some(&[first, ref rest @ ..]) => u32::from_le_bytes([
            1,
            first,
            *rest.first().unwrap_or(&first),
            *rest.last().unwrap_or(&first),
        ]),
        None => 0,
    }
}
