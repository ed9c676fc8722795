//! A pattern as instructions for the explorer.

use crate::alphabet::Alphabet;
use crate::alphabet::look::Look;
use crate::base::store::{Link, Packed, Store};
use crate::base::utf8;

/// What an instruction does with its argument before it goes to its `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// Reads a unit of the set.
    Read,
    /// Reads one backwards.
    ReadBack,
    /// Offers the instruction as an alternative.
    Split,
    /// Tests the assertion.
    Assert,
    /// Records the position in the slot.
    Save,
    /// Outside regions: fails if this bit of the memo is set for the position, and sets it.
    Once,
    /// Takes the outcome from this cell of the memo, if it is known for the position.
    Recall,
    /// The same in a loop that can go round without reading. The next cell tells whether it has.
    Revisit,
    /// Enters a region, and goes to the instruction if the region fails.
    Enter,
    /// Leaves a region and drops its alternatives. With 1, goes back to where it was entered.
    Leave,
    /// Reads what a group holds. The argument is eight times the group, plus flags.
    Reference,
    /// Accepts the pattern.
    Accept,
    /// Reads all the units of the set that follow.
    Run,
    /// Goes nowhere.
    Fail,
}

impl Code {
    /// The flag of a reference that is read backwards.
    pub const BACKWARDS: u32 = 1;
    /// The flag of one that ignores the case of ASCII letters.
    pub const ASCII_CASE: u32 = 2;
    /// The flag of one that ignores the case of the letters in [`Script::folds`].
    pub const UNICODE_CASE: u32 = 4;

    /// An instruction as a code of 4 bits, an argument of 28 and a `next` of 32.
    pub const fn pack(self, argument: u32, next: u32) -> u64 {
        (next as u64) << 32 | (argument as u64) << 4 | self as u64
    }

    #[inline(always)]
    pub(super) fn unpack(cell: [u8; 8]) -> (Code, usize, u32) {
        use Code::*;
        let word = u64::from_le_bytes(cell);
        let code = match word & 15 {
            0 => Read,
            1 => ReadBack,
            2 => Split,
            3 => Assert,
            4 => Save,
            5 => Once,
            6 => Recall,
            7 => Revisit,
            8 => Enter,
            9 => Leave,
            10 => Reference,
            11 => Accept,
            12 => Run,
            _ => Fail,
        };
        (code, (word as u32 >> 4) as usize, (word >> 32) as u32)
    }
}

/// The instructions, and what they refer to.
#[derive(Debug)]
pub struct Script {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// The [packed](Code::pack) instructions.
    pub instructions: Packed<8>,
    /// Where every attempt begins.
    pub start: u32,
    /// Sets of classes, one bit a class. A set is named by the index of its first bit.
    pub class_sets: Store<u8>,
    /// The assertions.
    pub looks: Store<Look>,
    /// How many cells at the start of a row of the memo hold the bits of [`Code::Once`].
    pub bit_cells: usize,
    /// How many cells a row has. With backreferences there are no rows.
    pub row_cells: usize,
    /// The groups that backreferences name, ascending.
    pub referenced: Packed<4>,
    /// With backreferences, for each cell, a bit for each of the first 32 of those groups that no
    /// longer matters there.
    pub unneeded: Packed<4>,
    /// Characters in the high half, ascending, each with the least of its cases in the low half.
    pub folds: Packed<8>,
    /// Whether the longest match wins, rather than the first in order of preference.
    pub longest: bool,
}

impl Script {
    #[inline(always)]
    pub(super) fn reads(&self, set: usize, class: usize) -> bool {
        self.class_sets[(set + class) / 8] >> ((set + class) % 8) & 1 != 0
    }

    /// Where a backreference with `flags` ends that reads `text` from `at`.
    pub(super) fn read_again(
        &self,
        text: &[u8],
        flags: u32,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        let is_backwards = flags & Code::BACKWARDS != 0;
        let end = if flags & Code::UNICODE_CASE != 0 {
            self.read_letters(text, is_backwards, haystack, at)?
        } else {
            let end = if is_backwards { at.checked_sub(text.len())? } else { at + text.len() };
            let found = haystack.get(at.min(end)..at.max(end))?;
            let is_same = match flags & Code::ASCII_CASE {
                0 => found.iter().zip(text).all(|(a, b)| a == b),
                _ => found.eq_ignore_ascii_case(text),
            };
            is_same.then_some(end)?
        };
        let ends_line = self.alphabet.carriage_return.is_some_and(|cr| {
            text.ends_with(b"\r") && haystack.get(at.max(end)) == Some(&cr.terminator)
        });
        (!ends_line).then_some(end)
    }

    fn read_letters(
        &self,
        text: &[u8],
        is_backwards: bool,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        let mut own = if is_backwards { text.len() } else { 0 };
        while let Some(wanted) = self.letter(text, &mut own, is_backwards) {
            (self.letter(haystack, &mut at, is_backwards)? == wanted).then_some(())?;
        }
        Some(at)
    }

    /// Moves `at` over a character or an invalid byte, and gives a number that all its cases share.
    fn letter(&self, bytes: &[u8], at: &mut usize, is_backwards: bool) -> Option<u32> {
        let byte = *bytes.get(at.wrapping_sub(usize::from(is_backwards)))?;
        let start = if is_backwards { utf8::last_start(bytes, *at) } else { *at };
        let whole =
            utf8::decode(bytes, start).filter(|&(_, len)| !is_backwards || start + len == *at);
        let (c, len) = whole.unwrap_or((u32::MAX - u32::from(byte), 1));
        *at = if is_backwards { *at - len } else { *at + len };
        if c < 0x80 {
            return Some(u32::from(byte.to_ascii_uppercase()));
        }
        let high = |cell: &[u8; 8]| (u64::from_le_bytes(*cell) >> 32) as u32;
        let found = self.folds.cells().binary_search_by_key(&c, high);
        Some(found.map_or(c, |index| self.folds.get(index) as u32))
    }
}
