//! The hash of a prefix, and the table that finds a word by it.

use crate::base::steps;
use crate::base::store::{Packed, Store};

const CHUNK_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;
const LAST_FACTOR: u64 = 0xD6E8_FEB8_6659_FD93;

/// Both halves of the product, so that every bit of `value` reaches every bit of the result.
#[inline(always)]
const fn mix(value: u64, factor: u64) -> u64 {
    let product = value as u128 * factor as u128;
    product as u64 ^ (product >> 64) as u64
}

/// The eight bytes from `at`, with zeros past the end.
#[inline(always)]
pub fn load(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..].first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes[at..].iter().rfold(0, |chunk, &byte| chunk << 8 | u64::from(byte)),
    }
}

/// The hash of `len` bytes, given the state after all but the last `chunk` of them, which has 1 to 8.
#[inline(always)]
pub const fn finish(state: u64, chunk: u64, len: usize) -> u64 {
    let kept = chunk & u64::MAX >> (len.wrapping_neg() % 8 * 8);
    mix(state ^ kept, LAST_FACTOR.wrapping_add(CHUNK_FACTOR.wrapping_mul(2 * len as u64)))
}

/// Which of `places` a hash falls on.
#[inline(always)]
pub const fn place(hash: u64, places: usize) -> usize {
    (((hash >> 32) * places as u64) >> 32) as usize
}

/// Hashes ever longer prefixes of some bytes, and reads each byte once.
pub struct Prefixes<'a> {
    bytes: &'a [u8],
    state: u64,
    read: usize,
}

impl<'a> Prefixes<'a> {
    /// Starts on `bytes`.
    #[inline(always)]
    pub fn new(seed: u64, bytes: &'a [u8]) -> Self {
        Prefixes { bytes, state: seed, read: 0 }
    }

    /// The hash of the first `len` bytes. `len` is not 0, and no less than in the last call.
    #[inline(always)]
    pub fn hash(&mut self, len: usize) -> u64 {
        while self.read + 8 < len {
            steps::count(1);
            self.state = mix(self.state ^ load(self.bytes, self.read), CHUNK_FACTOR);
            self.read += 8;
        }
        finish(self.state, load(self.bytes, self.read), len)
    }
}

/// Words, numbered from 0, in an open-addressed table.
pub struct WordTable {
    /// Where every hash starts. It depends on all the words, so that none can be chosen to collide.
    pub seed: u64,
    /// The words, end to end.
    pub bytes: Store<u8>,
    /// Where each starts, and where the last ends.
    pub bounds: Packed<4>,
    /// 0, or one more than a word under `word_mask`, and in the other bits those of its hash. At
    /// least one is 0.
    pub slots: Packed<4>,
    /// The low bits of a slot.
    pub word_mask: u32,
}

impl WordTable {
    /// The bytes of a word.
    #[inline(always)]
    pub fn word(&self, word: usize) -> &[u8] {
        &self.bytes[self.bounds.get(word) as usize..self.bounds.get(word + 1) as usize]
    }

    /// The first word that has these `bytes`, whose hash is `hash`.
    #[inline]
    pub fn find(&self, bytes: &[u8], hash: u64) -> Option<usize> {
        self.probe(self.slots.cells(), bytes, hash).ok()
    }

    /// Looks for `bytes` in `slots`. Gives the word, or else the free slot where it belongs.
    #[inline(always)]
    pub fn probe(&self, slots: &[[u8; 4]], bytes: &[u8], hash: u64) -> Result<usize, usize> {
        let mut slot = place(hash, slots.len());
        loop {
            steps::count(1);
            let entry = u32::from_le_bytes(slots[slot]);
            if entry == 0 {
                return Err(slot);
            }
            if (entry ^ hash as u32) & !self.word_mask == 0 {
                let word = (entry & self.word_mask) as usize - 1;
                if self.word(word) == bytes {
                    return Ok(word);
                }
            }
            slot = if slot + 1 == slots.len() { 0 } else { slot + 1 };
        }
    }
}
