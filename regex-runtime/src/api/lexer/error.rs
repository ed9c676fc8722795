//! What a lexer yields in place of a token.

use super::position::{LineCounter, Position};
use core::fmt;
use core::ops::Range;

/// A character that starts no token, or a token that has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Range<usize>,
    is_no_match: bool,
}

impl LexError {
    #[inline]
    pub(super) fn no_match(span: Range<usize>) -> LexError {
        LexError { span, is_no_match: true }
    }

    #[inline]
    pub(super) fn no_value(span: Range<usize>) -> LexError {
        LexError { span, is_no_match: false }
    }

    /// Whether no rule matched. If one did, its text did not parse or its callback refused it.
    #[inline]
    pub fn is_no_match(&self) -> bool {
        self.is_no_match
    }

    /// Where the character or the token lies in the text.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line and column at which it starts in `text`, counted from the beginning. For many
    /// errors, [`Tokens::position`](super::Tokens::position) is quicker.
    pub fn position(&self, text: &str) -> Position {
        let mut counter = LineCounter::START;
        counter.advance(text, self.span.start.min(text.len()))
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = if self.is_no_match { "unexpected character" } else { "invalid value" };
        write!(f, "{cause} at byte {}", self.span.start)
    }
}

impl core::error::Error for LexError {}
