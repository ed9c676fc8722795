//! A map from non-ASCII code points to classes.

use super::unicode::Categories;
use crate::base::store::{Packed, Store};

/// A number for each non-ASCII code point. Those that `blocks` cover take two loads, and the rest a
/// binary search.
#[derive(Clone, Debug)]
pub struct RangeMap {
    /// For each block of 64 code points from 0, the offset of its entries in `leaves`.
    pub blocks: Packed<2>,
    /// Numbers, or [`RangeMap::IN_RANGES`].
    pub leaves: Store<u8>,
    /// The first code point of each range that `leaves` does not settle, ascending.
    pub range_starts: Packed<4>,
    /// The number of each of those ranges.
    pub range_values: Packed<2>,
}

impl RangeMap {
    /// The leaf of a code point whose number is too large for a byte.
    pub const IN_RANGES: u8 = u8::MAX;

    /// The number of `code_point`.
    #[inline(always)]
    pub const fn get(&self, code_point: u32) -> usize {
        if code_point >> 6 < self.blocks.cells().len() as u32 {
            let offset = self.blocks.get((code_point >> 6) as usize) as usize;
            let leaf = self.leaves.items()[offset + (code_point & 63) as usize];
            if leaf != RangeMap::IN_RANGES {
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
        self.range_values.get(low) as usize
    }
}

/// The class of each non-ASCII code point: that of its category, unless the pattern singles it out.
///
/// The categories are shared by all patterns, so `\w` costs each a few bytes.
#[derive(Clone, Debug)]
pub struct CharMap {
    /// The categories. Without any, every code point is in category 0.
    pub categories: Option<&'static Categories>,
    /// The class of each category.
    pub by_category: Packed<2>,
    /// A bit for each [zone](CharMap::zone) that holds an exception.
    pub zones: u64,
    /// One more than the class of each exception, and 0 for the other code points.
    pub exceptions: RangeMap,
}

impl CharMap {
    /// Which of 64 stretches holds `code_point`: characters of two bytes go by 64, the rest by 2,048.
    #[inline(always)]
    pub const fn zone(code_point: u32) -> u32 {
        match code_point {
            ..0x800 => code_point >> 6,
            0x800..0x1_0000 => 32 + (code_point >> 11),
            _ => 32,
        }
    }

    /// The class of `code_point`.
    #[inline(always)]
    pub const fn class(&self, code_point: u32) -> usize {
        if self.zones != 0 && self.zones >> CharMap::zone(code_point) & 1 != 0 {
            let exception = self.exceptions.get(code_point);
            if exception != 0 {
                return exception - 1;
            }
        }
        let category = match self.categories {
            Some(categories) => categories.map.get(code_point),
            None => 0,
        };
        self.by_category.get(category) as usize
    }
}
