//! Finds the column of the table for each byte of a text.
//!
//! ASCII takes a vector look-up. The first byte of a longer character then gets that character's class,
//! and the others the table's column for a continuation.

use super::table::SweepTable;
use crate::alphabet::Units;
use crate::alphabet::char_map::CharMap;
use crate::base::compat::{as_chunks, low_bits, select_unpredictable};
use crate::roles::packed::WINDOW;
use crate::simd::block::{between, load};
use crate::simd::{Isa, Kernel, dispatch, prefetch};

/// 64 bytes or columns, and a few more.
type Block = [u8; room(64)];

/// A block with this many characters of two bytes is worth a [`Page`].
const MANY_PAIRS: u32 = 12;

/// The room for the columns of `len` bytes: whole blocks, and the rest of a character that begins in them.
pub(super) const fn room(len: usize) -> usize {
    len.next_multiple_of(64) + 4
}

/// Writes the columns of `len` bytes from each of `starts`, where units start, to the next `stride`
/// bytes of `columns`. That is at least [`room`] for them.
#[inline]
pub(super) fn classify(
    table: &SweepTable,
    haystack: &[u8],
    (starts, len): (&[usize], usize),
    (columns, stride): (&mut [u8], usize),
) {
    dispatch(Classify { table, starts, columns, stride }, haystack, len, 64);
}

struct Classify<'a> {
    table: &'a SweepTable,
    starts: &'a [usize],
    columns: &'a mut [u8],
    stride: usize,
}

impl Kernel for Classify<'_> {
    type Output = ();

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], len: usize) {
        let Classify { table, starts, columns, stride } = self;
        let ascii = isa.ascii_table(&as_chunks(&table.alphabet.direct)[0]);
        let mut wide = Wide { table, page: None, overhang: 0 };
        let mut last_block;
        for (lane, &start) in starts.iter().enumerate() {
            wide.overhang = 0;
            for done in (0..len).step_by(64) {
                let at = start + done;
                let text = match haystack[at..].first_chunk() {
                    Some(text) => text,
                    None => {
                        last_block = padded(&haystack[at..]);
                        &last_block
                    }
                };
                let Some(block) = columns[lane * stride + done..].first_chunk_mut() else { return };
                // Lanes jump about, so the processor does not fetch the next window by itself.
                prefetch(haystack, at + WINDOW);
                for piece in 0..64 / I::LANES {
                    let bytes = load(isa, &text[piece * I::LANES..]);
                    isa.store(isa.look_up_ascii(&ascii, bytes), &mut block[piece * I::LANES..]);
                }
                if I::LANES == 1 && text[..64].is_ascii() {
                    continue;
                }
                let bytes = between(isa, text, 0, 0x80, 0xFF);
                if bytes != 0 {
                    wide.classify(isa, (haystack, at), text, bytes, block);
                }
            }
        }
    }
}

#[cold]
fn padded(rest: &[u8]) -> Block {
    let mut text = [0; room(64)];
    text[..rest.len()].copy_from_slice(rest);
    text
}

/// The classes of the 128 characters that start with the byte `first` or the next. That is enough for
/// the letters of Greek, Cyrillic, Hebrew or Arabic.
struct Page {
    first: u8,
    classes: [u8; 128],
}

impl Page {
    #[inline(never)]
    fn of(chars: &CharMap, first_byte: u8) -> Page {
        let first = first_byte & !1;
        let base = u32::from(first & 0x1F) << 6;
        let mut classes = [0; 128];
        for (code_point, class) in (base..).zip(&mut classes) {
            *class = chars.class(code_point) as u8;
        }
        Page { first, classes }
    }

    /// Writes the columns of this page's characters, and of every byte that may continue one. Gives
    /// a bit for each byte that may start one.
    #[inline(always)]
    fn apply<I: Isa>(&self, isa: I, text: &Block, continuation: u8, block: &mut Block) -> u64 {
        let classes = isa.ascii_table(&self.classes);
        let halves = isa.table(&[0, 64, 0, 64, 0, 64, 0, 64, 0, 64, 0, 64, 0, 64, 0, 64]);
        for piece in 0..64 / I::LANES {
            let at = piece * I::LANES;
            let (bytes, following) = (load(isa, &text[at..]), load(isa, &text[at + 1..]));
            let indices = isa.or(isa.look_up(halves, bytes), isa.and(following, isa.splat(0x3F)));
            let found = isa.look_up_ascii(&classes, indices);
            let columns = load(isa, &block[at..]);
            let columns = put_where(isa, (bytes, 0xC0, 0x80), isa.splat(continuation), columns);
            isa.store(put_where(isa, (bytes, !1, self.first), found, columns), &mut block[at..]);
        }
        between(isa, text, 0, self.first, self.first + 1)
    }
}

/// `new` in the lanes where the bits `care` of `bytes` are `value`, and `old` in the others.
#[inline(always)]
fn put_where<I: Isa>(
    isa: I,
    (bytes, care, value): (I::Vector, u8, u8),
    new: I::Vector,
    old: I::Vector,
) -> I::Vector {
    let differs = isa.min(isa.xor(isa.and(bytes, isa.splat(care)), isa.splat(value)), isa.splat(1));
    isa.xor(old, isa.and(isa.xor(old, new), isa.wrapping_sub(differs, isa.splat(1))))
}

/// Classifies the bytes that are not ASCII.
struct Wide<'a> {
    table: &'a SweepTable,
    /// That of the first block with many characters of two bytes.
    page: Option<Page>,
    /// How many bytes at the start of the next block continue a character.
    overhang: usize,
}

impl Wide<'_> {
    /// Writes the columns at the bits of `bytes`. `text` is what the haystack has from `at`.
    #[inline(always)]
    fn classify<I: Isa>(
        &mut self,
        isa: I,
        (haystack, at): (&[u8], usize),
        text: &Block,
        mut bytes: u64,
        block: &mut Block,
    ) {
        let (continuation, mut end) = (self.table.continuation() as u8, 64);
        if let Units::Chars { chars, .. } = &self.table.alphabet.units {
            // The masks show where valid characters lie, so that none waits for the one before it.
            let second = between(isa, text, 1, 0x80, 0xBF);
            let mut pairs = between(isa, text, 0, 0xC2, 0xDF) & second;
            // These first bytes put no further bounds on the second.
            let plain = between(isa, text, 0, 0xE1, 0xEF) & !between(isa, text, 0, 0xED, 0xED);
            let mut triples = plain & second & between(isa, text, 2, 0x80, 0xBF);
            let continuing =
                pairs << 1 | triples << 1 | triples << 2 | low_bits(self.overhang as u32);
            bytes &= !(pairs | triples | continuing);
            end += (pairs >> 63 | triples >> 62) as usize;
            for (index, column) in block[..3].iter_mut().enumerate() {
                *column = select_unpredictable(index < self.overhang, continuation, *column);
            }

            if I::LANES > 1 && self.page.is_none() && pairs.count_ones() >= MANY_PAIRS {
                self.page = Some(Page::of(chars, text[pairs.trailing_zeros() as usize]));
            }
            if let Some(page) = &self.page {
                pairs &= !page.apply(isa, text, continuation, block);
            }
            let payload = |index: usize| u32::from(text[index] & 0x3F);
            while pairs != 0 {
                let index = pairs.trailing_zeros() as usize;
                pairs &= pairs - 1;
                let class = chars.class((payload(index) & 0x1F) << 6 | payload(index + 1));
                block[index..index + 2].copy_from_slice(&[class as u8, continuation]);
            }
            while triples != 0 {
                let index = triples.trailing_zeros() as usize;
                triples &= triples - 1;
                let class = chars.class(
                    (payload(index) & 0xF) << 12 | payload(index + 1) << 6 | payload(index + 2),
                );
                block[index..index + 3].copy_from_slice(&[class as u8, continuation, continuation]);
            }
        }
        while bytes != 0 {
            let index = bytes.trailing_zeros() as usize;
            let len = classify_unit(self.table, haystack, at + index, &mut block[index..]);
            end = end.max(index + len);
            bytes &= !(low_bits(len as u32) << index);
        }
        self.overhang = end - 64;
    }
}

/// Writes the columns of the unit at `at`, and gives its length.
#[inline(never)]
fn classify_unit(table: &SweepTable, haystack: &[u8], at: usize, columns: &mut [u8]) -> usize {
    let (class, len) = table.alphabet.next(haystack, at);
    columns[0] = class as u8;
    columns[1..len].fill(table.continuation() as u8);
    len
}
