//! Attempts at the places that a prefilter points to.
//!
//! Correct for any pattern, since every match holds the piece that the prefilter looks for, and the
//! lead only bounds where attempts begin. It pays because a vector scan reads a byte dozens of times
//! faster than a DFA, and an attempt knows its start, which spares the backward pass.

use super::budgets::Use;
use super::linear::{self, Linear};
use super::planner::{Planner, Searcher};
use crate::error::Error;
use crate::expr::sets::Sets;
use crate::expr::{Expr, facts};
use crate::literals::frequency::{self, Audience};
use crate::literals::pieces::{Finder, Piece};
use crate::literals::scans::{Offer, Target};
use crate::literals::shapes;
use crate::options::Engine;
use regex_aot_runtime::byte_set::ByteSet;
use regex_aot_runtime::machine::Forward;
use regex_aot_runtime::store::Link;
use regex_aot_runtime::strategy::guided::Guided;
use regex_aot_runtime::strategy::lead::Lead;
use std::sync::Arc;

/// If more places than this pass the best scan, it is quicker to try them all.
const MAX_SCAN_CYCLES: f32 = 40.0;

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
    let counts_chars = !sets.all().iter().any(|set| set.raw);
    let first = if facts::is_nullable(expr) {
        ByteSet::ALL
    } else {
        facts::first_bytes(expr, sets)
    };
    let mut absorbed = absorbed(expr, sets);
    if planner.classes.alphabet.carriage_return.is_some() {
        absorbed = absorbed.bytes().filter(|&byte| byte != b'\r').collect();
    }

    let mut lead = Lead {
        stretches: Vec::new().into(),
        min_len: 0,
        counts_chars,
    };
    let scan = planner
        .options
        .prefilter
        .then(|| best_scan(expr, sets, first, counts_chars))
        .flatten();
    let prefilter = scan.map(|(mut piece, offer)| {
        let place = if piece.lead.is_empty() {
            "at the start of"
        } else {
            "inside"
        };
        planner.report.note(
            "prefilter",
            format!("{} ({}), {place} a match", offer.name, offer.detail),
        );
        planner.report.uses(offer.name);
        if !piece.lead.is_empty() {
            planner.report.uses("inner piece");
        }
        piece.lead.reverse();
        (lead.stretches, lead.min_len) = (piece.lead.into(), piece.lead_min);
        Link::Shared((offer.build)())
    });
    let guided = Arc::new(Guided {
        min_len: planner.length.min,
        prefilter,
        lead,
        first,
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

/// The piece and the scan for it that are expected to cost least.
fn best_scan(
    expr: &Expr,
    sets: &Sets,
    first: ByteSet,
    counts_chars: bool,
) -> Option<(Piece, Offer)> {
    let audience = if matches_ascii(expr, sets) {
        Audience::MOSTLY_LATIN
    } else {
        Audience::OTHER_SCRIPT
    };
    let offers = Finder {
        sets,
        audience,
        counts_chars,
    }
    .candidates(expr)
    .into_iter()
    .filter_map(|piece| {
        let target = Target {
            shapes: &piece.shapes,
            hull: shapes::hull(&piece.shapes),
            audience,
            hit_cycles: piece.hit_cycles(),
        };
        target.best_offer().map(|offer| (piece, offer))
    });
    let without = 4.0 + MAX_SCAN_CYCLES * audience.weigh(frequency::of(first));
    offers
        .min_by(|a, b| a.1.cycles.total_cmp(&b.1.cycles))
        .filter(|(_, offer)| offer.cycles < without.max(MAX_SCAN_CYCLES))
}

fn matches_ascii(expr: &Expr, sets: &Sets) -> bool {
    match expr {
        Expr::Set(id) => sets[*id].ranges.first().is_some_and(|range| range.0 < 0x80),
        Expr::Alt(branches) => branches.iter().any(|branch| matches_ascii(branch, sets)),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr
            .children()
            .iter()
            .all(|child| matches_ascii(child, sets)),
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
