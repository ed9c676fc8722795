//! The groups of a pattern that sees past its matches, or that has groups in a look-around.

use super::attempts::{by_context, contexts, usable};
use super::is_bounded;
use crate::error::Error;
use crate::lookaround::Remainder;
use crate::lookaround::hoist::Hoisted;
use crate::nfa::folded::Saves;
use crate::nfa::thompson;
use crate::plan::automata::Automata;
use crate::plan::groups::tagged_dfa;
use crate::plan::report::Notes;
use crate::plan::searcher::Searcher;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::Groups;
use regex_aot_runtime::roles::machine::Capture;
use regex_aot_runtime::strategy::around::attempts::{InnerGroups, WithInnerGroups};
use regex_aot_runtime::strategy::around::backtracking::Backtracking;
use regex_aot_runtime::strategy::around::guided::AroundGroups;
use regex_aot_runtime::strategy::groups::GroupsInSpan;
use std::sync::Arc;

/// The part that finds groups, unless the ordinary ones will do.
pub(crate) fn plan(
    automata: &Automata<'_>,
    searcher: &Searcher,
    notes: &mut Notes,
) -> Result<Option<Link<dyn Groups>>, Error> {
    let facts = automata.facts;
    let (Some(shared), Some(remainder)) = (&searcher.around, &facts.classes.remainder) else {
        return Ok(None);
    };
    let (guide, linear) = (Link::Shared(shared.guide.clone()), shared.backtracking.clone());
    let tagged = tagged(automata, remainder, notes);
    let groups: Arc<dyn Groups> = match (tagged, linear) {
        (Some(tagged), Some(linear)) => {
            Arc::new(AroundGroups { guide, tagged, linear_groups: Link::Shared(linear) })
        }
        (Some(tagged), None) if is_bounded(facts, remainder) => {
            let in_span = GroupsInSpan { search: searcher.search.clone(), capture: tagged.clone() };
            Arc::new(AroundGroups { guide, tagged, linear_groups: Link::Shared(Arc::new(in_span)) })
        }
        (_, None) => {
            return Err(super::needs_heap(
                facts,
                "finding the groups of this pattern with its look-around",
            ));
        }
        (None, Some(linear)) if linear.guide.is_some() => linear,
        (None, Some(linear)) => {
            notes.note("groups", "backtracking, where an attempt has found a match");
            Arc::new(Backtracking {
                script: linear.script.clone(),
                guide: Some(guide),
                relaxed: shared.attempt.clone(),
                ..*linear
            })
        }
    };
    Ok(Some(Link::Shared(groups)))
}

/// The tagged DFAs that try one start.
fn tagged(
    automata: &Automata<'_>,
    remainder: &Remainder,
    notes: &mut Notes,
) -> Option<Link<dyn Capture>> {
    let facts = automata.facts;
    let folded = usable(facts, remainder).filter(|_| !remainder.has_inner_groups)?;
    let (contexts, slots) =
        (Arc::new(contexts(facts, folded)), 2 * facts.pattern.group_names.len());
    let outer = by_context(facts, (folded, &contexts), Saves::Groups, |nfa| {
        tagged_dfa(automata, &nfa, slots, true, "groups", notes)
    })?;
    let outer = Link::Shared(Arc::new(outer) as Arc<dyn Capture>);
    if remainder.hoisted.is_empty() {
        return Some(outer);
    }
    let inner = |&Hoisted { ref expr, first_group, groups, back }: &Hoisted| {
        let (nfa, slots) = (thompson::as_written(expr, &facts.classes, false), 2 * groups as usize);
        let tagged = tagged_dfa(automata, &nfa, 2 + slots, true, "inner groups", notes)?;
        Some(InnerGroups { tagged, first_slot: 2 * first_group as usize, slots, back })
    };
    let inner: Vec<_> = remainder.hoisted.iter().map(inner).collect::<Option<_>>()?;
    notes.uses("inner groups");
    Some(Link::Shared(Arc::new(WithInnerGroups { outer, inner: inner.into() })))
}
