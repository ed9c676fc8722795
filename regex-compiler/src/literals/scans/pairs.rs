//! Fills the table of the shift-or scan on pairs of bytes.

use super::{Offer, Target};
use crate::collections::ascending;
use crate::costs::frequency::{self, Odds};
use crate::costs::scans::PAIRS_CYCLES;
use crate::literals::shapes::Shape;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::prefilter::pairs::{OFFSETS, Pairs, entry};
use std::sync::Arc;

const BUCKETS: usize = 8;

/// Fewer shapes suit Teddy, and more fill every bucket.
const SHAPE_COUNTS: std::ops::RangeInclusive<usize> = 17..=4000;

/// So many shapes are told apart well enough by three bits of each second byte, in a quarter of the table.
const FEW_SHAPES: usize = 160;

/// For the low five bits of a second byte, the first bytes that are allowed.
type Allowed = [ByteSet; 32];

pub(super) fn offer(target: &Target<'_>, to_beat: f32) -> Option<Offer> {
    if to_beat <= PAIRS_CYCLES || !SHAPE_COUNTS.contains(&target.shapes.len()) {
        return None;
    }
    let mut allowed = vec![[[ByteSet::EMPTY; 32]; OFFSETS]; BUCKETS];
    for (bucket, shape) in assign_buckets(target) {
        for (offset, allowed) in allowed[bucket].iter_mut().enumerate() {
            let bytes_at = |offset: usize| shape.get(offset).copied().unwrap_or(ByteSet::ALL);
            let [a, b, c, d] = bytes_at(offset + 1).0;
            let (firsts, mut seconds) =
                (bytes_at(offset), (a | b | c | d | (a | b | c | d) >> 32) as u32);
            while seconds != 0 {
                let row = &mut allowed[seconds.trailing_zeros() as usize];
                (*row, seconds) = (row.union(firsts), seconds & (seconds - 1));
            }
        }
    }
    let of_bucket = |bucket: &[Allowed; OFFSETS]| {
        // Pairs overlap, so each byte counts twice in the product.
        let product = bucket.iter().fold(Odds::CERTAIN, |all, allowed| all * odds_of(allowed));
        let discount = |odds: f32| odds.sqrt() * odds.sqrt().sqrt();
        Odds { latin: discount(product.latin), other: discount(product.other) }
    };
    let odds = allowed.iter().map(of_bucket).fold(Odds::default(), |sum, odds| sum + odds);
    let (cycles, detail) =
        (PAIRS_CYCLES + target.cost_of_hits(odds, 1), format!("{} literals", target.shapes.len()));
    let entries = if target.shapes.len() <= FEW_SHAPES { 1 << 11 } else { 1 << 13 };
    Some(Offer {
        name: "byte pairs",
        detail,
        cycles,
        reach: OFFSETS,
        probes: OFFSETS + 1,
        build: Box::new(move || Arc::new(table(&allowed, entries))),
    })
}

fn odds_of(allowed: &Allowed) -> Odds {
    let of_row = |(low_bits, &firsts): (usize, &ByteSet)| {
        frequency::of(firsts) * frequency::of(ByteSet([0x1_0000_0001 << low_bits; 4]))
    };
    let sum = allowed.iter().enumerate().map(of_row).fold(Odds::default(), |sum, odds| sum + odds);
    Odds { latin: sum.latin.min(1.0), other: sum.other.min(1.0) }
}

/// A shape with a wide class or an early end lets everything through from there on, and would spoil
/// the bucket of more exact ones. So shapes are sorted by how far they stay exact, then cut into
/// buckets that hold fewer of the vaguer kinds.
fn assign_buckets<'a>(target: &Target<'a>) -> impl Iterator<Item = (usize, &'a Shape)> {
    let exact_len =
        |shape: &Shape| shape.iter().take(OFFSETS + 1).take_while(|bytes| bytes.len() <= 4).count();
    let mut sorted: Vec<(usize, &Shape)> =
        target.shapes.iter().map(|shape| (exact_len(shape), shape)).collect();
    sorted = ascending(sorted);
    let weight = |exact_len: usize| [16, 16, 12, 6, 3, 2, 1][exact_len];
    let (total, mut passed) = (sorted.iter().map(|&(len, _)| weight(len)).sum::<usize>(), 0);
    sorted.into_iter().map(move |(len, shape)| {
        passed += weight(len);
        ((passed - 1) * BUCKETS / total, shape)
    })
}

fn table(allowed: &[[Allowed; OFFSETS]], entries: usize) -> Pairs {
    let mut ruled_out = vec![u64::MAX >> (64 - 8 * OFFSETS); entries];
    for (bucket, by_offset) in allowed.iter().enumerate() {
        for (offset, by_second) in by_offset.iter().enumerate() {
            let bit = 1 << (8 * (OFFSETS - 1 - offset) + bucket);
            for (second, firsts) in (0..).zip(by_second) {
                firsts.bytes().for_each(|first| ruled_out[entry([first, second], entries)] &= !bit);
            }
        }
    }
    Pairs { ruled_out: ruled_out[..].into() }
}
