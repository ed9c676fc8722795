//! Checks a scan's hits against all that is known of its piece, and moves the scan to other bytes if it
//! keeps firing in vain.
//!
//! A scan's probes are chosen from a fixed model of text, and some haystack always defeats them: every
//! line of a log may hold `10.`. The places where those hits differ from the piece are better probes.

use super::class_probes::{Probes, Teddy};
use super::{MAX_PROBES, Prefilter};
use crate::base::compat::as_chunks;
use crate::base::stencil::{self, LANES, Stencil};
use crate::base::steps;
use crate::base::store::Packed;
use crate::simd::{self, Hits, Nibbles};

/// The most fingerprints: one for each bucket of the packed scan.
pub const MAX_FINGERPRINTS: usize = 8;

/// How many hits in vain are put up with before the probes move. They cost about as much as a move,
/// and their number doubles with each.
const FIRST_TRIAL: usize = 40;

/// Hits in vain that lie further apart than this cost less than a slower scan would.
const TOLERABLE_GAP: usize = 640;

/// After so many moves, the hits go to the caller, which meters them.
const MAX_MOVES: usize = 4;

/// How many differences are kept from each trial.
const SAMPLES: usize = 16;

/// The ways in which a piece can begin, each as a stencil. With none, nothing is checked.
#[derive(Clone, Debug)]
pub struct Fingerprints(pub Packed<{ size_of::<Stencil>() }>);

impl Fingerprints {
    /// Whether the piece may begin at `at`.
    #[inline(always)]
    pub(crate) fn admit(&self, haystack: &[u8], at: usize) -> bool {
        match (self.0.cells(), haystack.get(at..).and_then(<[u8]>::first_chunk)) {
            (stencils @ [_, ..], Some(bytes)) => {
                stencils.iter().any(|one| stencil::fits(one, bytes))
            }
            _ => true,
        }
    }

    /// The first hits of `scan` from `at` that are not known to be in vain.
    #[inline(never)]
    pub(crate) fn sift(&self, scan: &dyn Prefilter, haystack: &[u8], mut at: usize) -> Hits {
        // For each hit sampled and each fingerprint, a bit for each place where they differ.
        let (mut differences, mut sampled) = ([0; SAMPLES * (MAX_MOVES + 1)], 0);
        let (mut moved, mut moves, mut in_vain, mut since) = (None::<Teddy>, 0, 0_usize, at);
        loop {
            let mut hits = match &moved {
                None => scan.scan(haystack, at),
                Some(moved) => moved.scan(haystack, at),
            };
            if hits.mask == 0 {
                // The moved probes may reach past the end of a piece that ends the haystack.
                let unseen = at.max(haystack.len().saturating_sub(LANES));
                return if moved.is_some() { scan.scan(haystack, unseen) } else { hits };
            }
            while hits.mask != 0 {
                let hit = hits.base + hits.mask.trailing_zeros() as usize;
                steps::count(1);
                if self.admit(haystack, hit) {
                    return hits;
                }
                (hits.mask, at, in_vain) = (hits.mask & (hits.mask - 1), hit + 1, in_vain + 1);
            }
            if at - since > in_vain.saturating_mul(TOLERABLE_GAP) {
                (in_vain, since) = (0, at);
            } else if in_vain + SAMPLES >= FIRST_TRIAL << moves && sampled < SAMPLES * (moves + 1) {
                for (slot, one) in differences[sampled..].iter_mut().zip(self.0.cells()) {
                    (*slot, sampled) = (differing(one, &haystack[at - 1..]), sampled + 1);
                }
            }
            if in_vain >= FIRST_TRIAL << moves {
                if moves == MAX_MOVES || !simd::has_vectors() {
                    return scan.scan(haystack, at);
                }
                moved = Some(self.scan_at(telling_offsets(&differences[..sampled])));
                (moves, in_vain, since) = (moves + 1, 0, at);
            }
        }
    }

    /// The packed scan for these fingerprints at `offsets`.
    fn scan_at(&self, offsets: [u8; MAX_PROBES]) -> Teddy {
        let mut tables = [Nibbles::default(); MAX_PROBES];
        for (table, offset) in tables.iter_mut().zip(offsets) {
            for (bucket, one) in self.0.cells().iter().take(MAX_FINGERPRINTS).enumerate() {
                for range in as_chunks::<_, { 2 * LANES }>(one) {
                    let (first, width) =
                        (range[usize::from(offset)], range[LANES + usize::from(offset)]);
                    for step in 0..=width.min(15) {
                        table.low[usize::from(first.wrapping_add(step) & 15)] |= 1 << bucket;
                    }
                    for high in first >> 4..=first.saturating_add(width) >> 4 {
                        table.high[usize::from(high)] |= 1 << bucket;
                    }
                }
            }
        }
        let furthest = offsets.into_iter().fold(0, u8::max);
        Teddy(Probes { count: MAX_PROBES as u8, offsets, furthest, tables, rare: None })
    }
}

/// A bit for each of the first of `bytes` that does not fit `stencil`.
fn differing(stencil: &Stencil, bytes: &[u8]) -> u16 {
    let lanes = bytes.iter().take(LANES).enumerate();
    lanes.fold(0, |bits, (lane, &byte)| {
        bits | u16::from(stencil::excess(stencil, lane, byte) != 0) << lane
    })
}

/// The offsets that between them show the most of `differences`, and each of them the most times.
fn telling_offsets(differences: &[u16]) -> [u8; MAX_PROBES] {
    let (mut offsets, mut chosen) = ([0; MAX_PROBES], 0_u16);
    for offset in &mut offsets {
        let mut scores = [0_u32; LANES];
        for &bits in differences {
            let weight = 64 >> (2 * (bits & chosen).count_ones());
            for (lane, score) in scores.iter_mut().enumerate() {
                *score += weight * u32::from((bits & !chosen) >> lane & 1);
            }
        }
        *offset = (0..LANES).rev().max_by_key(|&lane| scores[lane]).unwrap_or(0) as u8;
        chosen |= 1 << *offset;
    }
    offsets
}
