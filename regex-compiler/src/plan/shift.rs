//! Answers `is_match` with a shift DFA.
//!
//! Correct whenever the DFA has few enough states. It pays where every byte must be read and none
//! can be skipped, as in validation: it takes a cycle a byte and has no branch to mispredict.

use super::automata::Built;
use super::facts::Facts;
use super::report::Notes;
use crate::dfa::shift::pack;
use crate::options::Engine;
use regex_aot_runtime::automata::dfa::shift::Shift;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Test;
use std::sync::Arc;

/// A quicker test than `general`, which runs `built`, if there is one.
pub(super) fn improve_test(
    facts: &Facts<'_>,
    built: &Built,
    general: Link<dyn Test>,
    notes: &mut Notes,
) -> Link<dyn Test> {
    of(facts, built, &general).map_or(general, |shift| {
        notes.uses("shift DFA");
        notes.note("is_match", "a shift DFA");
        Link::Shared(Arc::new(shift))
    })
}

/// `built` as a shift DFA, if it fits one and that pays.
pub(super) fn of(facts: &Facts<'_>, built: &Built, general: &Link<dyn Test>) -> Option<Shift> {
    let is_free =
        matches!(facts.options.engine, Engine::Auto | Engine::Table) && facts.favours_speed();
    // A vector scan beats it on a long loop.
    let has_rival =
        !built.table.skips.is_empty() || (facts.length.max != usize::MAX && facts.is_auto());
    (is_free && !has_rival)
        .then(|| pack(&built.dfa, &facts.classes.alphabet, facts.ends(), general.clone()))?
}
