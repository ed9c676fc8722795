//! All that the searcher knows about a pattern.

use crate::input::Marks;
use regex_aot::bytes::Regex;
use regex_aot::source::Source;
use std::ops::{Range, RangeInclusive};

/// A compiled pattern for which each line is a haystack of its own: no match holds a line
/// terminator. Every text given to it starts at the start of a line and ends at the end of one.
/// The last line may lack its terminator, unless it is empty.
pub trait Matcher: Sync {
    fn is_match(&self, line: &[u8]) -> bool;

    /// An offset in the first line that has a match. The offset of its terminator counts.
    fn first_hit(&self, lines: &[u8]) -> Option<usize>;

    /// Visits the leftmost-longest matches in order, empty ones included.
    fn for_each_match(&self, lines: &[u8], visit: &mut dyn FnMut(Range<usize>));
}

/// What the text of the patterns tells about the files that they are meant for.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    pub has_carriage_return: bool,
    /// The byte-order marks that the patterns do not look for.
    pub other_marks: Marks,
    pub is_ascii: bool,
    pub is_utf8: bool,
    /// Whether there is a Latin letter with a built-in accent, and no accent on its own.
    pub has_composed_letters: bool,
}

impl Spelling {
    /// `patterns` has one to a line.
    pub fn of(patterns: &[u8]) -> Spelling {
        let is_ascii = patterns.is_ascii();
        let has = |range: RangeInclusive<char>| {
            patterns.utf8_chunks().any(|piece| piece.valid().contains(|c| range.contains(&c)))
        };
        Spelling {
            has_composed_letters: !is_ascii && has('À'..='ſ') && !has('\u{300}'..='\u{36F}'),
            has_carriage_return: memchr::memchr(b'\r', patterns).is_some(),
            other_marks: if is_ascii { Marks::ALL } else { Marks::absent_from(patterns) },
            is_ascii,
            is_utf8: is_ascii || simdutf8::basic::from_utf8(patterns).is_ok(),
        }
    }
}

/// The patterns of a search.
pub trait Pattern: Sync {
    /// The matcher to use on the next `bytes` of input. It may change as input adds up.
    fn matcher(&self, bytes: usize) -> &dyn Matcher;

    fn spelling(&self) -> Spelling;

    /// Which engine ran and why, for `--stats`.
    fn explain(&self) -> String;
}

impl<S: Source> Matcher for Regex<S>
where
    Regex<S>: Sync,
{
    fn is_match(&self, line: &[u8]) -> bool {
        Regex::is_match(self, line)
    }

    fn first_hit(&self, lines: &[u8]) -> Option<usize> {
        self.find(lines).map(|found| found.end())
    }

    fn for_each_match(&self, lines: &[u8], visit: &mut dyn FnMut(Range<usize>)) {
        self.find_iter(lines).for_each(|found| visit(found.range()));
    }
}
