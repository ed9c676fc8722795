//! A repeat of one class: `\w+`, `[a-z]{8,13}`, `\b\d{4}\b`.
//!
//! Correct when the repeat is greedy and not empty, and any assertions stand at both ends and cannot
//! hold between two members, so that a match is a whole run. It pays because such matches are dense
//! and short, and an automaton mispredicts a branch at each end of each.

use super::automata::Automata;
use super::facts::Facts;
use super::report::Notes;
use super::searcher::Searcher;
use crate::collections::ascending;
use crate::error::Error;
use crate::expr::Expr;
use crate::expr::facts::is_anchored_at_end;
use crate::expr::sets::SetId;
use crate::literals::scans::nibbles;
use regex_aot_runtime::alphabet::Units;
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::prefilter::wide_members::WideMembers;
use regex_aot_runtime::strategy::runs::Runs;
use std::sync::Arc;

pub(super) fn plan(automata: &Automata<'_>) -> Result<Option<Searcher>, Error> {
    let facts = automata.facts;
    let applies = facts.is_auto() && facts.allows_scans() && !facts.is_set;
    // A scan would read all that comes before the one match.
    let applies = applies && !is_anchored_at_end(&facts.pattern.expr);
    Ok(applies.then(|| build(facts)).flatten().map(|runs| {
        let notes = Notes::engine(
            "class runs",
            "the pattern repeats one class, so vector masks give the matches",
        );
        // Without assertions, the first match to end has the fewest units.
        let shortest = (runs.boundary.is_none() && runs.max > runs.min)
            .then(|| Runs { max: runs.min, ..runs.clone() });
        let mut searcher = Searcher::of(runs, notes);
        searcher.test = shortest.map_or(searcher.test, |runs| Link::Shared(Arc::new(runs)));
        searcher
    }))
}

fn build(facts: &Facts<'_>) -> Option<Runs> {
    let (repeated, boundary) = match facts.pattern.expr.items() {
        [repeated] => (repeated, None),
        [Expr::Look(entry), repeated, Expr::Look(exit)] => (repeated, Some([*entry, *exit])),
        _ => return None,
    };
    let (id, min, max) = match repeated {
        Expr::Set(id) => (*id, 1, Some(1)),
        Expr::Repeat(repeat)
            if repeat.min > 0 && (repeat.greedy || repeat.max == Some(repeat.min)) =>
        {
            match repeat.sub {
                Expr::Set(id) => (id, repeat.min, repeat.max),
                _ => return None,
            }
        }
        _ => return None,
    };
    let (set, alphabet) = (&facts.pattern.sets[id], &facts.classes.alphabet);
    let (bytes, is_exact) = nibbles::covering(set.single_bytes());
    let depends_on_context =
        alphabet.carriage_return.is_some() && set.single_bytes().contains(b'\r');
    if !is_exact || depends_on_context || (set.is_wide() && facts.classes.are_bytes) {
        return None;
    }

    let is_member = |class: &usize| facts.classes.of_set[id].contains(&(*class as u32));
    let (members, others): (Vec<usize>, Vec<usize>) = (0..=alphabet.edge()).partition(is_member);
    let kinds = |classes: &[usize], of: &dyn Fn(usize) -> Kind| {
        let mut kinds: Vec<u8> = classes.iter().map(|&class| of(class).0).collect();
        kinds = ascending(kinds);
        kinds
    };
    let holds = |look: Look, before: &[usize], after: &[usize], expected: bool| {
        let after = kinds(after, &|class| alphabet.leading_kind(class));
        let mut before = kinds(before, &|class| alphabet.trailing_kind(class)).into_iter();
        before.all(|before| {
            after.iter().all(|&after| look.holds(Kind(before), Kind(after)) == expected)
        })
    };
    if boundary
        .is_some_and(|looks| !looks.iter().all(|&look| holds(look, &members, &members, false)))
    {
        return None;
    }
    let after_ascii: Vec<usize> = others
        .iter()
        .copied()
        .filter(|&class| !facts.class_bytes.direct[class].is_empty())
        .collect();
    let is_implied = |[entry, exit]: [Look; 2]| {
        holds(entry, &after_ascii, &members, true) && holds(exit, &members, &others, true)
    };
    Some(Runs {
        bytes,
        wide: set.is_wide().then(|| Link::Shared(Arc::new(wide_members(facts, id)))),
        alphabet: Link::Shared(alphabet.clone()),
        min: min as usize,
        max: max.map_or(usize::MAX, |max| max as usize),
        boundary,
        boundary_is_implied: boundary.is_some_and(is_implied) && alphabet.carriage_return.is_none(),
    })
}

pub(super) fn wide_members(facts: &Facts<'_>, id: SetId) -> WideMembers {
    debug_assert!(matches!(facts.classes.alphabet.units, Units::Chars { .. }));
    let mut two_byte = vec![0; 32 * 16];
    for &(first, last) in facts.pattern.sets[id].ranges.iter().take_while(|range| range.0 < 0x800) {
        for code_point in first.max(0x80) as usize..last.min(0x7FF) as usize + 1 {
            two_byte[code_point / 64 * 16 + code_point % 16] |= 1 << (code_point / 16 % 4);
        }
    }
    let mut classes = vec![0; facts.classes.alphabet.edge()];
    facts.classes.of_set[id].iter().for_each(|&class| classes[class as usize] = 1);
    WideMembers { two_byte: two_byte.into(), classes: classes.into() }
}
