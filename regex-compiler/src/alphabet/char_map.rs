//! Builds the runtime's map from non-ASCII code points to classes.

use crate::expr::sets::Range;
use regex_aot_runtime::alphabet::char_map::CharMap;
use std::collections::BTreeMap;

/// One past the last code point that blocks can cover.
const BLOCKS_END: u32 = 0x1_0000;

/// A little past the ideographic space, which `\s` holds.
const EAST_ASIAN_START: u32 = 0x3040;

/// The most leaves whose offsets fit in 16 bits.
const MAX_LEAVES: usize = 1024;

/// `intervals` are ascending and cover every code point.
pub(super) fn build(intervals: &[(Range, u32)]) -> CharMap {
    // Blocks stop where the classes stop changing, so a map for `.` or Cyrillic is tiny.
    let last_change =
        intervals.iter().map(|&((first, _), _)| first).rfind(|&first| first < BLOCKS_END);
    let covered =
        last_change.filter(|&first| first > 0x80).map_or(0, |first| first.next_multiple_of(64));
    // East Asian text is spread over the whole plane, so a bound inside it would be a coin toss.
    let covered = if covered > EAST_ASIAN_START { BLOCKS_END } else { covered };
    let mut flat = Vec::with_capacity(covered as usize);
    let (mut range_starts, mut range_classes) = (Vec::new(), Vec::new());
    for &((first, last), class) in intervals {
        let leaf = class.min(u32::from(CharMap::IN_RANGES)) as u8;
        if first < covered {
            flat.extend_from_slice(&vec![leaf; (last + 1).min(covered) as usize - first as usize]);
        }
        if last >= covered.max(0x80) || leaf == CharMap::IN_RANGES {
            range_starts.push(first);
            range_classes.push(class as u16);
        }
    }

    let (mut offsets, mut leaves) = (BTreeMap::<&[u8], u16>::new(), Vec::new());
    let blocks: Vec<u16> = (flat.chunks(64).take(MAX_LEAVES))
        .map(|block| {
            *offsets.entry(block).or_insert_with(|| {
                leaves.extend_from_slice(block);
                (leaves.len() - 64) as u16
            })
        })
        .collect();
    CharMap {
        blocks: blocks[..].into(),
        leaves: leaves.into(),
        range_starts: range_starts[..].into(),
        range_classes: range_classes[..].into(),
    }
}
