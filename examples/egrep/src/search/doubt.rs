//! Signs that a file holds its text in a form that hides matches. They change no result: what
//! was meant cannot be known for sure, so the user is told and decides.

use super::lines::LineEnds;
use crate::input::Form;
use crate::matcher::Matcher;
use memchr::{memchr, memrchr};
use std::fmt::{self, Display};

/// How much of a file's start must look like UTF-16, at least and at most.
const WIDE_SAMPLE_BYTES: (usize, usize) = (8, 32);

/// How much of a file's start is tried both with and without the rules for marks and CR LF.
const RULE_SAMPLE_BYTES: usize = 2048;

/// Of two doubts about a file, the greater one is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    HiddenCarriageReturn,
    HiddenMark,
    SeparateAccents,
    LoneCarriageReturns,
    NotUtf8,
    FalseUtf16Mark,
    UnmarkedUtf16,
    Utf32,
}

impl Doubt {
    /// From the first bytes of a file.
    pub fn about_start(start: &[u8]) -> Option<Doubt> {
        if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
            return Some(Doubt::Utf32);
        }
        let (least, most) = WIDE_SAMPLE_BYTES;
        let (units, _) = start[..start.len().min(most)].as_chunks();
        let is_text = |byte: u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
        let is_wide = units.iter().all(|&[low, high]| is_text(low) && high == 0)
            || units.iter().all(|&[high, low]| is_text(low) && high == 0);
        (start.len() >= least && is_wide).then_some(Doubt::UnmarkedUtf16)
    }

    /// From the first bytes of a file: whether the rules for marks and CR LF hide a match there.
    pub fn about_rules(
        start: &[u8],
        form: &Form,
        ends: LineEnds,
        matcher: &dyn Matcher,
    ) -> Option<Doubt> {
        let sample = &start[..start.len().min(RULE_SAMPLE_BYTES)];
        let (mark, text) = sample.split_at(form.mark_len);
        if let Some(encoding) = form.encoding {
            // True UTF-16 has a NUL in every line end, and in every ASCII character.
            let is_narrow = !mark.is_empty() && memchr(0, text).is_none();
            let decoded = || encoding.decode_without_bom_handling(text).0;
            let is_hidden =
                is_narrow && matcher.is_match(sample) && !matcher.is_match(decoded().as_bytes());
            return is_hidden.then_some(Doubt::FalseUtf16Mark);
        }
        // A pattern that takes any character there, as `.` does, is not about these bytes.
        let needs = |whole: &[u8], before: &[u8], after: &[u8]| {
            matcher.is_match(whole)
                && !ends.has_match(matcher, &[before, after].concat())
                && !matcher.is_match(&[before, b"~", after].concat())
        };
        if !mark.is_empty() {
            let line = text.split(|&byte| byte == ends.terminator).next()?;
            let line = line.strip_suffix(b"\r").filter(|_| ends.crlf).unwrap_or(line);
            if needs(&sample[..mark.len() + line.len()], b"", line) {
                return Some(Doubt::HiddenMark);
            }
        }
        let lines = &text[..=memrchr(b'\r', text).filter(|_| ends.crlf)?];
        let needs_cr =
            |line: &[u8]| line.strip_suffix(b"\r").is_some_and(|without| needs(line, without, b""));
        // One search rules out most files. The last piece is a line only if LF follows it.
        let count = memchr::memchr_iter(b'\n', text).count();
        let mut each = lines.split(|&byte| byte == b'\n').take(count);
        (matcher.is_match(lines) && each.any(needs_cr)).then_some(Doubt::HiddenCarriageReturn)
    }

    /// From valid UTF-8 that is searched for accented letters. The common combining accents,
    /// U+0300 to U+033F, all start with one byte.
    pub fn about_accents(text: &[u8]) -> Option<Doubt> {
        memchr(0xCC, text).map(|_| Doubt::SeparateAccents)
    }

    /// From the whole text of a file that has no LF.
    pub fn about_only_line(text: &[u8]) -> Option<Doubt> {
        memchr(b'\r', text.split_last()?.1).map(|_| Doubt::LoneCarriageReturns)
    }
}

impl Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Doubt::HiddenCarriageReturn => {
                "the CR of a CR LF belongs to the line end, so it is not matched; -U matches it"
            }
            Doubt::HiddenMark => "a byte-order mark is no part of the text; -U matches it",
            Doubt::FalseUtf16Mark => {
                "starts with a byte-order mark, so it was read as UTF-16; -U searches its bytes"
            }
            Doubt::NotUtf8 => {
                "not valid UTF-8, so matches may be missed; name its encoding, as in \
                 --encoding=latin1"
            }
            Doubt::UnmarkedUtf16 => {
                "looks like UTF-16 without a byte-order mark; try --encoding=utf-16le or utf-16be"
            }
            Doubt::Utf32 => "UTF-32 cannot be decoded; convert it first, as with iconv",
            Doubt::SeparateAccents => {
                "has accents stored apart from their letters (NFD), which the accented letters \
                 of the pattern do not match"
            }
            Doubt::LoneCarriageReturns => {
                r"has CR but no LF, so it is searched as one line; try tr '\r' '\n' first"
            }
        })
    }
}
