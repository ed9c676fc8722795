//! Attempts at the places that a prefilter points to.
//!
//! Correct for any pattern, since every match holds the piece that the prefilter looks for, and the
//! lead only bounds where attempts begin. It pays because a vector scan reads a byte dozens of times
//! faster than a DFA, and an attempt knows its start, which spares the backward pass.

use super::budgets::Use;
use super::linear::{self, Linear};
use super::planner::{Planner, Searcher};
use super::prefilter::{self, Guide};
use super::sweep;
use crate::error::Error;
use crate::expr::sets::SetId;
use crate::expr::{Expr, facts};
use crate::options::Engine;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::Forward;
use regex_aot_runtime::strategy::guided::Guided;
use std::sync::Arc;

/// A guide that is expected to cost more cycles a byte than this is weak.
const WEAK_CYCLES: f32 = 0.5;

pub(super) fn plan(planner: &mut Planner<'_>) -> Result<Searcher, Error> {
    let is_backtrack = planner.options.engine == Engine::Backtrack;
    // Attempts go byte by byte, so in text they must not be able to match inside a character.
    let may_split = planner.options.text && facts::may_split_characters(&planner.pattern.expr);
    if may_split || !(planner.options.prefilter || is_backtrack) {
        let linear = linear::plan(planner, Use::Main, true)?;
        planner
            .report
            .engine(linear.strategy, &format!("{}, with no prefilter", linear.description));
        return Ok(linear.searcher);
    }
    let (attempt, name) = planner.attempt()?;
    let guide = prefilter::plan(planner);
    // Behind a weak guide, the linear search is likely to do much of the work.
    let is_weak = guide.cycles > WEAK_CYCLES;
    let linear =
        linear::plan(planner, if planner.demands_dfa() { Use::Main } else { Use::Spare }, is_weak)?;
    Ok(over(planner, (attempt, name), guide, linear))
}

/// A guided search that makes its attempts with the named automaton, and falls back on `linear`.
pub(super) fn over(
    planner: &mut Planner<'_>,
    (attempt, name): (Link<dyn Forward>, &str),
    guide: Guide,
    linear: Linear,
) -> Searcher {
    planner.report.engine("guided", &format!("attempts by {name} at likely starts"));
    planner.report.note("fallback", format!("{}, if attempts cost too much", linear.description));
    let opening = opening_repeat(&planner.pattern.expr);
    let mut absorbed = opening.map_or(ByteSet::EMPTY, |id| planner.pattern.sets[id].single_bytes());
    if planner.classes.alphabet.carriage_return.is_some() {
        absorbed = absorbed.bytes().filter(|&byte| byte != b'\r').collect();
    }
    let Guide { prefilter, lead, first, previous, cycles } = guide;
    let guided = Arc::new(Guided {
        min_len: planner.length.min,
        prefilter,
        lead,
        first,
        previous,
        absorbed,
        attempt,
        waste_per_byte: linear.cost,
        linear_search: linear.searcher.search,
        linear_test: linear.searcher.test.clone(),
    });
    // A test needs no start, so attempts have only their guide to offer.
    planner.tests_linearly = linear.cost <= 2
        && cycles > 3.0 * linear.cost as f32
        && planner.options.engine == Engine::Auto;
    let test = if planner.tests_linearly {
        linear.searcher.test
    } else {
        Link::Shared(guided.clone() as _)
    };
    let search = sweep::plan(planner, &guided, cycles, opening)
        .unwrap_or_else(|| Link::Shared(guided.clone()));
    Searcher { test, search, guide: Some(guided) }
}

/// The set of an unbounded repeat of a class that opens the pattern.
fn opening_repeat(expr: &Expr) -> Option<SetId> {
    let Expr::Repeat(repeat) = expr.items().first()? else {
        return None;
    };
    match (&repeat.sub, repeat.max) {
        (Expr::Set(id), None) => Some(*id),
        (sub, _) if repeat.min > 0 => opening_repeat(sub),
        _ => None,
    }
}
