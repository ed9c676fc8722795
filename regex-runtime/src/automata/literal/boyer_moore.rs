//! Boyer-Moore: compares from the end of the needle, and on a mismatch moves by the larger of two
//! safe distances. The strong good-suffix rule keeps the search for one occurrence linear.

use super::needles::Needle;
use crate::base::steps;
use crate::base::store::{Packed, Store};

/// One literal.
#[derive(Clone, Debug)]
pub struct BoyerMoore {
    /// The literal.
    pub needle: Store<u8>,
    /// For each byte, one more than its last offset in the needle, or 0.
    pub last_seen: Packed<4>,
    /// For a mismatch at each offset, the least move that the matched suffix allows.
    pub suffix_moves: Packed<4>,
}

impl Needle for BoyerMoore {
    fn bytes(&self) -> &[u8] {
        &self.needle
    }

    fn find(&self, haystack: &[u8], mut at: usize) -> Option<usize> {
        let needle = &*self.needle;
        loop {
            let window = haystack.get(at..at + needle.len())?;
            let Some(offset) = (0..needle.len()).rfind(|&offset| window[offset] != needle[offset])
            else {
                return Some(at);
            };
            steps::count(needle.len() - offset);
            let bad_byte = (offset + 1)
                .saturating_sub(self.last_seen.get(usize::from(window[offset])) as usize);
            at += bad_byte.max(self.suffix_moves.get(offset) as usize);
        }
    }
}
