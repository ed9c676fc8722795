//! Lets a search for one byte run ahead of a costlier scan.
//!
//! Whether `(` is rare depends on the haystack: in code a scan must probe more, and in prose that
//! is wasted. So the two take turns, and the byte gets fewer turns the less ground it gains.

use super::Prefilter;
use super::byte_probes::ByteProbes;
use crate::base::compat::or_on_16_bits;
use crate::base::store::Link;
use crate::simd::Hits;

/// The bytes in the first turn of the full scan.
const FIRST_TURN: usize = 512;

const MAX_TURN: usize = or_on_16_bits(4 << 20, 16 << 10);

/// A scan whose every place has one byte in common.
pub struct RareByteFirst {
    /// Finds that byte.
    pub rare: ByteProbes,
    /// The full scan.
    pub scan: Link<dyn Prefilter>,
    /// The furthest offset that the full scan needs.
    pub reach: usize,
}

impl Prefilter for RareByteFirst {
    fn scan(&self, haystack: &[u8], mut at: usize) -> Hits {
        let mut turn = FIRST_TURN;
        loop {
            let end = at.saturating_add(turn + self.reach);
            let hits = self.scan.scan(&haystack[..end.min(haystack.len())], at);
            if hits.mask != 0 || end >= haystack.len() {
                return hits;
            }
            let from = at + turn;
            let Some(next) = self.rare.scan(haystack, from).first_from(from) else {
                return Hits::NONE;
            };
            (at, turn) = (
                next,
                if next - from < FIRST_TURN { 4 * turn.min(MAX_TURN / 4) } else { FIRST_TURN },
            );
        }
    }
}
