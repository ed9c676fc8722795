//! The assertions that options put around every word.

use crate::alphabet::look::{Kind, Look};
use crate::base::store::Packed;
use crate::base::utf8;

/// What must hold at the ends of a match.
pub struct Edges {
    /// At the start of a word that is not empty.
    pub start: Look,
    /// At its end.
    pub end: Look,
    /// At the empty word.
    pub empty: Look,
    /// Whether a match is a whole line, or without a `terminator` the whole haystack.
    pub whole_lines: bool,
    /// Whether a match never follows an ASCII word character.
    pub whole_words: bool,
    /// The byte that ends a line.
    pub terminator: Option<u8>,
    /// Whether a CR before it belongs to the line end.
    pub crlf: bool,
    /// Whether the haystack is text, where no match splits a character.
    pub text: bool,
    /// In order, where each range of word characters beyond ASCII starts, and the character after it.
    pub wide_words: Packed<4>,
}

/// Whether `byte` is an ASCII word character.
#[inline(always)]
pub(super) fn is_word_byte(byte: u8) -> bool {
    const WORD_BYTES: [u64; 4] = [0x03FF_0000_0000_0000, 0x07FF_FFFE_87FF_FFFE, 0, 0];
    WORD_BYTES[usize::from(byte / 64)] >> (byte % 64) & 1 != 0
}

impl Edges {
    /// Whether `look` holds at `at`.
    pub(super) fn hold(&self, look: Look, text: &[u8], at: usize) -> bool {
        let splits = self.text && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte));
        !splits && look.holds(self.before(text, at), self.after(text, at))
    }

    fn before(&self, text: &[u8], at: usize) -> Kind {
        match text[..at].last() {
            None => Kind::EDGE,
            Some(0..0x80) => self.after(text, at - 1),
            // As in `regex`, stray continuation bytes pass on the kind of the character they follow.
            Some(_) => match utf8::decode(&text[..at], utf8::last_start(text, at)) {
                Some((ascii, 1)) if is_word_byte(ascii as u8) => Kind::WIDE_WORD,
                decoded => self.wide(decoded),
            },
        }
    }

    fn after(&self, text: &[u8], at: usize) -> Kind {
        let ends_line = |at: usize| text.get(at).is_some_and(|&byte| Some(byte) == self.terminator);
        match text.get(at) {
            None => Kind::EDGE,
            Some(&byte) if is_word_byte(byte) => Kind::ASCII_WORD,
            Some(0x80..) => self.wide(utf8::decode(text, at)),
            Some(b'\r') if self.crlf && ends_line(at + 1) => Kind::CR,
            Some(_) if ends_line(at) => Kind::LINE_END,
            Some(_) => Kind::OTHER,
        }
    }

    fn wide(&self, decoded: Option<(u32, usize)>) -> Kind {
        let Some((c, _)) = decoded else {
            return Kind::INVALID;
        };
        let passed = self.wide_words.cells().partition_point(|&edge| u32::from_le_bytes(edge) <= c);
        if passed % 2 == 1 { Kind::WIDE_WORD } else { Kind::OTHER }
    }
}
