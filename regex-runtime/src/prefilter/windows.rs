//! One scan for thousands of short sequences of byte sets, called windows, that says which it found.
//!
//! The windows are spread over eight buckets. A shift-or on pairs of bytes finds the places where
//! some bucket allows five pairs in a row, at a cost that does not depend on the number of windows.
//! There the bucket's *key*, the first few bytes, is hashed to a short list of windows to compare.
//!
//! The haystack is read as if zeros followed it, so its end is a place too.

use super::pairs::nonzero_bytes;
use crate::base::compat::as_chunks_mut;
use crate::base::steps;
use crate::base::store::Packed;
use crate::simd::pair_sieve::{self, BLOCKS};

/// The pairs that are checked. With the three more that a step of four shifts in, they fill a word.
pub const PAIRS: usize = 5;

/// The bytes of a window.
pub const WINDOW: usize = 8;

/// The bytes of an entry in [`Windows::entries`].
pub const ENTRY: usize = 20;

/// The places that are decided together.
const BLOCK: usize = 64;

/// Finds windows.
#[derive(Clone, Debug)]
pub struct Windows {
    /// Byte `PAIRS - 1 - n` has a bit for each bucket that a pair rules out at offset `n`. The
    /// length is a power of two, and the index is the pair, first byte lowest, modulo that.
    pub ruled_out: Packed<8>,
    /// The same in the form of [`pair_sieve`], unless the windows are too many for it.
    pub vector_tables: Packed<128>,
    /// The bits of a window that make up the key of each bucket.
    pub key_masks: [u64; 8],
    /// Where the entries of each [`slot`] start, and where the last end.
    pub slots: Packed<4>,
    /// For each window: the value of the bits that never vary, which bits those are, and a tag.
    pub entries: Packed<ENTRY>,
}

/// Which of `slots` slots lists the windows of `bucket` that have `key`.
#[inline(always)]
pub const fn slot(key: u64, bucket: usize, slots: usize) -> usize {
    let hash = key.wrapping_add((bucket as u64) << 56).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (((hash >> 32) * slots as u64) >> 32) as usize
}

/// A haystack with zeros after it.
#[derive(Clone, Copy)]
struct Padded<'h> {
    bytes: &'h [u8],
    /// The last eight bytes, with zeros before them if there are fewer.
    last: u64,
}

impl<'h> Padded<'h> {
    #[inline(always)]
    fn new(bytes: &'h [u8]) -> Self {
        let last = match bytes.last_chunk() {
            Some(&last) => u64::from_le_bytes(last),
            None => bytes.iter().fold(0, |last, &byte| last >> 8 | u64::from(byte) << 56),
        };
        Padded { bytes, last }
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u64 {
        match self.bytes.get(at..).and_then(<[u8]>::first_chunk) {
            Some(&word) => u64::from_le_bytes(word),
            None if at >= self.bytes.len() => 0,
            None => self.last >> (8 * (at + 8 - self.bytes.len())),
        }
    }
}

/// The state of the shift-or.
struct Sieve<'a> {
    table: &'a [[u8; 8]],
    /// What the pairs so far rule out at the next four places.
    pending: u64,
}

impl Sieve<'_> {
    /// Takes the first four pairs in `bytes`, and gives the buckets that are ruled out at four places.
    #[inline(always)]
    fn take(&mut self, bytes: u64) -> u64 {
        let index = |n: usize| (bytes >> (8 * n)) as usize & (self.table.len() - 1);
        let row = |n| u64::from_le_bytes(self.table[index(n)]) << (8 * n);
        let all = self.pending | ((row(0) | row(1)) | (row(2) | row(3)));
        self.pending = all >> 32;
        u64::from(all as u32)
    }

    /// The first block from `base`, and before `end`, in which any place is allowed: its start, and
    /// a bit for each such place. Each call goes on where the last one stopped.
    #[inline(always)]
    fn first_block(
        &mut self,
        haystack: Padded<'_>,
        (mut base, end): (usize, usize),
        allowed: &mut [u8; BLOCK],
    ) -> Option<(usize, u64)> {
        while base < end {
            let (first, words) = (base + PAIRS - 1, as_chunks_mut::<_, 8>(allowed));
            let ahead = haystack.bytes.get(first..).and_then(<[u8]>::first_chunk::<{ BLOCK + 4 }>);
            let (mut any, count) = (0, (end - base).min(BLOCK).div_ceil(8));
            let mut decide = |word: &mut [u8; 8], low: u64, high: u64| {
                let buckets = !(self.take(low) | self.take(high) << 32);
                (*word, any) = (buckets.to_le_bytes(), any | buckets);
            };
            match ahead {
                Some(bytes) if count == words.len() => {
                    let load =
                        |at: usize| u64::from_le_bytes(core::array::from_fn(|n| bytes[at + n]));
                    for (index, word) in words.iter_mut().enumerate() {
                        decide(word, load(8 * index), load(8 * index + 4));
                    }
                }
                _ => {
                    for (at, word) in (first..).step_by(8).zip(&mut words[..count]) {
                        decide(word, haystack.word(at), haystack.word(at + 4));
                    }
                }
            }
            if any != 0 {
                let bits =
                    words[..count].iter().map(|&word| nonzero_bytes(u64::from_le_bytes(word)));
                return Some((base, bits.rfold(0, |places, bits| places << 8 | bits)));
            }
            base += BLOCK;
        }
        None
    }
}

impl Windows {
    /// Calls `visit` with the tag and the place of each window that may stand in `from..end`, in
    /// order of place. `visit` returns the new `end`, which is at most `haystack.len() + 1`.
    pub(crate) fn scan(
        &self,
        haystack: &[u8],
        mut from: usize,
        mut end: usize,
        visit: &mut dyn FnMut(u32, usize) -> usize,
    ) {
        let (padded, mut allowed) = (Padded::new(haystack), [[0; BLOCK]; BLOCKS]);
        let (tables, mut sieve) =
            (self.vector_tables.cells(), Sieve { table: self.ruled_out.cells(), pending: 0 });
        if sieve.table.is_empty() {
            return;
        }
        let has_vectors = !tables.is_empty() && pair_sieve::is_available();
        if !has_vectors {
            sieve.take(padded.word(from));
        }
        while from < end {
            let blocks = match has_vectors {
                true => pair_sieve::first_block(tables, haystack, (from, end), &mut allowed),
                false => (sieve.first_block(padded, (from, end), &mut allowed[0]))
                    .map(|(base, places)| (base, [places, 0, 0, 0])),
            };
            let Some((base, places)) = blocks else { return steps::count(end - from) };
            let decided = if has_vectors { BLOCKS } else { 1 };
            steps::count(end.min(base + decided * BLOCK) - from);
            from = base;
            for (&places, allowed) in places.iter().zip(&allowed).take(decided) {
                (from, end) =
                    (from + BLOCK, self.look_up(padded, from, end, places, allowed, visit));
            }
        }
    }

    /// Compares the windows of the `allowed` buckets at each of `places`, and returns the new `end`.
    #[inline(always)]
    fn look_up(
        &self,
        haystack: Padded<'_>,
        base: usize,
        mut end: usize,
        mut places: u64,
        allowed: &[u8; BLOCK],
        visit: &mut dyn FnMut(u32, usize) -> usize,
    ) -> usize {
        let (slots, entries) = (self.slots.cells(), self.entries.cells());
        while places != 0 {
            let place = places.trailing_zeros() as usize;
            places &= places - 1;
            if base + place >= end {
                break;
            }
            let window = haystack.word(base + place);
            let mut buckets = allowed[place];
            while buckets != 0 {
                let bucket = buckets.trailing_zeros() as usize;
                buckets &= buckets - 1;
                let slot = slot(window & self.key_masks[bucket], bucket, slots.len() - 1);
                let [first, last] = [slot, slot + 1].map(|at| u32::from_le_bytes(slots[at]));
                for entry in &entries[first as usize..last as usize] {
                    let word =
                        |at: usize| u64::from_le_bytes(core::array::from_fn(|n| entry[at + n]));
                    steps::count(1);
                    if window & word(8) == word(0) && base + place < end {
                        end = visit((word(12) >> 32) as u32, base + place);
                    }
                }
            }
        }
        end
    }
}
