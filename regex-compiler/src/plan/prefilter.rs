//! Decides where a guided search tries: by a scan, or by the bytes at and before each start.

use super::planner::Planner;
use super::scan_aids;
use crate::expr::sets::Sets;
use crate::expr::{Expr, Pattern, facts};
use crate::literals::choice::{Choice, Extent, choose};
use crate::literals::frequency::{self, Audience};
use crate::literals::pieces::{Finder, HIT_CYCLES, Piece};
use crate::literals::{fences, shapes};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::prefilter::with_context::WithContext;
use regex_aot_runtime::strategy::lead::Lead;
use std::sync::Arc;

/// What testing one start costs without a scan, in cycles.
const START_CYCLES: f32 = 3.0;

/// What an attempt costs when there is no scan to leave.
const ATTEMPT_CYCLES: f32 = 0.8 * HIT_CYCLES;

/// Where a search should try.
pub(super) struct Guide {
    /// The scan, if one beats trying each start that `first` and `previous` allow.
    pub(super) prefilter: Option<Link<dyn Prefilter>>,
    pub(super) lead: Lead,
    pub(super) first: ByteSet,
    pub(super) previous: ByteSet,
    /// The cycles that a byte of text is expected to cost.
    pub(super) cycles: f32,
}

pub(super) fn plan(planner: &mut Planner<'_>) -> Guide {
    let (options, expr, sets) = (planner.options, &planner.pattern.expr, &planner.pattern.sets);
    let terminator = options.line_end();
    let first =
        if facts::is_nullable(expr) { ByteSet::ALL } else { facts::first_bytes(expr, sets) };
    let previous = fences::before(expr, sets, terminator);
    let (audience, counts_chars) =
        (audience(&planner.pattern), !sets.all().iter().any(|set| set.raw));
    let starts = audience.weigh(frequency::of(first) * frequency::of(previous));
    let lead = Lead {
        stretches: Vec::new().into(),
        min_len: 0,
        counts_chars,
        forbidden_offsets: Vec::new().into(),
    };
    let mut guide = Guide {
        prefilter: None,
        lead,
        first,
        previous,
        cycles: START_CYCLES + ATTEMPT_CYCLES * starts,
    };
    if options.prefilter
        && let Some(choice) = choose(
            &Finder { sets, audience, counts_chars },
            expr,
            previous,
            fences::after(expr, terminator),
        )
        && choice.offer.cycles < guide.cycles
    {
        install(planner, choice, &mut guide);
    }
    guide
}

fn install(
    planner: &mut Planner<'_>,
    Choice { mut piece, offer, extent }: Choice,
    guide: &mut Guide,
) {
    let place = if piece.lead.is_empty() { "at the start of" } else { "inside" };
    let fence = if extent == Extent::Inside { "" } else { ", and the bytes around it" };
    planner
        .report
        .note("prefilter", format!("{} ({}), {place} a match{fence}", offer.name, offer.detail));
    planner.report.uses(offer.name);
    let (reach, cycles) = (offer.reach, offer.cycles);
    let mut scan = scan_aids::build(planner, &piece, offer);
    if extent != Extent::Inside {
        planner.report.uses("with context");
        scan = Link::Shared(Arc::new(WithContext {
            scan,
            looks_behind: extent == Extent::BothSides,
            reach,
        }));
    }
    (guide.prefilter, guide.cycles) = (Some(scan), cycles);
    if !piece.lead.is_empty() {
        planner.report.uses("inner piece");
        guide.lead.forbidden_offsets = forbidden_offsets(&piece).into();
        piece.lead.reverse();
        (guide.lead.stretches, guide.lead.min_len) = (piece.lead.into(), piece.lead_min);
    }
}

/// The table of [`Lead::forbidden_offsets`]. A piece of one byte has nothing left to confirm.
fn forbidden_offsets(piece: &Piece) -> Vec<u8> {
    let mut hull = shapes::hull(&piece.shapes);
    hull.truncate(u8::BITS as usize);
    if hull.len() < 2 {
        return Vec::new();
    }
    let mut forbidden_offsets = vec![u8::MAX >> (u8::BITS as usize - hull.len()); 256];
    for (offset, bytes) in hull.iter().enumerate() {
        bytes.bytes().for_each(|byte| forbidden_offsets[usize::from(byte)] ^= 1 << offset);
    }
    forbidden_offsets
}

/// The kind of text that `pattern` is meant for.
pub(super) fn audience(pattern: &Pattern) -> Audience {
    if matches_ascii(&pattern.expr, &pattern.sets) {
        Audience::MOSTLY_LATIN
    } else {
        Audience::OTHER_SCRIPT
    }
}

fn matches_ascii(expr: &Expr, sets: &Sets) -> bool {
    match expr {
        Expr::Set(id) => sets[*id].ranges.first().is_some_and(|range| range.0 < 0x80),
        Expr::Alt(branches) => branches.iter().any(|branch| matches_ascii(branch, sets)),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(|child| matches_ascii(child, sets)),
    }
}
