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
    /// For each byte, a bit for each of the first eight offsets of the piece where it cannot stand;
    /// or nothing. A scan probes only a few offsets, and checking the rest costs less than a walk.
    pub forbidden_offsets: Store<u8>,
}

impl Lead {
    /// Whether the piece may begin at `at`.
    #[inline(always)]
    pub(crate) fn confirms(&self, haystack: &[u8], at: usize) -> bool {
        let (Some(forbidden_offsets), Some(bytes)) =
            (self.forbidden_offsets.first_chunk::<256>(), haystack[at..].first_chunk::<8>())
        else {
            return true;
        };
        (0..8).fold(0, |any, offset| {
            any | forbidden_offsets[usize::from(bytes[offset])] & 1 << offset
        }) == 0
    }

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
