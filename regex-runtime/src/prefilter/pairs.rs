//! A shift-or scan on pairs of bytes, for more literals than Teddy's single bytes can tell apart.
//!
//! The literals are spread over eight buckets. One look-up of a pair says, for each bucket and each
//! of five offsets, whether the pair rules out a literal that began that far back.

use super::Prefilter;
use crate::base::store::Packed;
use crate::simd::Hits;

/// The offsets that are checked. With the three more that a step of four shifts in, they fill a word.
pub const OFFSETS: usize = 5;

/// The entry for a pair among `entries`, a power of two: all of the first byte, and the low bits of
/// the second.
#[inline(always)]
pub const fn entry(pair: [u8; 2], entries: usize) -> usize {
    u16::from_le_bytes(pair) as usize & (entries - 1)
}

/// Finds places where some bucket allows every pair.
#[derive(Clone, Debug)]
pub struct Pairs {
    /// For each [`entry`], byte `OFFSETS - 1 - n` has a bit for each bucket that it rules out at
    /// offset `n`.
    pub ruled_out: Packed<8>,
}

/// One bit for each byte of `word` that is not zero.
#[inline(always)]
pub(super) fn nonzero_bytes(word: u64) -> u64 {
    const LOW_BITS: u64 = 0x7F7F_7F7F_7F7F_7F7F;
    let tops = (((word & LOW_BITS) + LOW_BITS) | word) & !LOW_BITS;
    (tops >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

impl Prefilter for Pairs {
    fn scan(&self, haystack: &[u8], from: usize) -> Hits {
        let table @ [_, ..] = self.ruled_out.cells() else {
            return Hits::NONE;
        };
        let look_up = |bytes: &[u8]| {
            bytes
                .first_chunk()
                .map_or(0, |&pair| u64::from_le_bytes(table[entry(pair, table.len())]))
        };
        // Byte `n` of `pending` belongs to the place `at + n - (OFFSETS - 1)`.
        let (mut at, mut pending) = (from, u64::from(u32::MAX));
        let mut hits = Hits::NONE;
        while let Some(bytes) = haystack.get(at..).and_then(<[u8]>::first_chunk::<9>) {
            let four = |first: usize| {
                (0..4).fold(0, |all, n| all | look_up(&bytes[first + n..]) << (8 * n))
            };
            let low = pending | four(0);
            let high = low >> 32 | four(4);
            let decided = high << 32 | u64::from(low as u32);
            if hits.mask != 0 {
                // Where hits are dense, the next ones come cheaper now than from another call.
                let place = at - (OFFSETS - 1) - hits.base;
                hits.mask |= nonzero_bytes(!decided) << place;
                if decided == u64::MAX || place > 48 {
                    return hits;
                }
            } else if decided != u64::MAX {
                let skipped = decided.trailing_ones() as usize / 8;
                let base = at + skipped - (OFFSETS - 1);
                hits = Hits { base, mask: nonzero_bytes(!decided) >> skipped };
            }
            (at, pending) = (at + 8, high >> 32);
        }
        if hits.mask != 0 {
            return hits;
        }
        // Near the end, a pair that is not all there rules nothing out.
        while at < haystack.len() + OFFSETS - 1 {
            pending |= look_up(haystack.get(at..).unwrap_or_default());
            if pending as u8 != u8::MAX {
                return Hits { base: at - (OFFSETS - 1), mask: 1 };
            }
            (at, pending) = (at + 1, pending >> 8);
        }
        Hits::NONE
    }
}
