//! Builds the runtime's map from code points to numbers, and reads one back.

use super::CHARS_END;
use crate::collections::Map;
use crate::expr::sets::Range;
use regex_aot_runtime::alphabet::char_map::RangeMap;

/// One past the last code point that blocks can cover.
const BLOCKS_END: u32 = 0x1_0000;

/// A little past the ideographic space, which `\s` holds.
const EAST_ASIAN_START: u32 = 0x3040;

/// `intervals` are ascending and cover every non-ASCII code point. Without `has_blocks`, every
/// look-up is a binary search.
pub(super) fn build(intervals: &[(Range, u32)], has_blocks: bool) -> RangeMap {
    // Blocks stop where the numbers stop changing, so a map for Cyrillic is tiny.
    let last_change =
        intervals.iter().map(|&((first, _), _)| first).rfind(|&first| first < BLOCKS_END);
    let covered = (last_change.filter(|&first| has_blocks && first > 0x80))
        .map_or(0, |first| first.next_multiple_of(64));
    // East Asian text is spread over the whole plane, so a bound inside it would be a coin toss.
    let covered = if covered > EAST_ASIAN_START { BLOCKS_END } else { covered };
    let mut flat = Vec::with_capacity(covered as usize);
    let (mut range_starts, mut range_values) = (Vec::new(), Vec::new());
    for &((first, last), value) in intervals {
        let leaf = value.min(u32::from(RangeMap::IN_RANGES)) as u8;
        if first < covered {
            flat.extend_from_slice(&vec![leaf; (last + 1).min(covered) as usize - flat.len()]);
        }
        if last >= covered || leaf == RangeMap::IN_RANGES {
            range_starts.push(first);
            range_values.push(value as u16);
        }
    }

    let (mut offsets, mut leaves) = (Map::<&[u8], u16>::new(), Vec::new());
    let blocks: Vec<u16> = (flat.chunks(64))
        .map(|block| {
            *offsets.get_or_make(block, |_| {
                leaves.extend_from_slice(block);
                (leaves.len() - 64) as u16
            })
        })
        .collect();
    RangeMap {
        blocks: blocks[..].into(),
        leaves: leaves.into(),
        range_starts: range_starts[..].into(),
        range_values: range_values[..].into(),
    }
}

/// The intervals of `map`, all of whose numbers fit a leaf.
pub(super) fn intervals(map: &RangeMap) -> Vec<(Range, u32)> {
    let (leaves, blocks) = (&*map.leaves, map.blocks.cells().len());
    let (mut starts, mut latest) = (Vec::new(), RangeMap::IN_RANGES);
    for block in 2..blocks {
        let (leaf, mut offset) = (&leaves[usize::from(map.blocks.get(block))..][..64], 0);
        while offset < 64 {
            if leaf[offset] != latest {
                latest = leaf[offset];
                starts.push(((64 * block + offset) as u32, u32::from(latest)));
            }
            offset += 1;
        }
    }
    let uncovered = (64 * blocks as u32).max(0x80);
    starts.extend((0..map.range_starts.cells().len()).map(|range| {
        (map.range_starts.get(range).max(uncovered), u32::from(map.range_values.get(range)))
    }));
    let ends = starts.iter().skip(1).map(|&(first, _)| first).chain([CHARS_END]);
    starts.iter().zip(ends).map(|(&(first, value), end)| ((first, end - 1), value)).collect()
}
