//! Finding the lines in a text that consists of whole ones.

use crate::matcher::Matcher;
use memchr::{memchr, memchr_iter, memrchr};
use std::ops::Range;

/// How lines end.
#[derive(Clone, Copy, Debug)]
pub struct LineEnds {
    pub terminator: u8,
    /// Whether a CR directly before the terminator belongs to the line end and not to the line.
    pub crlf: bool,
}

impl LineEnds {
    /// The offset after the terminator of the line that holds `at`.
    #[inline]
    pub fn end_of(self, text: &[u8], at: usize) -> usize {
        memchr(self.terminator, &text[at..]).map_or(text.len(), |found| at + found + 1)
    }

    /// The start of the line that holds `at`, given that a line starts at `floor`.
    #[inline]
    pub fn start_of(self, text: &[u8], floor: usize, at: usize) -> usize {
        memrchr(self.terminator, &text[floor..at]).map_or(floor, |found| floor + found + 1)
    }

    pub fn count(self, text: &[u8]) -> u64 {
        memchr_iter(self.terminator, text).count() as u64
    }

    /// The lines in `range`, each with its terminator.
    pub fn split(self, text: &[u8], range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let (base, mut start) = (range.start, range.start);
        memchr_iter(self.terminator, &text[range]).map(move |found| {
            let end = base + found + 1;
            std::mem::replace(&mut start, end)..end
        })
    }

    /// Where the last `wanted` lines of `range` start, and how many of them there are.
    pub fn last(self, text: &[u8], range: Range<usize>, wanted: usize) -> (usize, usize) {
        let (mut start, mut found) = (range.end, 0);
        while found < wanted && start > range.start {
            start = self.start_of(text, range.start, start - 1);
            found += 1;
        }
        (start, found)
    }

    /// Whether a line with this `content`, which lacks its line end, has a match.
    #[inline]
    pub fn has_match(self, matcher: &dyn Matcher, content: &[u8]) -> bool {
        // An empty text holds no line, so an empty line keeps its terminator.
        let terminator = [self.terminator];
        matcher.is_match(if content.is_empty() { &terminator } else { content })
    }

    /// What a pattern sees of a line.
    #[inline]
    pub fn strip(self, line: &[u8]) -> &[u8] {
        match line {
            [text @ .., b'\r', _] if self.crlf => text,
            [text @ .., _] | text @ [] => text,
        }
    }
}
