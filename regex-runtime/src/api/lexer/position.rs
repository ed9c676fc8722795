//! Lines and columns, which are counted only when asked for.

use crate::base::utf8;
use core::fmt;

/// A place in a text. It prints as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1. Lines end in `\n`.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last place that was asked for, so that all the answers together read the text once.
#[derive(Clone, Copy)]
pub(super) struct LineCounter {
    offset: usize,
    position: Position,
}

impl LineCounter {
    pub(super) const START: LineCounter =
        LineCounter { offset: 0, position: Position { line: 1, column: 1 } };

    /// The position of `offset`, which is not before the last.
    pub(super) fn advance(&mut self, text: &str, offset: usize) -> Position {
        let mut passed = &text.as_bytes()[self.offset..offset];
        if let Some(last_end) = memchr::memrchr(b'\n', passed) {
            let line = self.position.line + memchr::memchr_iter(b'\n', passed).count();
            (self.position, passed) = (Position { line, column: 1 }, &passed[last_end + 1..]);
        }
        self.position.column += passed.iter().filter(|&&byte| !utf8::is_continuation(byte)).count();
        self.offset = offset;
        self.position
    }
}
