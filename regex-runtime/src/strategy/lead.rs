//! From a piece in the middle of a match, back to where the match may start.
//!
//! In `\w+\s+Holmes` the lead of `Holmes` is a stretch of `\w` and a stretch of `\s`. Walking back
//! greedily over each gives a position that no match holding this `Holmes`, or any later one, can
//! start before. It is only a bound, so it can never move a match: in `\w-zz|z` a search that
//! trusted the nearest start of a suffix would.

use crate::base::byte_set::ByteSet;
use crate::base::store::Store;
use crate::base::{steps, utf8};

/// A part of a lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The bytes that it may hold.
    pub bytes: ByteSet,
    /// The most units that it may hold; `u32::MAX` for any number.
    pub max: u32,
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
    #[inline(always)]
    pub(crate) fn earliest_start(&self, haystack: &[u8], floor: usize, mut at: usize) -> usize {
        for stretch in self.stretches.iter() {
            let mut room = if stretch.max == u32::MAX { usize::MAX } else { stretch.max as usize };
            while at > floor && room > 0 && stretch.bytes.contains(haystack[at - 1]) {
                steps::count(1);
                at -= 1;
                room -= usize::from(!(self.counts_chars && utf8::is_continuation(haystack[at])));
            }
        }
        at
    }
}
