//! A set or a large alternation, taken apart.
//!
//! Correct for rules without look-around. It pays where they are many and each has something rare to
//! scan for: its cost follows the hits, where a DFA for them all is large or thrashes.

use super::automata::Automata;
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use crate::costs::rules::{
    FEW_BRANCHES, MANY_RULES, RARE_RATE, WEAK_RATE, beats_dfa, beats_lazy_dfa,
};
use crate::error::Error;
use crate::expr::Expr;
use crate::expr::facts::{is_anchored_at_end, is_anchored_at_start};
use crate::rules::{Parts, take_apart};
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::strategy::rules::groups::RuleGroups;
use std::borrow::Cow;

/// The most rules that the report lists.
const LISTED_RULES: usize = 20;

/// The members of a set, each with its groups, or else the one pattern.
pub(super) fn members<'a>(facts: &'a Facts<'_>) -> &'a [Expr] {
    match facts.pattern.members {
        1 => std::slice::from_ref(&facts.pattern.with_groups),
        _ => facts.pattern.with_groups.children(),
    }
}

/// The members, taken apart. One that cannot be is left out, and never matches.
pub(super) fn parts(facts: &Facts<'_>) -> Parts {
    let mut rules = Cow::Borrowed(members(facts));
    for (index, _) in members(facts).iter().enumerate().filter(|(_, rule)| rule.has_forms()) {
        rules.to_mut()[index] = Expr::Alt(Vec::new());
    }
    take_apart(&rules, &facts.pattern.sets, facts.pattern.longest, facts.options)
}

/// The part that finds the groups of those members.
pub(super) fn groups(automata: &Automata<'_>) -> RuleGroups {
    let parts = automata.parts();
    RuleGroups {
        rules: Link::Shared(parts.rules.clone()),
        tagged: Link::Shared(parts.tagged.clone()),
    }
}

/// How many rules there are in effect: the members, or the branches of the widest alternation.
fn width(facts: &Facts<'_>) -> usize {
    let branches = |item: &Expr| if let Expr::Alt(branches) = item { branches.len() } else { 1 };
    facts.pattern.expr.items().iter().map(branches).max().unwrap_or(1)
}

fn may_scan(facts: &Facts<'_>) -> bool {
    facts.is_auto() && facts.options.heap && facts.options.prefilter
}

fn is_allowed(facts: &Facts<'_>) -> bool {
    may_scan(facts) && !facts.pattern.with_groups.has_forms()
}

/// Whether the parts should tell which rules match, in place of a lazy DFA.
pub(super) fn beats_lazy(automata: &Automata<'_>) -> bool {
    may_scan(automata.facts) && beats_lazy_dfa(automata.parts().hit_rate(), width(automata.facts))
}

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let (facts, width) = (automata.facts, width(automata.facts));
    if width < if facts.is_set { 2 } else { FEW_BRANCHES } || !is_allowed(facts) {
        return Ok(None);
    }
    // One backward run decides such a pattern.
    if !facts.is_set && is_anchored_at_end(&facts.pattern.expr) {
        return Ok(None);
    }
    // What stands around an alternation may be all that a scan needs.
    let parts = facts.pattern.expr.items().iter().filter(|item| !matches!(item, Expr::Look(_)));
    let is_surrounded = parts.count() > 1;
    // A DFA for words is a trie, and one that is anchored reads a few bytes. Both are hard to beat.
    let has_repeats = facts.pattern.expr.any(&|node| matches!(node, Expr::Repeat(_)));
    let is_worth_it = width >= MANY_RULES
        && has_repeats
        && !is_surrounded
        && !is_anchored_at_start(&facts.pattern.expr)
        && beats_dfa(automata.parts().hit_rate(), width);
    if !is_worth_it && (automata.attempt_dfa().is_ok() || !beats_lazy(automata)) {
        return Ok(None);
    }
    let rules = &automata.parts().rules;
    // What surrounds a few branches is run again for each hit, so that takes a rare piece outside them.
    let has_rare_piece =
        rules.cuts.cells().len() < FEW_BRANCHES && automata.parts().hit_rate() <= RARE_RATE;
    if is_surrounded && width < MANY_RULES && !has_rare_piece {
        return Ok(None);
    }
    let (windows, words) = (rules.windows.entries.cells().len(), rules.forward.words.cells().len());
    let mut notes =
        Notes::engine("rules", "one scan for what the rules require, then the rule that was hit");
    notes.note(
        "rules",
        format!("{windows} windows after {} cuts; {words} words of NFA", rules.cuts.cells().len()),
    );
    let searcher = Searcher::new(Link::Shared(rules.clone()), Link::Shared(rules.clone()), notes);
    Ok(Some(Searcher { is_taken_apart: true, ..searcher }))
}

/// The members that the scan can do little for, which are the ones to rewrite, and a line on them.
pub(super) fn weak_rules(automata: &Automata<'_>) -> (Vec<usize>, Notes) {
    let (rules, rates) = (members(automata.facts), &automata.parts().hit_rates);
    let weak = Vec::from_iter((0..rules.len()).filter(|&rule| rates[rule] > WEAK_RATE));
    let listed = Vec::from_iter(weak.iter().take(LISTED_RULES).map(usize::to_string)).join(", ");
    let mut notes = Notes::default();
    notes.note(
        "weak rules",
        match weak.len() {
            0 => "none".into(),
            1..=LISTED_RULES => format!("no usable literal in {listed}"),
            count => format!("no usable literal in {listed} and {} more", count - LISTED_RULES),
        },
    );
    (weak, notes)
}
