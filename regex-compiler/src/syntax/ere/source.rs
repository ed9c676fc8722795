//! Reading a pattern one line, and one character or byte, at a time.

use crate::error::{Error, ErrorKind};
use regex_syntax::hir::Hir;
use std::ops::Range;

/// Before one of U+0080 to U+00FF, this noncharacter stands for the single byte of that value.
/// It lets a `&str` carry a pattern that is not valid UTF-8.
pub(crate) const RAW_BYTE_MARK: char = '\u{FDD0}';

/// What a literal matches, and a repeat after it repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    /// An ASCII character, or a byte that is not read as part of a character.
    Byte(u8),
    /// A character beyond ASCII. Only with `unicode`.
    Wide(char),
}

impl Unit {
    pub(super) fn append_to(self, bytes: &mut Vec<u8>) {
        match self {
            Unit::Byte(byte) => bytes.push(byte),
            Unit::Wide(c) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    pub(super) fn to_hir(self) -> Hir {
        let mut bytes = Vec::new();
        self.append_to(&mut bytes);
        Hir::literal(bytes)
    }
}

/// A place in a pattern. Nothing reads past a newline until `next_line` is called.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pattern: &'a str,
    offset: usize,
    unicode: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(pattern: &'a str, unicode: bool) -> Source<'a> {
        Source { pattern, offset: 0, unicode }
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// The bytes read since `start`.
    pub(super) fn since(&self, start: usize) -> &'a [u8] {
        &self.pattern.as_bytes()[start..self.offset]
    }

    /// Steps over the newline at the end of a line. False at the end of the pattern.
    pub(super) fn next_line(&mut self) -> bool {
        self.offset += 1;
        self.offset <= self.pattern.len()
    }

    pub(super) fn peek(&self) -> Option<u8> {
        let bytes = self.pattern.as_bytes();
        if self.offset < bytes.len() && bytes[self.offset] != b'\n' {
            Some(bytes[self.offset])
        } else {
            None
        }
    }

    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.offset += usize::from(found);
        found
    }

    pub(super) fn next_unit(&mut self) -> Option<Unit> {
        let byte = self.peek()?;
        let (unit, len) = match byte {
            0..0xC0 => (Unit::Byte(byte), 1),
            _ => self.multibyte_unit(byte),
        };
        self.offset += len;
        Some(unit)
    }

    fn multibyte_unit(&self, first_byte: u8) -> (Unit, usize) {
        let mut chars = self.pattern[self.offset..].chars();
        match (chars.next(), chars.next()) {
            (Some(RAW_BYTE_MARK), Some(raw @ '\u{80}'..='\u{FF}')) => {
                (Unit::Byte(raw as u8), RAW_BYTE_MARK.len_utf8() + raw.len_utf8())
            }
            (Some(c), _) if self.unicode => (Unit::Wide(c), c.len_utf8()),
            _ => (Unit::Byte(first_byte), 1),
        }
    }

    pub(super) fn place(&self, error: Error, place: Range<usize>) -> Error {
        let (mut shown, mut shown_place, mut rest) = (String::new(), place.clone(), self.pattern);
        while let Some((before, after)) = rest.split_once(RAW_BYTE_MARK) {
            shown.push_str(before);
            let mut chars = after.chars();
            let Some(raw @ '\u{80}'..='\u{FF}') = chars.next() else {
                shown.push(RAW_BYTE_MARK);
                rest = after;
                continue;
            };
            // The mark is ours, so the byte is shown as its writer knows it: one byte shorter.
            shown.push_str(&format!(r"\x{:02X}", raw as u8));
            rest = chars.as_str();
            let end = self.pattern.len() - rest.len();
            shown_place.start -= usize::from(end <= place.start);
            shown_place.end -= usize::from(end <= place.end);
        }
        error.at(&(shown + rest), shown_place)
    }

    /// An error that points at what was read since `start`.
    pub(super) fn error(&self, kind: ErrorKind, start: usize, cause: impl Into<String>) -> Error {
        self.place(Error::new(kind, cause), start..self.offset)
    }

    pub(super) fn syntax_error(&self, start: usize, cause: impl Into<String>) -> Error {
        self.error(ErrorKind::Syntax, start, cause)
    }
}
