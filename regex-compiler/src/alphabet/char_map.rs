//! Describes a pattern's classes of non-ASCII characters by the categories that all patterns share.

use super::{CHARS_END, range_map};
use crate::expr::sets::Range;
use regex_aot_runtime::alphabet::char_map::CharMap;
use regex_aot_runtime::alphabet::unicode::{
    Categories, DIGITS_AND_SPACES, GENERAL_CATEGORIES, WORD_CHARACTERS,
};
use std::sync::OnceLock;

/// With no more exceptions than this, a larger table of categories is not worth linking.
const FEW_EXCEPTIONS: usize = 32;

/// So few single characters are seldom met, and a binary search will do for them.
const MAX_SEARCHED_CHARS: usize = 4;

/// No text holds these code points, so their class does not matter.
const SURROGATES: Range = (0xD800, 0xDFFF);

/// The shared tables, smallest first, each with the name that generated code has for it.
pub(crate) static SHARED: [(&str, &Categories); 3] = [
    ("DIGITS_AND_SPACES", &DIGITS_AND_SPACES),
    ("WORD_CHARACTERS", &WORD_CHARACTERS),
    ("GENERAL_CATEGORIES", &GENERAL_CATEGORIES),
];

/// The classes of a pattern over one table.
struct Fit {
    categories: Option<&'static Categories>,
    by_category: Vec<u16>,
    /// The ranges whose class is not that of their category.
    exceptions: Vec<(Range, u32)>,
}

/// `intervals` are ascending and cover every code point.
pub(super) fn build(intervals: &[(Range, u32)]) -> CharMap {
    static DECODED: [OnceLock<Vec<(Range, u32)>>; 3] = [const { OnceLock::new() }; 3];
    let wide = &intervals[intervals.partition_point(|&((_, last), _)| last < 0x80)..];
    let mut best = fit(wide, None, &[((0x80, CHARS_END - 1), 0)]);
    for (&(_, categories), decoded) in SHARED.iter().zip(&DECODED) {
        if best.exceptions.len() <= FEW_EXCEPTIONS {
            break;
        }
        let shared = decoded.get_or_init(|| range_map::intervals(&categories.map));
        // A table cannot do away with more exceptions than it has intervals.
        if 2 * shared.len() > best.exceptions.len() {
            let fit = fit(wide, Some(categories), shared);
            best = if 2 * fit.exceptions.len() < best.exceptions.len() { fit } else { best };
        }
    }

    let (mut zones, mut listed, mut next) = (0, Vec::new(), 0x80);
    for &((first, last), class) in &best.exceptions {
        let (low, high) = (CharMap::zone(first.min(0xFFFF)), CharMap::zone(last.min(0xFFFF)));
        zones |= u64::MAX << low & u64::MAX >> (63 - high) | 1 << CharMap::zone(last);
        listed.extend((next < first).then(|| ((next, first - 1), 0)));
        listed.push(((first, last), class + 1));
        next = last + 1;
    }
    listed.extend((zones != 0 && next < CHARS_END).then_some(((next, CHARS_END - 1), 0)));
    let chars: u32 = best.exceptions.iter().map(|((first, last), _)| last - first + 1).sum();
    CharMap {
        categories: best.categories,
        by_category: best.by_category[..].into(),
        zones,
        exceptions: range_map::build(&listed, chars as usize > MAX_SEARCHED_CHARS),
    }
}

/// Gives each category the class that most of its pieces have.
fn fit(
    own: &[(Range, u32)],
    categories: Option<&'static Categories>,
    shared: &[(Range, u32)],
) -> Fit {
    // Each piece of the two partitions, with its class and its category.
    let mut pieces = Vec::with_capacity(own.len() + shared.len());
    // For each category, the classes of its pieces, with how many each has.
    let mut votes = vec![Vec::<(u32, u32)>::new(); usize::from(u8::MAX)];
    let (mut mine, mut theirs, mut first, mut count) = (0, 0, 0x80, 1);
    while mine < own.len() && theirs < shared.len() {
        let (((_, own_last), class), ((_, shared_last), category)) = (own[mine], shared[theirs]);
        let (last, category) =
            (if own_last < shared_last { own_last } else { shared_last }, category as usize);
        if first < SURROGATES.0 || last > SURROGATES.1 {
            pieces.push(((first, last), class, category));
            vote(&mut votes.as_mut_slice()[category], class);
        }
        count = if category < count { count } else { category + 1 };
        (mine, theirs) =
            (mine + (last == own_last) as usize, theirs + (last == shared_last) as usize);
        first = last + 1;
    }
    let winner =
        |votes: &Vec<(u32, u32)>| votes.iter().max_by_key(|vote| vote.1).map_or(0, |vote| vote.0);
    let by_category: Vec<u16> = votes[..count].iter().map(|votes| winner(votes) as u16).collect();
    let mut exceptions: Vec<(Range, u32)> = Vec::new();
    for ((first, last), class, category) in pieces {
        match exceptions.last_mut() {
            _ if class == by_category.as_slice()[category] as u32 => {}
            Some((range, known)) if *known == class && range.1 + 1 == first => range.1 = last,
            _ => exceptions.push(((first, last), class)),
        }
    }
    Fit { categories, by_category, exceptions }
}

/// A class that is not among the first few of a category has little chance, and is not counted.
fn vote(votes: &mut Vec<(u32, u32)>, class: u32) {
    const MAX_CANDIDATES: usize = 8;
    let (known, mut index) = (votes.as_mut_slice(), 0);
    while index < known.len() {
        if known[index].0 == class {
            return known[index].1 += 1;
        }
        index += 1;
    }
    if index < MAX_CANDIDATES {
        votes.push((class, 1));
    }
}
