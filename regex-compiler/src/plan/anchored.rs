//! Patterns tied to an end of the haystack.
//!
//! Correct when every match passes `\A`, or `\z`. It pays because one run decides, with no scan and
//! no second pass, and most haystacks that do not match fail within a few bytes.

use super::automata::Automata;
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, validator};
use crate::costs::budgets::Use;
use crate::costs::forms::Heat;
use crate::error::Error;
use crate::expr::facts::{is_anchored_at_end, is_anchored_at_start, last_bytes};
use crate::options::Engine;
use regex_aot_runtime::automata::nfa::lazy::Mode;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::strategy::anchored::{FromEnd, FromStart};

pub(super) fn from_start(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let (facts, mut notes) = (automata.facts, Notes::default());
    // Over the alphabet, `(?<![\s\S])` can turn out to be an anchor too.
    if !is_anchored_at_start(&facts.classes.expr) {
        return Ok(None);
    }
    let (attempt, name) = forms::attempt(automata, Heat::Warm, &mut notes)?;
    let reason = format!("every match starts at 0, so one run of {name} decides");
    let max_len =
        if is_anchored_at_end(&facts.pattern.expr) { facts.length.max } else { usize::MAX };
    let search = FromStart { min_len: facts.length.min, max_len, ends: facts.ends(), attempt };
    let mut searcher = Searcher::of(search, Notes::engine("from start", &reason).and(notes));
    searcher.test = validator::improve_test(automata, searcher.test, &mut searcher.notes);
    Ok(Some(searcher))
}

/// Not for a set, since the reverse automaton does not know which member it has read.
pub(super) fn from_end(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    Ok(if automata.facts.is_set { None } else { backwards(automata) })
}

/// The search from the end. For a set, only its test is right.
pub(super) fn backwards(automata: &Automata<'_>) -> Option<Searcher> {
    let facts = automata.facts;
    let is_free = matches!(facts.options.engine, Engine::Auto | Engine::Lazy);
    if !is_free || !is_anchored_at_end(&facts.pattern.expr) {
        return None;
    }
    let mut notes =
        Notes::engine("from end", "every match ends at the end, so one backward run decides");
    let backward = match facts.allows_dfas().then(|| automata.backward_dfa(Use::Main)) {
        Some(Ok(built)) if forms::keeps_table(automata, &built, Heat::Warm) => {
            forms::backward(facts, built, Heat::Warm, &mut notes)
        }
        _ if facts.allows_lazy() => {
            Link::Shared(forms::lazy(automata, Mode::Backward, &mut notes) as _)
        }
        _ => return None,
    };
    let last = facts.outer_bytes(last_bytes);
    let mut searcher = Searcher::of(FromEnd { last, backward }, notes);
    searcher.test = validator::improve_test(automata, searcher.test, &mut searcher.notes);
    Some(searcher)
}
