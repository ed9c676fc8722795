//! A map from non-ASCII code points to classes.

use crate::base::store::{Packed, Store};

/// The class of each non-ASCII code point.
///
/// Code points in common use take two loads. The rest take a binary search, which keeps `\w` near
/// 14 KB.
#[derive(Clone, Debug)]
pub struct CharMap {
    /// For each block of 64 code points from 0, the offset of its entries in `leaves`.
    pub blocks: Packed<2>,
    /// Classes, or [`CharMap::IN_RANGES`].
    pub leaves: Store<u8>,
    /// The first code point of each range that `leaves` does not settle, ascending.
    pub range_starts: Packed<4>,
    /// The class of each of those ranges.
    pub range_classes: Packed<2>,
}

impl CharMap {
    /// The leaf of a code point whose class is too large for a byte.
    pub const IN_RANGES: u8 = u8::MAX;

    /// The class of `code_point`.
    #[inline(always)]
    pub const fn class(&self, code_point: u32) -> usize {
        let block = (code_point >> 6) as usize;
        if block < self.blocks.cells().len() {
            let offset = self.blocks.get(block) as usize + (code_point & 63) as usize;
            let leaf = self.leaves.items()[offset];
            if leaf != CharMap::IN_RANGES {
                return leaf as usize;
            }
        }
        self.search_ranges(code_point)
    }

    const fn search_ranges(&self, code_point: u32) -> usize {
        let (mut low, mut high) = (0, self.range_starts.cells().len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.range_starts.get(middle) <= code_point {
                low = middle;
            } else {
                high = middle;
            }
        }
        self.range_classes.get(low) as usize
    }
}
