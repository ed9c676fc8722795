//! Decides where a guided search tries: by a scan, or by the bytes at and before each start.

use super::facts::Facts;
use super::report::Notes;
use super::scan_aids;
use crate::costs::frequency;
use crate::costs::scans::{ATTEMPT_CYCLES, START_CYCLES};
use crate::expr::facts::{all_bytes, first_bytes};
use crate::literals::choice::{Choice, Extent, choose};
use crate::literals::pieces::{Finder, Piece};
use crate::literals::scans::nibbles;
use crate::literals::shapes::Shape;
use crate::literals::{around, neighbours, stencils};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::stencil::LANES;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::prefilter::Prefilter;
use regex_aot_runtime::prefilter::fingerprints::Fingerprints;
use regex_aot_runtime::prefilter::shifted::Shifted;
use regex_aot_runtime::prefilter::with_context::WithContext;
use regex_aot_runtime::strategy::lead::{Lead, Stretch};
use std::sync::Arc;

/// Where a search should try.
pub(super) struct Starts {
    /// The scan, if one beats trying each start that `first` and `previous` allow.
    pub(super) prefilter: Option<Link<dyn Prefilter>>,
    pub(super) fingerprints: Fingerprints,
    pub(super) lead: Lead,
    pub(super) first: ByteSet,
    pub(super) previous: ByteSet,
    /// The cycles that a byte of text is expected to cost.
    pub(super) cycles: f32,
}

pub(super) fn plan(facts: &Facts<'_>, notes: &mut Notes) -> Starts {
    let (options, expr, sets) = (facts.options, &facts.pattern.expr, &facts.pattern.sets);
    let terminator = options.line_end();
    let first = facts.outer_bytes(first_bytes);
    let first = first.intersection(around::next_bytes(expr.items().iter(), false, sets));
    let previous = neighbours::before(expr, sets, terminator).intersection(around::next_bytes(
        expr.items().iter(),
        true,
        sets,
    ));
    let (audience, counts_chars) = (facts.audience(), !sets.all().iter().any(|set| set.raw));
    let starts = audience.weigh(frequency::of(first) * frequency::of(previous));
    let lead = Lead { stretches: Vec::new().into(), min_len: 0, counts_chars };
    let mut guide = Starts {
        prefilter: None,
        fingerprints: stencils::fingerprints(&[], 0),
        lead,
        first,
        previous,
        cycles: START_CYCLES + ATTEMPT_CYCLES * starts,
    };
    let finder = &Finder { sets, audience, kernels: facts.kernels(), counts_chars };
    let choice = facts.allows_scans().then(|| {
        let following = neighbours::after(expr, terminator).intersection(around::next_bytes(
            expr.items().iter().rev(),
            false,
            sets,
        ));
        let own = choose(finder, expr, previous, following).into_iter();
        own.chain(around::choices(finder, expr))
            .min_by(|a, b| a.offer.cycles.total_cmp(&b.offer.cycles))
    });
    if let Some(choice) = choice.flatten().filter(|choice| choice.offer.cycles < guide.cycles) {
        install(facts, choice, &mut guide, notes);
    }
    guide
}

fn install(
    facts: &Facts<'_>,
    Choice { piece, offer, extent }: Choice,
    guide: &mut Starts,
    notes: &mut Notes,
) {
    let place = if piece.lead.is_empty() { "at the start of" } else { "inside" };
    let context = if extent == Extent::Inside { "" } else { ", and the bytes around it" };
    notes.note("prefilter", format!("{} ({}), {place} a match{context}", offer.name, offer.detail));
    notes.uses(offer.name);
    let (reach, cycles) = (offer.reach, offer.cycles);
    if extent == Extent::Inside {
        guide.fingerprints = stencils::fingerprints(&filled(facts, &piece), offer.probes);
    }
    if !guide.fingerprints.0.0.is_empty() {
        notes.uses("fingerprints");
    }
    let mut scan = scan_aids::build(facts, &piece, offer, notes);
    if let Extent::Behind(by) = extent {
        notes.uses("look-behind scan");
        scan = Link::Shared(Arc::new(Shifted { scan, by }));
    } else if extent != Extent::Inside {
        notes.uses("with context");
        scan = Link::Shared(Arc::new(WithContext {
            scan,
            looks_behind: extent == Extent::BothSides,
            reach,
        }));
    }
    (guide.prefilter, guide.cycles) = (Some(scan), cycles);
    if !piece.lead.is_empty() {
        notes.uses("inner piece");
        let stretches = (piece.lead.iter().rev())
            .map(|stretch| Stretch { bytes: nibbles::covering(stretch.bytes).0, max: stretch.max });
        guide.lead.stretches = Vec::from_iter(stretches).into();
        guide.lead.min_len = piece.lead_min;
    }
}

/// The shapes of `piece`. If it opens a match that is sure to be far longer, each goes on with any of
/// the pattern's bytes.
fn filled(facts: &Facts<'_>, piece: &Piece) -> Vec<Shape> {
    let (mut shapes, len) = (piece.shapes.clone(), facts.length.min.min(LANES));
    let bytes = all_bytes(&facts.pattern.expr, &facts.pattern.sets);
    if piece.lead.is_empty() && bytes.len() < 128 {
        for shape in shapes.iter_mut().filter(|shape| 2 * shape.len() < len) {
            shape.resize(len, bytes);
        }
    }
    shapes
}
