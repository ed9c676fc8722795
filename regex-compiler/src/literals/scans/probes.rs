//! The scans that treat all shapes as one: byte probes, class probes and class runs.

use super::{Offer, Target, nibbles};
use crate::costs::frequency::{self, Odds};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::prefilter::MAX_PROBES;
use regex_aot_runtime::prefilter::byte_probes::ByteProbes;
use regex_aot_runtime::prefilter::class_probes::{ClassProbes, Probes};
use regex_aot_runtime::prefilter::class_run::ClassRun;
use std::array::from_fn;
use std::sync::Arc;

/// Picks the offsets whose probes, at `cycles` each, pay for themselves. Gives them and the total.
fn choose(target: &Target<'_>, sets: &[ByteSet], cycles: f32) -> Option<(Vec<usize>, f32)> {
    let odds: Vec<Odds> = sets.iter().map(|&set| frequency::of(set)).collect();
    let (mut chosen, mut passing, mut best) = (Vec::<usize>::new(), Odds::CERTAIN, None);
    while chosen.len() < MAX_PROBES.min(sets.len()) {
        // A byte tells less the nearer it is to one already probed, and a repeat of one less still.
        let redundancy = |offset: usize| {
            let nearest =
                chosen.iter().map(|other| other.abs_diff(offset)).min().unwrap_or(usize::MAX);
            (1.0 + 0.5 / nearest as f32)
                * if chosen.iter().any(|&other| sets[other] == sets[offset]) { 1.5 } else { 1.0 }
        };
        let score =
            |offset: usize| target.audience.weigh(passing * odds[offset]) * redundancy(offset);
        let scored = (0..sets.len())
            .filter(|offset| !chosen.contains(offset))
            .map(|offset| (score(offset), offset));
        let (_, offset) = scored.min_by(|a, b| a.0.total_cmp(&b.0))?;
        chosen.push(offset);
        passing = passing * odds[offset];
        let total = cycles * chosen.len() as f32 + target.cost_of_hits(passing, chosen.len());
        if best.as_ref().is_none_or(|(_, least)| total < *least) {
            best = Some((chosen.clone(), total));
        }
    }
    best
}

/// `offsets` padded to [`MAX_PROBES`], and the largest.
pub(super) fn padded(offsets: &[usize]) -> ([u8; MAX_PROBES], u8) {
    let padded: [u8; MAX_PROBES] = from_fn(|probe| offsets[probe.min(offsets.len() - 1)] as u8);
    (padded, padded.into_iter().fold(0, u8::max))
}

/// The bits on which all bytes of `set` agree, their value, and all the bytes that have it.
pub(crate) fn common_bits(set: ByteSet) -> (u8, u8, ByteSet) {
    let first = set.bytes().next().unwrap_or(0);
    let free = if set.len() > 16 {
        u8::MAX
    } else {
        set.bytes().fold(0, |free, byte| free | byte ^ first)
    };
    if free.count_ones() > 4 {
        return (0, 0, ByteSet::ALL);
    }
    let subsets =
        std::iter::successors(Some(free), |&bits| bits.checked_sub(1).map(|lower| lower & free));
    (!free, first & !free, subsets.map(|bits| first & !free | bits).collect())
}

/// The best byte probes, their cost, and what they look for in words.
pub(crate) fn fit_bytes(target: &Target<'_>) -> Option<(ByteProbes, f32, String)> {
    let masks: Vec<_> = target.hull.iter().map(|&set| common_bits(set)).collect();
    let (chosen, cycles) = choose(
        target,
        &masks.iter().map(|mask| mask.2).collect::<Vec<_>>(),
        target.kernels.byte_probe,
    )?;
    let (offsets, furthest) = padded(&chosen);
    let probes = ByteProbes {
        count: chosen.len() as u8,
        offsets,
        furthest,
        cares: offsets.map(|offset| masks[usize::from(offset)].0),
        values: offsets.map(|offset| masks[usize::from(offset)].1),
        rare: target.rare_byte(),
    };
    let show = |&offset: &usize| {
        let bytes: Vec<u8> = target.hull[offset].bytes().collect();
        format!("[{}] at {offset}", bytes.escape_ascii())
    };
    Some((probes, cycles, chosen.iter().map(show).collect::<Vec<_>>().join(", ")))
}

pub(super) fn of_bytes(target: &Target<'_>, _to_beat: f32) -> Option<Offer> {
    let (probes, cycles, detail) = fit_bytes(target)?;
    let (name, reach) =
        (if probes.count == 1 { "memchr" } else { "rare bytes" }, usize::from(probes.furthest));
    Some(Offer {
        name,
        detail,
        cycles,
        reach,
        probes: usize::from(probes.count),
        build: Box::new(|| Arc::new(probes)),
    })
}

pub(super) fn of_classes(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    (to_beat > target.kernels.class_probe).then_some(())?;
    let (chosen, cycles) = choose(target, &target.hull, target.kernels.class_probe)?;
    let ((offsets, furthest), count) = (padded(&chosen), chosen.len() as u8);
    let sets = offsets.map(|offset| target.hull[usize::from(offset)]);
    let rare = target.rare_byte();
    let build = move || {
        Arc::new(ClassProbes(Probes {
            count,
            offsets,
            furthest,
            tables: sets.map(|set| nibbles::covering(set).0),
            rare,
        })) as _
    };
    Some(Offer {
        name: "class probes",
        detail: format!("offsets {chosen:?}"),
        cycles,
        reach: usize::from(furthest),
        probes: chosen.len(),
        build: Box::new(build),
    })
}

pub(super) fn of_run(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    (to_beat > target.kernels.run).then_some(())?;
    let mut class = ByteSet::EMPTY;
    let lengths = target.hull.iter().zip(1..).map(|(&set, len)| {
        class = class.union(set);
        let each = frequency::of(class);
        let odds = (0..len).fold(Odds::CERTAIN, |all, _| all * each);
        (target.kernels.run + target.cost_of_hits(odds, len), class, len)
    });
    let (cycles, class, len) = lengths.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let build =
        move || Arc::new(ClassRun { class: nibbles::covering(class).0, len: len as u8 }) as _;
    Some(Offer {
        name: "class run",
        detail: format!("{len} bytes of one class"),
        cycles,
        reach: len - 1,
        probes: len,
        build: Box::new(build),
    })
}
