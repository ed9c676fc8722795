//! The parts of a set.
//!
//! The searches are planned as for one pattern. The methods that need each rule by itself are served
//! by the rules taken apart, whatever the size of the set. They need the heap.

use super::automata::Automata;
use super::report::Notes;
use super::searcher::Searcher;
use super::{Plan, anchored, choose, chunks, facts_of, own_plans, rules, set_matches, trimmed};
use crate::collections::Map;
use crate::error::Error;
use crate::expr::facts::is_anchored_at_start;
use crate::expr::{Pattern, Role};
use crate::options::Options;
use regex_aot_runtime::api::empty_set::EMPTY_SET;
use regex_aot_runtime::api::program::{GroupInfo, OwnedSetProgram, SetCaptures};
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::sets::{EveryMatch, SetGroups};
use std::sync::Arc;

/// Compiles a set.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<Plan<OwnedSetProgram>, Error> {
    if let Some(list) = super::list::plan(patterns, Role::Members, options)? {
        return Ok(list.set(patterns));
    }
    let facts = &facts_of(patterns, Role::Members, options)?;
    let automata = &Automata::new(facts);
    let mut searcher = improve_test(automata, choose(automata)?);
    let own_plans = own_plans::plan(automata, patterns)?;
    let (matcher, match_notes) = set_matches::plan(automata, &mut searcher, own_plans.as_ref())?;
    // A set that could stream only with a heap is not refused for it: few programs stream.
    let (chunked, chunk_notes) = match chunks::plan(automata, &searcher) {
        Ok((chunked, notes)) => (Some(Link::Shared(Arc::new(chunked))), notes),
        Err(_) if !options.heap => (None, Notes::default()),
        Err(error) => return Err(error),
    };
    let notes = searcher.notes.and(match_notes).and(chunk_notes);
    let mut program = OwnedSetProgram {
        patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
        test: searcher.test,
        search: searcher.search,
        matcher,
        captures: Link::Static(EMPTY_SET.captures),
        every_match: Link::Static(EMPTY_SET.every_match),
        chunked,
    };
    let (weak_rules, weak_notes) = rules::weak_rules(automata);
    if options.heap {
        let (groups, every_match): (Link<dyn SetGroups>, Link<dyn EveryMatch>) = match own_plans {
            Some(own) => (Link::Shared(own.plans.clone()), Link::Shared(own.plans)),
            None => (
                Link::Shared(Arc::new(rules::groups(automata))),
                Link::Shared(automata.parts().rules.clone()),
            ),
        };
        (program.captures, program.every_match) = (captures(&facts.pattern, groups), every_match);
    }
    let mut plan = Plan::new(program, patterns, automata, notes.and(weak_notes));
    plan.report.weak_rules = weak_rules;
    Ok(plan)
}

/// `is_match` need not know the rule, so it can read backwards from an anchor that all rules have.
fn improve_test(automata: &Automata<'_>, mut searcher: Searcher) -> Searcher {
    let facts = automata.facts;
    let applies = facts.favours_speed()
        && !facts.pattern.expr.has_forms()
        && !is_anchored_at_start(&facts.pattern.expr);
    let Some(from_end) = applies.then(|| anchored::backwards(automata)).flatten() else {
        return trimmed::improve_test(facts, searcher);
    };
    searcher.test = from_end.test;
    searcher.notes.uses("from end");
    searcher.notes.note("is_match", from_end.notes.summary());
    searcher
}

fn captures(pattern: &Pattern, groups: Link<dyn SetGroups>) -> Link<SetCaptures> {
    let (mut infos, mut known) = (Vec::new(), Map::new());
    let index_of = |member @ (names, static_len): &(Vec<Option<String>>, Option<usize>)| {
        *known.get_or_make(member.clone(), |_| {
            let names =
                names.iter().map(|name| name.as_deref().map(|name| Link::Shared(name.into())));
            let info = GroupInfo { names: Vec::from_iter(names).into(), static_len: *static_len };
            infos.push(Link::Shared(Arc::new(info)));
            infos.len() as u16 - 1
        })
    };
    let info_of_pattern = Vec::from_iter(pattern.member_groups.iter().map(index_of))[..].into();
    Link::Shared(Arc::new(SetCaptures { groups, infos: infos.into(), info_of_pattern }))
}
