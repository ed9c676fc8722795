//! Decides a class by whole characters where a scan by bytes cannot.
//!
//! Nearly every Cyrillic letter starts with a byte that some member of `\p{Lu}` starts with, so in
//! such text a scan by bytes reports them all.

use super::Prefilter;
use crate::alphabet::Alphabet;
use crate::base::store::Link;
use crate::prefilter::wide_members::WideMembers;
use crate::simd::Hits;
use crate::simd::block::Blocks;
use crate::simd::{self, Isa, Kernel, Nibbles};

/// A scan for a piece that has a member of a class at a fixed offset.
pub struct WholeChars {
    /// The scan by bytes, which is trusted on ASCII.
    pub scan: Link<dyn Prefilter>,
    /// Where the member starts.
    pub offset: usize,
    /// The members that are single bytes.
    pub bytes: Nibbles,
    /// The others.
    pub wide: Link<WideMembers>,
    /// Decodes characters.
    pub alphabet: Link<Alphabet>,
}

impl Kernel for &WholeChars {
    type Output = Hits;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], mut at: usize) -> Hits {
        let blocks = Blocks::new(isa, &self.bytes, [0], haystack);
        while at < haystack.len() {
            let window = self.wide.complete(isa, &self.alphabet, haystack, at, blocks.mask(at));
            let mask = window.members & !window.continuations;
            if mask != 0 {
                return Hits { base: at - self.offset, mask };
            }
            at += 64;
        }
        Hits::NONE
    }
}

impl Prefilter for WholeChars {
    fn scan(&self, haystack: &[u8], at: usize) -> Hits {
        let hits = self.scan.scan(haystack, at);
        match hits.first_from(at).map(|place| place + self.offset) {
            Some(member) if haystack.get(member).is_some_and(|byte| !byte.is_ascii()) => {
                simd::dispatch(self, haystack, member, haystack.len())
            }
            _ => hits,
        }
    }
}
