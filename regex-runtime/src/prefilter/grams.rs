//! A Bloom filter of a few bytes from each literal, for word lists that would fill every bucket of
//! the other scans.
//!
//! If every literal is longer than a gram, the filter holds its grams at several offsets, and the
//! scan needs to sample only every so many bytes. It also holds the head of each literal, which is
//! longer, and sorts out the places before a sample that is found.

use super::Prefilter;
use crate::base::store::Packed;
use crate::simd::Hits;

/// Finds places where the head of some literal may stand.
#[derive(Clone, Debug)]
pub struct Grams {
    /// The bytes in a gram, from 1 to 8.
    pub len: u8,
    /// The bytes in a head, from `len` to 8.
    pub head_len: u8,
    /// How many offsets of each literal the filter holds, from 1 to 8.
    pub stride: u8,
    /// The filter. Its length is a power of two.
    pub words: Packed<4>,
}

/// Which word of a filter of `words` words holds the first `len` bytes of `gram`, and in which bits.
/// Bit 5 of each byte is ignored, and so is ASCII case.
#[inline(always)]
pub const fn signature(gram: u64, len: u8, words: usize) -> (usize, u32) {
    let kept = (gram | 0x2020_2020_2020_2020) & u64::MAX >> (64 - 8 * len as u32);
    let hash = (kept ^ kept >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let bits = 1 << (hash >> 59) | 1 << (hash >> 54 & 31) | 1 << (hash >> 49 & 31);
    ((hash >> 33) as usize & (words - 1), bits)
}

/// The eight bytes from `at`, with zeros past the end.
#[inline(always)]
fn load(haystack: &[u8], at: usize) -> u64 {
    match haystack[at..].first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => haystack[at..].iter().rfold(0, |gram, &byte| gram << 8 | u64::from(byte)),
    }
}

impl Grams {
    #[inline(always)]
    fn holds(&self, gram: u64, len: u8) -> bool {
        let words = self.words.cells();
        let (word, bits) = signature(gram, len, words.len());
        u32::from_le_bytes(words[word]) & bits == bits
    }

    /// The first sample from `at` that the filter holds, or else the first near the end.
    #[inline(never)]
    fn next_sample(&self, haystack: &[u8], mut at: usize) -> usize {
        let Some(last) = haystack.len().checked_sub(8) else {
            return at;
        };
        while at <= last && !self.holds(load(haystack, at), self.len) {
            at += usize::from(self.stride);
        }
        at
    }
}

impl Prefilter for Grams {
    fn scan(&self, haystack: &[u8], from: usize) -> Hits {
        let stride = usize::from(self.stride);
        // A head that is not all there cannot be ruled out.
        let passes = |at: usize| {
            self.holds(load(haystack, at), self.head_len)
                | (at + usize::from(self.head_len) > haystack.len())
        };
        let mut sample = from + stride - 1;
        loop {
            sample = self.next_sample(haystack, sample);
            if sample + usize::from(self.len) > haystack.len() {
                return Hits::NONE;
            }
            let base = sample + 1 - stride;
            let mask =
                (0..stride).fold(0, |mask, place| mask | u64::from(passes(base + place)) << place);
            if mask != 0 {
                return Hits { base, mask };
            }
            sample += stride;
        }
    }
}
