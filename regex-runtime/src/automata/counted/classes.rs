//! The classes and assertions that the rules of a set share.
//!
//! An [`Alphabet`](crate::alphabet::Alphabet) cuts all classes against each other, which a DFA
//! needs. A rule that runs alone asks about one class at a time, so here each stands by itself.

use crate::alphabet::look::{Kind, Look};
use crate::base::store::Packed;
use crate::base::utf8;
use crate::simd;

/// The bytes of an entry in [`UnitClasses::classes`].
pub const CLASS: usize = 48;

/// Classes of units, and assertions.
#[derive(Clone, Debug)]
pub struct UnitClasses {
    /// For each class, a bit for each byte that is a member by itself; where its part of
    /// `ranges` starts and ends, in 32 bits each; and four ranges of such bytes, as the first and the
    /// width, or zeros if it has too few for long runs.
    pub classes: Packed<CLASS>,
    /// The first and last code point of each range of other members, in 32 bits each. A CR is among
    /// those if it is a member only where it does not end a line.
    pub ranges: Packed<8>,
    /// The assertions.
    pub looks: Packed<8>,
    /// The class of the non-ASCII word characters. It is empty if no assertion asks.
    pub wide_words: u32,
    /// The byte that ends a line.
    pub line_end: u8,
    /// Whether a CR is special only before `line_end`.
    pub within_lines: bool,
}

/// One class.
#[derive(Clone, Copy)]
pub(crate) struct Class<'a>(&'a [u8; CLASS]);

impl Class<'_> {
    /// Whether `byte` is a member by itself.
    #[inline(always)]
    pub(crate) fn has(self, byte: u8) -> bool {
        let first = usize::from(byte >> 5) * 4;
        u32::from_le_bytes(core::array::from_fn(|n| self.0[first + n])) >> (byte & 31) & 1 != 0
    }

    /// How many of the bytes from `at` on the way to `bound` are members by themselves, up to `most`.
    #[inline(always)]
    pub(crate) fn span<const BACK: bool>(
        self,
        haystack: &[u8],
        at: usize,
        bound: usize,
        most: usize,
    ) -> usize {
        let most = most.min(at.abs_diff(bound));
        if BACK {
            let bytes = haystack[at - most..at].iter();
            return bytes.rev().position(|&byte| !self.has(byte)).unwrap_or(most);
        }
        if self.0[41] != 0 && most > 4 && haystack.len() >= 16 {
            return self.long_span(haystack, at, at + most) - at;
        }
        haystack[at..at + most].iter().position(|&byte| !self.has(byte)).unwrap_or(most)
    }

    fn long_span(self, haystack: &[u8], mut at: usize, end: usize) -> usize {
        let ranges: [[u8; 2]; 4] =
            core::array::from_fn(|n| [self.0[40 + 2 * n], self.0[41 + 2 * n]]);
        while at < end {
            let first = at.min(haystack.len() - 16);
            let Some(block) = haystack[first..].first_chunk() else { break };
            match simd::first_outside(block, at - first, &ranges) {
                None => at = first + 16,
                Some(distance) if self.has(haystack[at + distance]) => at += distance + 1,
                Some(distance) => return end.min(at + distance),
            }
        }
        end
    }

    #[inline(always)]
    fn number(self, at: usize) -> usize {
        u32::from_le_bytes(core::array::from_fn(|n| self.0[at + n])) as usize
    }
}

/// The next byte from `at` on the way to `bound`.
#[inline(always)]
pub(crate) fn peek<const BACK: bool>(haystack: &[u8], at: usize, bound: usize) -> Option<u8> {
    if at == bound { None } else { Some(haystack[if BACK { at - 1 } else { at }]) }
}

impl UnitClasses {
    #[inline(always)]
    pub(crate) fn get(&self, class: u32) -> Class<'_> {
        Class(&self.classes.cells()[class as usize])
    }

    /// The position after the next unit on the way to `bound`, if that is in `class`.
    #[inline(always)]
    pub(crate) fn read<const BACK: bool>(
        &self,
        class: Class<'_>,
        haystack: &[u8],
        at: usize,
        bound: usize,
    ) -> Option<usize> {
        let byte = peek::<BACK>(haystack, at, bound)?;
        if class.has(byte) {
            Some(if BACK { at - 1 } else { at + 1 })
        } else if byte.is_ascii() && byte != b'\r' {
            None
        } else {
            self.read_from_ranges(class, haystack, at, bound)
        }
    }

    #[inline(never)]
    fn read_from_ranges(
        &self,
        class: Class<'_>,
        haystack: &[u8],
        at: usize,
        bound: usize,
    ) -> Option<usize> {
        let start = if bound < at { utf8::last_start(haystack, at) } else { at };
        let (code_point, len) = utf8::decode(haystack, start)?;
        let (next, fits) = match bound < at {
            true => (start, start + len == at && start >= bound),
            false => (at + len, at + len <= bound),
        };
        let ends_line = code_point == 0x0D && haystack.get(start + 1) == Some(&self.line_end);
        (fits && !ends_line && self.is_in_ranges(class, code_point)).then_some(next)
    }

    fn is_in_ranges(&self, class: Class<'_>, code_point: u32) -> bool {
        let ranges = &self.ranges.cells()[class.number(32)..class.number(36)];
        let after = ranges.partition_point(|&range| u64::from_le_bytes(range) as u32 <= code_point);
        after > 0 && code_point <= (u64::from_le_bytes(ranges[after - 1]) >> 32) as u32
    }

    /// Whether the assertion numbered `look` holds at `at`.
    #[inline]
    pub(crate) fn holds(&self, look: u32, haystack: &[u8], at: usize) -> bool {
        let before = match haystack.get(at.wrapping_sub(1)) {
            None => Kind::EDGE,
            Some(byte) if byte.is_ascii() => self.ascii_kind(haystack, at - 1),
            // As in `regex`, stray continuation bytes pass on the kind of the character they follow.
            Some(_) => self.wide_kind(&haystack[..at], utf8::last_start(haystack, at)),
        };
        let after = match haystack.get(at) {
            None => Kind::EDGE,
            Some(byte) if byte.is_ascii() => self.ascii_kind(haystack, at),
            Some(_) => self.wide_kind(haystack, at),
        };
        Look(self.looks.get(look as usize)).holds(before, after)
    }

    #[inline(always)]
    fn ascii_kind(&self, haystack: &[u8], at: usize) -> Kind {
        match haystack[at] {
            byte if is_ascii_word(byte) => Kind::ASCII_WORD,
            byte if byte == self.line_end => Kind::LINE_END,
            b'\r' if !self.within_lines || haystack.get(at + 1) == Some(&self.line_end) => Kind::CR,
            _ => Kind::OTHER,
        }
    }

    #[inline(never)]
    fn wide_kind(&self, haystack: &[u8], at: usize) -> Kind {
        let is_word = match utf8::decode(haystack, at) {
            None => return Kind::INVALID,
            Some((ascii, 1)) => is_ascii_word(ascii as u8),
            Some((code_point, _)) => self.is_in_ranges(self.get(self.wide_words), code_point),
        };
        if is_word { Kind::WIDE_WORD } else { Kind::OTHER }
    }
}

#[inline(always)]
fn is_ascii_word(byte: u8) -> bool {
    const MEMBERS: u128 = 0x07FF_FFFE_87FF_FFFE_03FF_0000_0000_0000;
    MEMBERS >> (byte & 127) & 1 != 0
}
