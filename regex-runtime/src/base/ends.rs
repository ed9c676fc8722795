//! A first test of a whole haystack.

use super::byte_set::ByteSet;

/// The bytes that a haystack that matches can start and end with.
///
/// Among lines of any kind many start well, and a branch on that alone is often mispredicted. Few
/// pass at both ends.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    /// Its first byte.
    pub first: ByteSet,
    /// Its last byte.
    pub last: ByteSet,
    /// Whether the last byte tells too little more to be worth fetching.
    pub is_first_enough: bool,
}

impl Ends {
    /// Whether `haystack` may match.
    #[inline(always)]
    pub(crate) fn admit(&self, haystack: &[u8]) -> bool {
        let (Some(&first), Some(&last)) = (haystack.first(), haystack.last()) else { return true };
        if self.is_first_enough {
            return self.first.contains(first);
        }
        // Written on the words, since the optimiser would give each of two conditions a branch.
        let bit = |set: &ByteSet, byte: u8| set.0[usize::from(byte >> 6)] >> (byte & 63);
        bit(&self.first, first) & bit(&self.last, last) & 1 != 0
    }
}
