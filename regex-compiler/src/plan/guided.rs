//! Attempts at the places that a prefilter points to.
//!
//! Correct for any pattern, since every match holds the piece that the prefilter looks for, and the
//! lead only bounds where attempts begin. It pays because a vector scan reads a byte dozens of times
//! faster than a DFA, and an attempt knows its start, which spares the backward pass.

use super::budgets::Use;
use super::linear::{self, Linear};
use super::planner::{Planner, Searcher};
use super::prefilter;
use crate::error::Error;
use crate::expr::sets::Sets;
use crate::expr::{Expr, facts};
use crate::literals::fences;
use crate::options::Engine;
use regex_aot_runtime::byte_set::ByteSet;
use regex_aot_runtime::machine::Forward;
use regex_aot_runtime::store::Link;
use regex_aot_runtime::strategy::guided::Guided;
use std::sync::Arc;

pub(super) fn plan(planner: &mut Planner<'_>) -> Result<Searcher, Error> {
    let is_backtrack = planner.options.engine == Engine::Backtrack;
    // Attempts go byte by byte, so in text they must not be able to match inside a character.
    let may_split = planner.options.text && facts::may_split_characters(&planner.pattern.expr);
    if may_split || !(planner.options.prefilter || is_backtrack) {
        let linear = linear::plan(planner, Use::Main)?;
        planner.report.engine(
            linear.strategy,
            &format!("{}, with no prefilter", linear.description),
        );
        return Ok(linear.searcher);
    }
    let (attempt, name) = planner.attempt()?;
    let linear = linear::plan(
        planner,
        if planner.demands_dfa() {
            Use::Main
        } else {
            Use::Spare
        },
    )?;
    Ok(over(planner, attempt, name, linear))
}

/// A guided search that makes its attempts with `attempt`, and falls back on `linear`.
pub(super) fn over(
    planner: &mut Planner<'_>,
    attempt: Link<dyn Forward>,
    name: &str,
    linear: Linear,
) -> Searcher {
    planner
        .report
        .engine("guided", &format!("attempts by {name} at likely starts"));
    planner.report.note(
        "fallback",
        format!("{}, if attempts cost too much", linear.description),
    );
    let (expr, sets) = (&planner.pattern.expr, &planner.pattern.sets);
    let first = if facts::is_nullable(expr) {
        ByteSet::ALL
    } else {
        facts::first_bytes(expr, sets)
    };
    let mut absorbed = absorbed(expr, sets);
    if planner.classes.alphabet.carriage_return.is_some() {
        absorbed = absorbed.bytes().filter(|&byte| byte != b'\r').collect();
    }

    let terminator = if planner.options.within_lines {
        planner.options.line_terminator
    } else {
        b'\n'
    };
    let previous = fences::before(expr, sets, terminator);
    let (prefilter, lead) = prefilter::plan(planner, first, previous, terminator);
    let guided = Arc::new(Guided {
        min_len: planner.length.min,
        prefilter,
        lead,
        first,
        previous,
        absorbed,
        attempt,
        patience: linear.cost,
        linear_search: linear.searcher.search,
        linear_test: linear.searcher.test,
    });
    Searcher {
        test: Link::Shared(guided.clone()),
        search: Link::Shared(guided.clone()),
        guide: Some(guided),
    }
}

/// The single bytes of an unbounded repeat of a class that opens the pattern.
fn absorbed(expr: &Expr, sets: &Sets) -> ByteSet {
    match expr.items().first() {
        Some(Expr::Repeat(repeat)) => match (&repeat.sub, repeat.max) {
            (Expr::Set(id), None) => sets[*id].single_bytes(),
            (sub, _) if repeat.min > 0 => absorbed(sub, sets),
            _ => ByteSet::EMPTY,
        },
        _ => ByteSet::EMPTY,
    }
}
