//! Spreads a few dozen shapes over the eight buckets of the packed scan, at their rarest offsets.

use super::nibbles::{self, Rectangle};
use super::probes::padded;
use super::{Offer, Target};
use crate::collections::sort_by;
use crate::costs::frequency::{self, Odds};
use regex_aot_runtime::prefilter::MAX_PROBES;
use regex_aot_runtime::prefilter::class_probes::{Probes, Teddy};
use std::array::from_fn;
use std::sync::Arc;

const BUCKETS: usize = 8;

/// With more shapes than this, every bucket passes nearly everything.
const MAX_SHAPES: usize = 128;

/// The bytes that a shape or a bucket allows at each probe.
type Print = [Rectangle; MAX_PROBES];

pub(super) fn offer(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    if !(2..=MAX_SHAPES).contains(&target.shapes.len()) {
        return None;
    }
    let odds_at =
        |offset: usize| target.shapes.iter().map(|shape| frequency::of(shape[offset])).collect();
    let odds: Vec<Vec<Odds>> = (0..target.hull.len()).map(odds_at).collect();
    let (mut chosen, mut passing) = (Vec::new(), vec![Odds::CERTAIN; target.shapes.len()]);
    let (mut best, mut least) = (None, to_beat);
    while chosen.len() < MAX_PROBES.min(odds.len())
        && target.kernels.class_probe * ((chosen.len() + 1) as f32) < least
    {
        let with = |offset: usize| {
            passing.iter().zip(&odds[offset]).fold(Odds::default(), |sum, (&a, &b)| sum + a * b)
        };
        let scored = (0..odds.len())
            .filter(|offset| !chosen.contains(offset))
            .map(|offset| (with(offset), offset));
        let (unmixed, offset) = scored
            .min_by(|a, b| target.audience.weigh(a.0).total_cmp(&target.audience.weigh(b.0)))?;
        chosen.push(offset);
        passing
            .iter_mut()
            .zip(&odds[offset])
            .for_each(|(passing, &more)| *passing = *passing * more);
        let cost = |odds| {
            target.kernels.class_probe * chosen.len() as f32
                + target.cost_of_hits(odds, chosen.len())
        };
        // Sharing buckets only adds hits, so there is no need to try if these are too many.
        if chosen.len() > 1 && cost(unmixed) < least {
            let (buckets, odds) = fill_buckets(target, &chosen);
            if cost(odds) < least {
                (best, least) = (Some((chosen.clone(), buckets)), cost(odds));
            }
        }
    }
    let (chosen, buckets) = best?;
    let (offsets, furthest) = padded(&chosen);
    let tables = from_fn(|probe| nibbles::tables(&buckets.map(|bucket| bucket[probe])));
    let teddy = Teddy(Probes {
        count: chosen.len() as u8,
        offsets,
        furthest,
        tables,
        rare: target.rare_byte(),
    });
    let detail = format!("{} literals, offsets {chosen:?}", target.shapes.len());
    Some(Offer {
        name: "teddy",
        detail,
        cycles: least,
        reach: usize::from(furthest),
        probes: chosen.len(),
        build: Box::new(|| Arc::new(teddy)),
    })
}

/// Puts each shape, the likeliest first, in the bucket where it adds the fewest hits.
fn fill_buckets(target: &Target<'_>, offsets: &[usize]) -> ([Print; BUCKETS], Odds) {
    let odds_of = |print: &Print| {
        print[..offsets.len()]
            .iter()
            .fold(Odds::CERTAIN, |all, part| all * frequency::of(part.bytes()))
    };
    let mut prints: Vec<(Print, f32)> = Vec::new();
    for shape in target.shapes {
        let print =
            from_fn(|probe| Rectangle::around(shape[offsets[probe.min(offsets.len() - 1)]]));
        prints.push((print, target.audience.weigh(odds_of(&print))));
    }
    sort_by(&mut prints, |a, b| b.1.total_cmp(&a.1));
    let (mut buckets, mut odds) = ([Print::default(); BUCKETS], [Odds::default(); BUCKETS]);
    for (print, _) in prints {
        let joined = |bucket: usize| {
            let print: Print = from_fn(|probe| buckets[bucket][probe].join(print[probe]));
            let wider = odds_of(&print);
            (
                target.audience.weigh(wider) - target.audience.weigh(odds[bucket]),
                bucket,
                print,
                wider,
            )
        };
        if let Some((_, bucket, print, wider)) =
            (0..BUCKETS).map(joined).min_by(|a, b| a.0.total_cmp(&b.0))
        {
            (buckets[bucket], odds[bucket]) = (print, wider);
        }
    }
    (buckets, odds.into_iter().fold(Odds::default(), |sum, odds| sum + odds))
}
