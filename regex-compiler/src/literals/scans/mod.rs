//! Fits each kind of scan to a set of shapes, and estimates what it would cost.
//!
//! Costs are cycles a byte: that of the scan itself, plus its hits times the cost of each.

mod grams;
pub(crate) mod nibbles;
mod pairs;
pub(crate) mod probes;
mod teddy;

use super::shapes::Shape;
use crate::costs::frequency::{self, Audience, Odds};
use crate::costs::scans::{Kernels, MAX_RARE_ODDS};
use regex_aot_runtime::prefilter::Prefilter;
use std::sync::Arc;

/// A scan that could be built.
pub(crate) struct Offer {
    /// Its name among the planner's strategies.
    pub(crate) name: &'static str,
    /// What it looks for, in words.
    pub(crate) detail: String,
    pub(crate) cycles: f32,
    /// The furthest offset at which it needs a byte, in order to report a place.
    pub(crate) reach: usize,
    /// How many places of a shape it looks at.
    pub(crate) probes: usize,
    /// Builds it. Only the winner's tables are worth the time.
    pub(crate) build: Box<dyn FnOnce() -> Arc<dyn Prefilter>>,
}

/// What a scan is fitted to.
pub(crate) struct Target<'a> {
    pub(crate) shapes: &'a [Shape],
    /// The [hull](super::shapes::hull) of the shapes.
    pub(crate) hull: Shape,
    pub(crate) audience: Audience,
    pub(crate) kernels: Kernels,
    pub(crate) hit_cycles: f32,
}

impl Target<'_> {
    /// The cost of the hits of a scan that passes a place with these odds. Bytes near each other
    /// are far from independent, so a product of many small odds is not taken at its word.
    fn cost_of_hits(&self, odds: Odds, factors: usize) -> f32 {
        let rate = self.audience.weigh(odds).min(1.0);
        self.hit_cycles
            * if factors > 1 {
                rate.sqrt() * rate.sqrt().sqrt() * rate.sqrt().sqrt().sqrt()
            } else {
                rate
            }
    }

    /// The offset and value of the rarest byte that all shapes have, if some haystacks will lack it.
    fn rare_byte(&self) -> Option<[u8; 2]> {
        let (mut rarest, mut least) = (None, MAX_RARE_ODDS);
        for (offset, &bytes) in (0..=u8::MAX).zip(&self.hull).filter(|(_, bytes)| bytes.len() == 1)
        {
            let (byte, odds) = (bytes.bytes().next()?, frequency::of(bytes).latin);
            if byte.is_ascii() && odds < least {
                (rarest, least) = (Some([offset, byte]), odds);
            }
        }
        rarest
    }

    /// The cheapest scan.
    pub(crate) fn best_offer(&self) -> Option<Offer> {
        let makers = [
            probes::of_bytes,
            probes::of_classes,
            probes::of_run,
            teddy::offer,
            pairs::offer,
            grams::offer,
        ];
        makers.into_iter().fold(None, |best: Option<Offer>, make| {
            let to_beat = best.as_ref().map_or(f32::MAX, |best| best.cycles);
            make(self, to_beat).filter(|offer| offer.cycles < to_beat).or(best)
        })
    }
}
