//! Chooses the piece of a pattern to scan for, and the scan.

use super::planner::Planner;
use crate::dfa::loops::byte_ranges;
use crate::expr::Expr;
use crate::expr::sets::Sets;
use crate::literals::frequency::{self, Audience};
use crate::literals::pieces::{Finder, HIT_CYCLES, Piece};
use crate::literals::scans::{Offer, Target};
use crate::literals::{fences, shapes};
use regex_aot_runtime::byte_set::ByteSet;
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::prefilter::fenced::Fenced;
use regex_aot_runtime::store::Link;
use regex_aot_runtime::strategy::lead::Lead;
use std::sync::Arc;

/// Looking outside the match costs attempts at the edges of every haystack, so it must cut the
/// cost of the scan to this share.
const FENCE_GAIN: f32 = 0.6;

/// The most bytes of a piece that are checked before its lead is walked.
const CONFIRMED_BYTES: usize = 8;

struct Choice {
    piece: Piece,
    offer: Offer,
    looks_behind: bool,
    looks_ahead: bool,
}

/// The scan, if one beats trying each start that has one of the `first` bytes, and its lead.
pub(super) fn plan(
    planner: &mut Planner<'_>,
    first: ByteSet,
    previous: ByteSet,
    terminator: u8,
) -> (Option<Link<dyn Prefilter>>, Lead) {
    let (expr, sets) = (&planner.pattern.expr, &planner.pattern.sets);
    let audience = if matches_ascii(expr, sets) {
        Audience::MOSTLY_LATIN
    } else {
        Audience::OTHER_SCRIPT
    };
    let counts_chars = !sets.all().iter().any(|set| set.raw);
    let unscanned =
        3.0 + 0.8 * HIT_CYCLES * audience.weigh(frequency::of(first) * frequency::of(previous));
    let finder = Finder {
        sets,
        audience,
        counts_chars,
    };
    let choice = planner
        .options
        .prefilter
        .then(|| choose(&finder, expr, previous, fences::after(expr, terminator)))
        .flatten();
    let Some(Choice {
        mut piece,
        offer,
        looks_behind,
        looks_ahead,
    }) = choice.filter(|choice| choice.offer.cycles < unscanned)
    else {
        return (
            None,
            Lead {
                stretches: Vec::new().into(),
                min_len: 0,
                counts_chars,
                piece: Vec::new().into(),
            },
        );
    };

    let place = if piece.lead.is_empty() {
        "at the start of"
    } else {
        "inside"
    };
    let fence = if looks_behind || looks_ahead {
        ", with the bytes around it"
    } else {
        ""
    };
    planner.report.note(
        "prefilter",
        format!("{} ({}), {place} a match{fence}", offer.name, offer.detail),
    );
    planner.report.uses(offer.name);
    let mut scan = (offer.build)();
    if looks_behind || looks_ahead {
        planner.report.uses("fenced");
        let reach = piece
            .shapes
            .iter()
            .map(|shape| shape.len() - 1)
            .max()
            .filter(|_| looks_ahead);
        scan = Arc::new(Fenced {
            scan: Link::Shared(scan),
            looks_behind,
            reach,
        });
    }
    let mut confirmed = Vec::new();
    if !piece.lead.is_empty() {
        planner.report.uses("inner piece");
        confirmed = shapes::hull(&piece.shapes);
        confirmed.truncate(CONFIRMED_BYTES);
    }
    piece.lead.reverse();
    (
        Some(Link::Shared(scan)),
        Lead {
            stretches: piece.lead.into(),
            min_len: piece.lead_min,
            counts_chars,
            piece: confirmed.into(),
        },
    )
}

fn choose(
    finder: &Finder<'_>,
    expr: &Expr,
    previous: ByteSet,
    following: ByteSet,
) -> Option<Choice> {
    let best_of = |pieces: Vec<Piece>, looks_behind: bool, looks_ahead: bool| {
        let choices = pieces.into_iter().filter_map(|piece| {
            let target = Target {
                shapes: &piece.shapes,
                hull: shapes::hull(&piece.shapes),
                audience: finder.audience,
                hit_cycles: piece.hit_cycles(),
            };
            target.best_offer().map(|offer| Choice {
                piece,
                offer,
                looks_behind,
                looks_ahead,
            })
        });
        choices.min_by(|a, b| a.offer.cycles.total_cmp(&b.offer.cycles))
    };
    let mut best = best_of(finder.candidates(expr), false, false);
    // Only the end of a line is rare enough to be worth the attempts at the end of the haystack.
    let (looks_behind, looks_ahead) = (
        previous != ByteSet::ALL,
        following.len() <= 2 && !following.is_empty(),
    );
    if !looks_behind && !looks_ahead {
        return best;
    }

    let mut sets = finder.sets.clone();
    let mut as_item = |bytes: ByteSet| {
        let ranges = byte_ranges(bytes)
            .into_iter()
            .map(|(first, last)| (u32::from(first), u32::from(last)));
        Expr::Set(sets.intern(ranges.collect(), true))
    };
    let ahead = Expr::concat(
        [expr.clone()]
            .into_iter()
            .chain(looks_ahead.then(|| as_item(following))),
    );
    let both = Expr::concat([as_item(previous), ahead.clone()]);
    let finder = Finder {
        sets: &sets,
        ..*finder
    };
    let fenced = [
        looks_ahead.then(|| best_of(finder.candidates(&ahead), false, true)),
        looks_behind.then(|| {
            best_of(
                Vec::from_iter(finder.opening(both.items())),
                true,
                looks_ahead,
            )
        }),
    ];
    for choice in fenced.into_iter().flatten().flatten() {
        if best
            .as_ref()
            .is_none_or(|best| choice.offer.cycles < FENCE_GAIN * best.offer.cycles)
        {
            best = Some(choice);
        }
    }
    best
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
