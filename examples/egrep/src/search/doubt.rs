//! Signs that a file holds its text in a form that hides matches. They change no result: the form
//! cannot be known for sure, so the user is told and decides.

use memchr::memchr;
use std::fmt::{self, Display};

/// How much of a file's start must look like UTF-16, at least and at most.
const WIDE_SAMPLE_BYTES: (usize, usize) = (8, 32);

/// Of two doubts about a file, the greater one is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    SeparateAccents,
    LoneCarriageReturns,
    NotUtf8,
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
