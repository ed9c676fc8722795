//! Answers `is_match` with a shift DFA.
//!
//! Correct whenever the DFA has few enough states. It pays where every byte must be read and none
//! can be skipped, as in validation: it takes a cycle a byte and has no branch to mispredict.

use super::planner::{Planner, Searcher};
use crate::dfa::shift::pack;
use crate::expr::facts;
use crate::options::Engine;
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

pub(super) fn improve_test(planner: &mut Planner<'_>, mut searcher: Searcher) -> Searcher {
    let is_anchored = facts::is_anchored_at_start(&planner.pattern.expr);
    let has_prefilter = !planner.tests_linearly
        && searcher.guide.as_ref().is_some_and(|guide| guide.prefilter.is_some());
    let built = if is_anchored { &planner.attempt_dfa } else { &planner.search_dfa };
    let (Engine::Auto | Engine::Table, false, Some(Ok(built))) =
        (planner.options.engine, has_prefilter, built)
    else {
        return searcher;
    };
    // Straight-line code beats it on a short fixed form, and a vector scan on a long loop.
    let has_rival = !built.table.skips.is_empty()
        || (planner.length.max != usize::MAX && planner.options.engine == Engine::Auto);
    if let Some(shift) = (!has_rival)
        .then(|| pack(&built.dfa, &planner.classes.alphabet, searcher.test.clone()))
        .flatten()
    {
        planner.report.uses("shift");
        planner.report.note("is_match", "a shift DFA");
        searcher.test = Link::Shared(Arc::new(shift));
    }
    searcher
}
