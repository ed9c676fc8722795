//! A Bloom filter of a few bytes from each literal, for word lists that would fill every bucket of
//! the other scans.
//!
//! If every literal is longer than a gram, the filter holds its grams at several offsets, and the
//! scan needs to sample only every so many bytes.

use super::{Hits, Prefilter};
use crate::store::Packed;

/// Finds places shortly before a gram that some literal has.
#[derive(Clone, Debug)]
pub struct Grams {
    /// The bytes in a gram, from 1 to 8.
    pub len: u8,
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
    let hash = kept.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let bits = 1 << (hash >> 59) | 1 << (hash >> 54 & 31) | 1 << (hash >> 49 & 31);
    ((hash >> 33) as usize & (words - 1), bits)
}

impl Prefilter for Grams {
    fn scan(&self, haystack: &[u8], from: usize) -> Hits {
        let (words, stride) = (self.words.cells(), usize::from(self.stride));
        let holds = |gram: [u8; 8]| {
            let (word, bits) = signature(u64::from_le_bytes(gram), self.len, words.len());
            u32::from_le_bytes(words[word]) & bits == bits
        };
        let hits = |sample: usize| Hits {
            base: sample + 1 - stride,
            mask: (1 << stride) - 1,
        };
        let mut sample = from + stride - 1;
        while let Some(&gram) = haystack.get(sample..).and_then(<[u8]>::first_chunk) {
            if holds(gram) {
                return hits(sample);
            }
            sample += stride;
        }
        while let Some(rest) = haystack
            .get(sample..)
            .filter(|rest| rest.len() >= usize::from(self.len))
        {
            let mut gram = [0; 8];
            gram[..rest.len()].copy_from_slice(rest);
            if holds(gram) {
                return hits(sample);
            }
            sample += stride;
        }
        Hits::NONE
    }
}
