//! A Bloom filter that answers 64 questions about a head with one load.
//!
//! A hash picks one cell and three rotations of it. Fact `n` is bit `n` of all three.

use super::table::place;
use crate::base::store::Packed;

/// The fact that some word with this head lies in a later level.
pub const GOES_ON: u32 = 63;

/// The heads of one length, and for each, how many bytes more the words that start with it have.
pub struct Level {
    /// The bytes in a head.
    pub depth: usize,
    /// The facts that hold of any head.
    pub facts: u64,
    /// The filter. It is not empty.
    pub cells: Packed<8>,
}

impl Level {
    /// The facts that may hold of the head whose hash is `hash`.
    #[inline(always)]
    pub fn facts_of(&self, hash: u64) -> u64 {
        let cells = self.cells.cells();
        let cell = u64::from_le_bytes(cells[place(hash, cells.len())]);
        let [a, b, c] = rotations(hash);
        cell.rotate_right(a) & cell.rotate_right(b) & cell.rotate_right(c) & self.facts
    }
}

/// Notes in `cells` that `fact` holds of the head whose hash is `hash`.
#[inline(always)]
pub fn insert(cells: &mut [[u8; 8]], hash: u64, fact: u32) {
    let (cell, [a, b, c]) = (&mut cells[place(hash, cells.len())], rotations(hash));
    let bit = 1_u64 << fact;
    let bits = bit.rotate_left(a) | bit.rotate_left(b) | bit.rotate_left(c);
    *cell = (u64::from_le_bytes(*cell) | bits).to_le_bytes();
}

#[inline(always)]
const fn rotations(hash: u64) -> [u32; 3] {
    [hash as u32, (hash >> 6) as u32, (hash >> 12) as u32]
}
