//! From a piece in the middle of a match, back to where the match may start.
//!
//! In `\w+\s+Holmes` the lead of `Holmes` is a stretch of `\w` and a stretch of `\s`. Walking back
//! greedily over each gives a position that no match holding this `Holmes`, or any later one, can
//! start before. It is only a bound, so it can never move a match: in `\w-zz|z` a search that
//! trusted the nearest start of a suffix would.

use crate::base::compat::low_bits;
use crate::base::store::Store;
use crate::base::{steps, utf8};
use crate::simd::block::Blocks;
use crate::simd::{self, Isa, Kernel, Nibbles};

/// A part of a lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The bytes that it may hold, or more.
    pub bytes: Nibbles,
    /// The most units that it may hold; `u32::MAX` for any number.
    pub max: u32,
}

impl Stretch {
    /// How many bytes at the end of `before` it may hold.
    #[inline(never)]
    fn run_at_end(&self, before: &[u8]) -> usize {
        let len = simd::dispatch_wide(self, before, 0, before.len()).unwrap_or_else(|_| {
            before.iter().rev().take_while(|&&byte| self.bytes.contains(byte)).count()
        });
        steps::count(len);
        len
    }
}

impl Kernel for &Stretch {
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, before: &[u8], _: usize) -> usize {
        let (members, mut end) = (Blocks::new(isa, &self.bytes, [0], before), before.len());
        while end > 0 {
            let base = end.saturating_sub(64);
            let others = !members.mask(base) & low_bits((end - base) as u32);
            if let Some(last) = others.checked_ilog2() {
                return before.len() - (base + last as usize + 1);
            }
            end = base;
        }
        before.len()
    }
}

/// What comes before the piece that a prefilter looks for.
#[derive(Clone, Debug)]
pub struct Lead {
    /// Its parts, the last first.
    pub stretches: Store<Stretch>,
    /// The fewest bytes in it.
    pub min_len: usize,
    /// Whether a unit is a character, rather than a byte.
    pub counts_chars: bool,
}

impl Lead {
    /// The earliest start, not before `floor`, of a match whose piece begins at or after `at`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn earliest_start(&self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        for stretch in self.stretches.iter() {
            let mut room = stretch.max;
            while at > floor && room > 0 && stretch.bytes.contains(haystack[at - 1]) {
                if stretch.max == u32::MAX && simd::has_vectors() {
                    at -= stretch.run_at_end(&haystack[floor..at]);
                    break;
                }
                steps::count(1);
                at -= 1;
                let is_inside = self.counts_chars && utf8::is_continuation(haystack[at]);
                room -= u32::from(!is_inside && stretch.max != u32::MAX);
            }
        }
        at
    }
}
