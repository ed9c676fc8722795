//! The automata that streams use at the edges of chunks.

use super::automata::{Automata, Built, describe};
use super::facts::Facts;
use super::forms;
use super::report::Notes;
use super::searcher::Searcher;
use crate::costs::budgets::{MAX_REVERSED_CELLS, Use};
use crate::costs::forms::Heat;
use crate::dfa::layout::Outputs;
use crate::error::Error;
use crate::expr::Expr;
use crate::nfa::thompson;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::lazy::Mode;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Backward;
use regex_aot_runtime::strategy::rules::tail::RuleTail;
use regex_aot_runtime::stream::chunked::Chunked;
use regex_aot_runtime::stream::tail::Tail;
use std::sync::Arc;

pub(crate) fn plan(
    automata: &Automata<'_>,
    searcher: &Searcher,
) -> Result<(Chunked, Notes), Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    if let Some(shared) = &searcher.around {
        return Ok((super::around::streams::chunked(automata, &searcher.search, shared)?, notes));
    }
    if searcher.is_taken_apart {
        let rules = Link::Shared(automata.parts().rules.clone());
        let (search, nfa) = (searcher.search.clone(), Link::Shared(automata.nfa().clone()));
        let tail = Some(Link::Shared(Arc::new(RuleTail { rules }) as _));
        return Ok((
            Chunked { search, nfa, forward: None, attempt: None, tail, held_back: None },
            notes,
        ));
    }
    let tries_dfas = facts.allows_dfas() && (searcher.all_words.is_none() || !facts.options.heap);
    let is_kept = |built: &Built| forms::keeps_table(automata, built, Heat::Warm);
    let attempt = tries_dfas.then(|| automata.attempt_dfa().ok()).flatten().filter(is_kept);
    let forward =
        tries_dfas.then(|| automata.search_dfa(Use::Spare).ok()).flatten().filter(is_kept);
    let nfa = match forward {
        Some(_) => Link::Shared(automata.nfa().clone()),
        None => forms::simulation(automata)?.nfa,
    };
    // An anchored pattern has one attempt, which the ordinary search cannot speed up.
    let has_tail = !nfa.anchored && facts.favours_speed();
    let tail = has_tail.then(|| tail(automata, attempt.as_ref(), &mut notes)).flatten();
    let [attempt, forward] = [attempt, forward].map(|built| Some(Link::Shared(built?.table)));
    Ok((
        Chunked { search: searcher.search.clone(), nfa, forward, attempt, tail, held_back: None },
        notes,
    ))
}

/// Most tails are a few bytes, and a lazy DFA will do. A long loop needs a table, which can scan.
fn tail(
    automata: &Automata<'_>,
    attempt: Option<&Built>,
    notes: &mut Notes,
) -> Option<Link<dyn Backward>> {
    let facts = automata.facts;
    if let Some(attempt) =
        attempt.filter(|built| !facts.options.heap || !built.table.skips.is_empty())
    {
        let nfa = exact_tail(facts, attempt)
            .unwrap_or_else(|| thompson::backward_prefixes(&facts.classes));
        let built = automata.build_dfa(&nfa, false, Use::Spare);
        notes.note("tail DFA", describe(&built));
        if let Ok(built) = built {
            let exits = (0..built.dfa.state_count()).map(|state| exits(facts, &built, state));
            let exits = Vec::from_iter(exits)[..].into();
            return Some(Link::Shared(Arc::new(Tail { table: Link::Shared(built.table), exits })));
        }
    }
    facts
        .options
        .heap
        .then(|| Link::Shared(forms::lazy(automata, Mode::Tail, &mut Notes::default()) as _))
}

/// The NFA knows nothing of preference, so to it an attempt of `(?s)<!--.*?-->` never ends. The
/// attempt DFA knows better.
fn exact_tail(facts: &Facts<'_>, Built { dfa, .. }: &Built) -> Option<Nfa> {
    let mut has_lazy_loop = false;
    facts.pattern.expr.walk(&mut |node| {
        has_lazy_loop |=
            matches!(node, Expr::Repeat(repeat) if !repeat.greedy && repeat.max.is_none())
    });
    (has_lazy_loop && dfa.next.len() <= MAX_REVERSED_CELLS)
        .then(|| thompson::backward_prefixes_of(dfa, &facts.classes))
}

/// The entry of [`Tail::exits`] for `state`.
fn exits(facts: &Facts<'_>, built: &Built, state: usize) -> u32 {
    let stays = Outputs::Replaceable.quiet_loop(&built.dfa, state);
    let leaving = stays.and_then(|stays| facts.class_bytes.exits(stays));
    match leaving
        .filter(|bytes| bytes.len() <= 3)
        .map(|bytes| Vec::from_iter(bytes.bytes()))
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
