//! The automata that run a folded NFA which sees past its matches.

use crate::costs::budgets::Use;
use crate::costs::forms::Heat;
use crate::lookaround::fold::Folded;
use crate::lookaround::{Remainder, reach};
use crate::nfa::folded::{self, Saves};
use crate::plan::automata::Automata;
use crate::plan::facts::Facts;
use crate::plan::forms;
use crate::plan::groups::tagged_dfa;
use crate::plan::report::Notes;
use regex_aot_runtime::automata::around::contexts::Contexts;
use regex_aot_runtime::automata::around::threads::{FoldedNfa, memory_words};
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::lazy::{Lazy, Mode};
use regex_aot_runtime::base::bits::INLINE_BITS;
use regex_aot_runtime::base::pool::Pool;
use regex_aot_runtime::base::scratch::STACK_WORDS;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::strategy::around::attempts::{ByContext, FixedEnd, TaggedEnd};
use regex_aot_runtime::strategy::around::simulated::AroundSimulation;
use std::sync::Arc;

/// The most contexts that get a DFA each.
const MAX_CONTEXTS: usize = 16;

/// The folded NFA, unless it cannot find the match: threads that have passed different ends merge, so
/// it cannot tell which is the longest.
pub(super) fn usable<'a>(facts: &Facts<'_>, remainder: &'a Remainder) -> Option<&'a Folded> {
    remainder.folded.as_ref().filter(|folded| !(folded.reads_on && facts.pattern.longest))
}

/// The automaton that reads the text before a start.
pub(super) fn contexts(facts: &Facts<'_>, folded: &Folded) -> Contexts {
    let dfa = folded.contexts.clone().unwrap_or_default();
    let behind = reach::of_arounds(&facts.classes.expr, &facts.classes.sets, true);
    Contexts { behind, next: dfa.next[..].into(), of_state: dfa.contexts.into() }
}

/// What `build` makes of the NFA of each context that has a match.
pub(super) fn by_context<T: ?Sized>(
    facts: &Facts<'_>,
    (folded, contexts): (&Folded, &Arc<Contexts>),
    saves: Saves,
    mut build: impl FnMut(Nfa) -> Option<Link<T>>,
) -> Option<ByContext<T>> {
    (folded.starts.len() <= MAX_CONTEXTS).then_some(())?;
    let mut automata = Vec::new();
    for (context, &start) in folded.starts.iter().enumerate() {
        let nfa = || {
            folded::attempts(folded, &facts.classes, saves, Some(context), facts.pattern.longest).0
        };
        automata.push(match folded.starts[..context].iter().position(|&other| other == start) {
            Some(earlier) => Option::clone(&automata[earlier]),
            None if start == 0 => None,
            None => Some(build(nfa())?),
        });
    }
    Some(ByContext {
        alphabet: facts.alphabet(),
        contexts: Link::Shared(contexts.clone()),
        automata: automata.into(),
    })
}

/// The DFAs that try one start.
pub(super) fn attempt(
    automata: &Automata<'_>,
    folded: &Folded,
    contexts: &Arc<Contexts>,
    notes: &mut Notes,
) -> Option<Link<dyn Forward>> {
    let facts = automata.facts;
    let slots = 2 + facts.pattern.members.next_power_of_two().ilog2() as usize;
    let fixed_len = facts.length.fixed().filter(|_| folded.reads_on && !facts.is_set);
    let needs_tags = folded.reads_on && fixed_len.is_none();
    let saves = if needs_tags { Saves::EndAndPattern } else { Saves::Nothing };
    let all = by_context(facts, (folded, contexts), saves, |nfa| {
        if needs_tags {
            let tagged = tagged_dfa(automata, &nfa, slots, true, "attempts", notes)?;
            return Some(Link::Shared(Arc::new(TaggedEnd { tagged, slots }) as Arc<dyn Forward>));
        }
        match facts.allows_dfas().then(|| automata.build_dfa(&nfa, false, Use::Main)) {
            Some(Ok(built)) => Some(forms::forward(facts, built, Heat::Warm, notes)),
            _ if facts.allows_lazy() && !facts.demands_dfa() => {
                let nfa = Link::Shared(Arc::new(nfa));
                Some(Link::Shared(
                    Arc::new(Lazy { nfa, mode: Mode::Attempt, caches: Pool::new() }) as _
                ))
            }
            _ => None,
        }
    })?;
    let attempt = match &all.automata[..] {
        [Some(only)] => only.clone(),
        _ => Link::Shared(Arc::new(all) as _),
    };
    Some(match fixed_len {
        Some(len) => Link::Shared(Arc::new(FixedEnd { attempt, len })),
        None => attempt,
    })
}

pub(super) fn folded_nfa(facts: &Facts<'_>, folded: &Folded, contexts: Arc<Contexts>) -> FoldedNfa {
    let (nfa, starts) =
        folded::attempts(folded, &facts.classes, Saves::End, None, facts.pattern.longest);
    FoldedNfa {
        nfa: Link::Shared(Arc::new(nfa)),
        starts: starts[..].into(),
        contexts: Link::Shared(contexts),
    }
}

/// The linear search that needs no heap, unless it is too large for the stack and there is none.
pub(super) fn simulation(
    facts: &Facts<'_>,
    folded: &Folded,
    contexts: &Arc<Contexts>,
) -> Option<AroundSimulation> {
    let nfa = folded_nfa(facts, folded, contexts.clone());
    let fits = memory_words(&nfa.nfa) <= STACK_WORDS && nfa.nfa.state_count() <= INLINE_BITS;
    let past_end =
        if folded.reads_on { reach::past_end(&facts.classes.expr, &facts.classes.sets) } else { 0 };
    (fits || facts.options.heap)
        .then(|| AroundSimulation { folded: Link::Shared(Arc::new(nfa)), past_end })
}
