//! Assertions, judged from the bytes on either side of an offset.

use super::program::Side;
use regex_syntax::hir::{Look, LookSet};

/// The character that `text` starts with, if it starts with valid UTF-8.
pub(super) fn first_char(text: &[u8]) -> Option<char> {
    let head = &text[..text.len().min(4)];
    head.utf8_chunks().next()?.valid().chars().next()
}

/// The character before an offset, as `regex` finds it: the one that starts at the nearest of the
/// last four bytes that is not a continuation byte. So in `a\x80` it is `a`.
fn last_char(text: &[u8]) -> Option<char> {
    let tail = &text[text.len().saturating_sub(4)..];
    first_char(&tail[tail.iter().rposition(|byte| byte & 0xC0 != 0x80)?..])
}

/// Whether a word character lies on `side`; `None` if invalid UTF-8 does.
pub(super) fn word_on(side: Side, unicode: bool, before: &[u8], after: &[u8]) -> Option<bool> {
    let (byte, c) = match side {
        Side::Before => (before.last(), last_char(before)),
        Side::After => (after.first(), first_char(after)),
    };
    match byte {
        None => Some(false),
        Some(_) if unicode => c.map(regex_syntax::is_word_character),
        Some(&byte) => Some(regex_syntax::is_word_byte(byte)),
    }
}

pub(super) fn holds(look: Look, before: &[u8], after: &[u8]) -> bool {
    use Look::*;
    let (last, first) = (before.last(), after.first());
    let inside_crlf = last == Some(&b'\r') && first == Some(&b'\n');
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let left = || word_on(Side::Before, unicode, before, after);
    let right = || word_on(Side::After, unicode, before, after);
    match look {
        Start => last.is_none(),
        End => first.is_none(),
        StartLF => matches!(last, None | Some(b'\n')),
        EndLF => matches!(first, None | Some(b'\n')),
        StartCRLF => matches!(last, None | Some(b'\r' | b'\n')) && !inside_crlf,
        EndCRLF => matches!(first, None | Some(b'\r' | b'\n')) && !inside_crlf,
        WordAscii | WordUnicode => (left() == Some(true)) != (right() == Some(true)),
        WordStartAscii | WordStartUnicode => left() != Some(true) && right() == Some(true),
        WordEndAscii | WordEndUnicode => left() == Some(true) && right() != Some(true),
        // These three never hold beside invalid UTF-8, lest they split a character.
        WordAsciiNegate | WordUnicodeNegate => left().is_some() && left() == right(),
        WordStartHalfAscii | WordStartHalfUnicode => left() == Some(false),
        WordEndHalfAscii | WordEndHalfUnicode => right() == Some(false),
    }
}
