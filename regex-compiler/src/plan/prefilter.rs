//! Chooses the piece of a pattern to scan for, and the scan.

use super::planner::Planner;
use crate::dfa::loops::byte_ranges;
use crate::expr::sets::Sets;
use crate::expr::{Expr, Pattern, facts};
use crate::literals::frequency::{self, Audience};
use crate::literals::pieces::{Finder, HIT_CYCLES, Piece};
use crate::literals::scans::{Offer, Target};
use crate::literals::{fences, shapes};
use regex_aot_runtime::byte_set::ByteSet;
use regex_aot_runtime::prefilter::fenced::Fenced;
use regex_aot_runtime::prefilter::{MAX_PROBES, Prefilter};
use regex_aot_runtime::store::Link;
use regex_aot_runtime::strategy::lead::Lead;
use std::sync::Arc;

/// Looking outside the match costs attempts at the edges of every haystack, so it must cut the
/// cost of the scan to this share.
const FENCE_GAIN: f32 = 0.6;

/// A scan that costs fewer cycles a byte than this has little to gain.
const CHEAP_CYCLES: f32 = 0.12;

struct Choice {
    piece: Piece,
    offer: Offer,
    looks_behind: bool,
    looks_ahead: bool,
}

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
    let (expr, sets) = (&planner.pattern.expr, &planner.pattern.sets);
    let terminator = if planner.options.within_lines {
        planner.options.line_terminator
    } else {
        b'\n'
    };
    let first = if facts::is_nullable(expr) {
        ByteSet::ALL
    } else {
        facts::first_bytes(expr, sets)
    };
    let previous = fences::before(expr, sets, terminator);
    let audience = audience(&planner.pattern);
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
        let lead = Lead {
            stretches: Vec::new().into(),
            min_len: 0,
            counts_chars,
            misfits: Vec::new().into(),
        };
        return Guide {
            prefilter: None,
            lead,
            first,
            previous,
            cycles: unscanned,
        };
    };

    let place = if piece.lead.is_empty() {
        "at the start of"
    } else {
        "inside"
    };
    let fence = if looks_behind || looks_ahead {
        ", and the bytes around it"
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
        let reach = looks_ahead.then_some(offer.reach);
        scan = Arc::new(Fenced {
            scan: Link::Shared(scan),
            looks_behind,
            reach,
        });
    }
    let mut misfits = Vec::new();
    if !piece.lead.is_empty() {
        planner.report.uses("inner piece");
        let hull = shapes::hull(&piece.shapes);
        if hull.len() > 1 {
            misfits = vec![u8::MAX >> (8 - hull.len().min(8)); 256];
            for (offset, bytes) in hull.iter().take(8).enumerate() {
                bytes
                    .bytes()
                    .for_each(|byte| misfits[usize::from(byte)] ^= 1 << offset);
            }
        }
    }
    piece.lead.reverse();
    let lead = Lead {
        stretches: piece.lead.into(),
        min_len: piece.lead_min,
        counts_chars,
        misfits: misfits.into(),
    };
    Guide {
        prefilter: Some(Link::Shared(scan)),
        lead,
        first,
        previous,
        cycles: offer.cycles,
    }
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
    let (looks_behind, looks_ahead) = (
        previous != ByteSet::ALL,
        following != ByteSet::ALL && !following.is_empty(),
    );
    let has_short_shapes = |choice: &Choice| {
        let lengths = || choice.piece.shapes.iter().map(Vec::len);
        lengths().any(|len| len < MAX_PROBES) && lengths().min() != lengths().max()
    };
    let is_cheap = best
        .as_ref()
        .is_some_and(|best| best.offer.cycles < CHEAP_CYCLES);
    if is_cheap || !(looks_behind || looks_ahead || best.as_ref().is_some_and(has_short_shapes)) {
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
    // One short word in a list need not keep the scan from probing further into the others.
    let padded = |mut piece: Piece| {
        let longest = piece
            .shapes
            .iter()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .min(MAX_PROBES + 1);
        piece
            .shapes
            .iter_mut()
            .for_each(|shape| shape.resize(shape.len().max(longest), ByteSet::ALL));
        piece
    };
    let fenced = [
        Some(best_of(
            finder.candidates(&ahead).into_iter().map(padded).collect(),
            false,
            true,
        )),
        looks_behind.then(|| {
            best_of(
                Vec::from_iter(finder.opening(both.items()).map(padded)),
                true,
                true,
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
        _ => expr
            .children()
            .iter()
            .all(|child| matches_ascii(child, sets)),
    }
}
