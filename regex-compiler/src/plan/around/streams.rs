//! The streams of a pattern that sees past its matches.

use super::Shared;
use crate::costs::budgets::Use;
use crate::error::Error;
use crate::expr::Expr;
use crate::lookaround::reach;
use crate::nfa::thompson;
use crate::plan::automata::Automata;
use crate::plan::forms;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Search;
use regex_aot_runtime::stream::chunked::Chunked;
use regex_aot_runtime::stream::held::HeldBack;
use std::sync::Arc;

/// The folded NFA answers yes or no, and the text of a match is held back.
pub(crate) fn chunked(
    automata: &Automata<'_>,
    search: &Link<dyn Search>,
    shared: &Shared,
) -> Result<Chunked, Error> {
    let facts = automata.facts;
    let (expr, sets) = (&facts.classes.expr, &facts.classes.sets);
    let has_nfa =
        facts.classes.remainder.as_ref().is_some_and(|remainder| remainder.folded.is_some());
    let forward =
        (has_nfa && facts.allows_dfas()).then(|| automata.search_dfa(Use::Spare).ok()).flatten();
    let nfa = match forward {
        None if has_nfa => forms::simulation(automata)?.nfa,
        _ => Link::Shared(Arc::new(thompson::as_written(
            &Expr::Alt(Vec::new()),
            &facts.classes,
            false,
        ))),
    };
    let held_back = shared.backtracking.clone().map(|backtracking| {
        Link::Shared(Arc::new(HeldBack {
            search: search.clone(),
            backtracking: Link::Shared(backtracking),
            behind: reach::of_arounds(expr, sets, true),
            ahead: reach::of_attempt(expr, sets),
            tests: !has_nfa,
        }) as _)
    });
    let forward = forward.map(|built| Link::Shared(built.table));
    Ok(Chunked { search: search.clone(), nfa, forward, attempt: None, tail: None, held_back })
}
