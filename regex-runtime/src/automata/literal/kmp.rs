//! Knuth-Morris-Pratt: reads each byte once, and on a mismatch keeps the longest part of the needle
//! that still fits.

use super::needles::Needle;
use crate::base::steps;
use crate::base::store::{Packed, Store};

/// One literal.
#[derive(Clone, Debug)]
pub struct Kmp {
    /// The literal.
    pub needle: Store<u8>,
    /// For each prefix from length 1, the length of its longest proper prefix that is also a suffix.
    pub borders: Packed<4>,
}

impl Needle for Kmp {
    fn bytes(&self) -> &[u8] {
        &self.needle
    }

    fn find(&self, haystack: &[u8], mut at: usize) -> Option<usize> {
        let (needle, mut matched) = (&*self.needle, 0);
        while let Some(expected) = needle.get(matched) {
            steps::count(1);
            if haystack.get(at)? == expected {
                (at, matched) = (at + 1, matched + 1);
            } else if matched == 0 {
                at += 1;
            } else {
                matched = self.borders.get(matched - 1) as usize;
            }
        }
        Some(at - matched)
    }
}
