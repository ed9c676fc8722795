//! Patterns tied to an end of the haystack.
//!
//! Correct when every match passes `\A`, or `\z`. It pays because one run decides, with no scan and
//! no second pass, and most haystacks that do not match fail within a few bytes.

use super::budgets::Use;
use super::planner::{Planner, Searcher};
use crate::error::Error;
use crate::expr::facts;
use crate::options::Engine;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::strategy::anchored::{FromEnd, FromStart};

pub(super) fn from_start(planner: &mut Planner<'_>) -> Result<Option<Searcher>, Error> {
    if !facts::is_anchored_at_start(&planner.pattern.expr) {
        return Ok(None);
    }
    let (attempt, name) = planner.attempt()?;
    planner
        .report
        .engine("from start", &format!("every match starts at 0, so one run of {name} decides"));
    let max_len = if facts::is_anchored_at_end(&planner.pattern.expr) {
        planner.length.max
    } else {
        usize::MAX
    };
    Ok(Some(Searcher::of(FromStart { min_len: planner.length.min, max_len, attempt })))
}

/// Not for a set, since the reverse automaton does not know which member it has read.
pub(super) fn from_end(planner: &mut Planner<'_>) -> Result<Option<Searcher>, Error> {
    let is_free = matches!(planner.options.engine, Engine::Auto | Engine::Lazy);
    if !is_free || planner.is_set || !facts::is_anchored_at_end(&planner.pattern.expr) {
        return Ok(None);
    }
    let backward = match planner.builds_dfas().then(|| planner.backward_dfa(Use::Main)) {
        Some(Ok(built)) => planner.backward_form(built, true),
        _ if planner.allows_lazy() => {
            let nfa = planner.backward_nfa();
            Link::Shared(planner.lazy(nfa, false) as _)
        }
        _ => return Ok(None),
    };
    planner.report.engine("from end", "every match ends at the end, so one backward run decides");
    Ok(Some(Searcher::of(FromEnd { backward })))
}
