//! Groups that are the branches of an alternation, as in a lexer written as one pattern:
//! `(?<number>[0-9]+)|(?<name>[a-z]+)|\s+`.
//!
//! Correct when every group is a whole branch: the branch that wins then decides them all. It pays
//! because a plain DFA can name that branch, while a tagged one has registers for every group.

use super::automata::{Automata, describe};
use super::facts::Facts;
use super::forms;
use super::report::Notes;
use crate::alphabet::Classes;
use crate::costs::forms::{Heat, MIN_BRANCH_GROUPS};
use crate::expr::{Expr, Pattern};
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Capture;
use regex_aot_runtime::strategy::branch_groups::BranchGroups;
use std::sync::Arc;

pub(super) fn plan(automata: &Automata<'_>, notes: &mut Notes) -> Option<Link<dyn Capture>> {
    let (facts, alphabet) = (automata.facts, &automata.facts.classes.alphabet);
    // A stream may end its haystack one unit after a match, where such units cannot be classified.
    (facts.is_auto()
        && facts.pattern.group_names.len() > MIN_BRANCH_GROUPS
        && facts.classes.remainder.is_none()
        && alphabet.carriage_return.is_none()
        && !matches!(alphabet.units, Units::BytesInContext { .. })
        && matches!(automata.attempt_dfa_so_far(), Some(Ok(_))))
    .then_some(())?;
    let Expr::Alt(branches) = facts.classes.with_groups.as_ref()? else { return None };
    let (mut groups, mut members) = (Vec::new(), Vec::new());
    for (index, branch) in branches.iter().enumerate() {
        let (group, body) = match branch {
            Expr::Group(group, body) => (u16::try_from(*group).ok()?, &**body),
            body => (0, body),
        };
        (!body.any(&|inner| matches!(inner, Expr::Group(..)))).then_some(())?;
        groups.push(group);
        members.push(Expr::concat([body.clone(), Expr::Accept(index as u32)]));
    }
    let set = Facts {
        pattern: Pattern { members: members.len(), ..facts.pattern.clone() },
        classes: Classes { expr: Expr::alt(members), with_groups: None, ..facts.classes.clone() },
        class_bytes: facts.class_bytes.clone(),
        is_set: true,
        ..*facts
    };
    let built = Automata::new(&set).attempt_dfa();
    notes.note("branch DFA", describe(&built));
    let built = built.ok()?;
    let table = Link::Shared(built.table.clone());
    let attempt = forms::forward(&set, built, Heat::Warm, notes);
    notes.uses("branch groups");
    notes.note("groups", "from the branch that matches");
    Some(Link::Shared(Arc::new(BranchGroups { attempt, table, groups: groups[..].into() })))
}
