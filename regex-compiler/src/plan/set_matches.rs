//! How a set tells which of its patterns match.

use super::automata::{Automata, Built, describe};
use super::own_plans::OwnPlans;
use super::report::Notes;
use super::searcher::Searcher;
use super::{forms, rules};
use crate::costs::budgets::{Use, budget};
use crate::dfa::determinize::determinize;
use crate::dfa::layout::Outputs;
use crate::error::Error;
use regex_aot_runtime::automata::dfa::set_table::SetTable;
use regex_aot_runtime::automata::nfa::lazy::Mode;
use regex_aot_runtime::automata::nfa::state_set::SetSimulation;
use regex_aot_runtime::automata::nfa::subset::Order;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::SetMatcher;
use regex_aot_runtime::strategy::from_first_match::FromFirstMatch;
use std::sync::Arc;

/// If the rules that look around are run by their `own` plans, those also serve the `searcher`'s test.
pub(super) fn plan(
    automata: &Automata<'_>,
    searcher: &mut Searcher,
    own: Option<&OwnPlans>,
) -> Result<(Link<dyn SetMatcher>, Notes), Error> {
    let mut notes = Notes::default();
    let by_rules = || match own {
        Some(own) => Link::Shared(own.tests.clone() as _),
        None => Link::Shared(automata.parts().rules.clone() as _),
    };
    let (name, mut matcher): (_, Link<dyn SetMatcher>) =
        if let Some(all_words) = &searcher.all_words {
            ("set words", all_words.clone())
        } else if let Some(backtracking) = super::around::set_matcher(automata.facts, searcher) {
            match rules::beats_lazy(automata) {
                true => ("rules", by_rules()),
                false => ("look-around backtracking", backtracking),
            }
        } else if searcher.is_taken_apart {
            ("rules", by_rules())
        } else if let Some(table) = table(automata, &mut notes) {
            ("set table", Link::Shared(Arc::new(table)))
        } else if rules::beats_lazy(automata) {
            ("rules", by_rules())
        } else if automata.facts.allows_lazy() {
            ("set lazy", Link::Shared(forms::lazy(automata, Mode::Set, &mut notes)))
        } else {
            (
                "set simulation",
                Link::Shared(Arc::new(SetSimulation { nfa: forms::simulation(automata)?.nfa })),
            )
        };
    if let (Some(own), "rules") = (own, name) {
        searcher.test = Link::Shared(own.tests.clone());
    }
    notes.uses(name);
    notes.note("matches", name);
    let has_scan = searcher.guidance.as_ref().is_some_and(|(guide, _)| guide.prefilter.is_some());
    if has_scan && name != "rules" {
        matcher =
            Link::Shared(Arc::new(FromFirstMatch { search: searcher.search.clone(), matcher }));
    }
    Ok((matcher, notes))
}

fn table(automata: &Automata<'_>, notes: &mut Notes) -> Option<SetTable> {
    let facts = automata.facts;
    if !facts.allows_dfas() || matches!(automata.attempt_dfa_so_far(), Some(Err(_))) {
        return None;
    }
    let result = determinize(automata.nfa(), Order::All, true, budget(facts.options, Use::Groups));
    let built = result.as_ref().map(|result| Built::new(&result.dfa, facts, Outputs::Each, true));
    let built = built.map_err(|over| *over);
    notes.note("set DFA", describe(&built));
    let (sets, mut bounds, mut members) = (result.ok()?.pattern_sets, vec![0], Vec::new());
    for id in 0..sets.count() as u32 {
        members.extend_from_slice(sets.get(id));
        bounds.push(members.len() as u32);
    }
    Some(SetTable {
        table: Link::Shared(built.ok()?.table),
        bounds: bounds[..].into(),
        members: members[..].into(),
        patterns: facts.pattern.members,
    })
}
