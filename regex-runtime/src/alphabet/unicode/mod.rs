//! Unicode's common classes, once for a whole program. The linker keeps only the tables in use.
//!
//! The data comes from the Unicode Character Database by way of `regex-syntax`. A pattern never relies
//! on it being current: the compiler compares each class with it, and lists what differs. The
//! compiler's test `unicode_tables` writes the files.

use super::char_map::RangeMap;
use crate::base::store::{Packed, Store};

/// A partition of the code points.
#[derive(Debug)]
pub struct Categories {
    /// The category of each non-ASCII code point.
    pub map: RangeMap,
}

impl Categories {
    /// `file` has the lengths in bytes of the first three fields of the map, 16 bits each, and then all
    /// four.
    const fn read(file: &'static [u8]) -> Categories {
        const fn length(file: &[u8], field: usize) -> usize {
            u16::from_le_bytes([file[2 * field], file[2 * field + 1]]) as usize
        }
        let (blocks, rest) = file.split_at(6).1.split_at(length(file, 0));
        let (leaves, rest) = rest.split_at(length(file, 1));
        let (starts, values) = rest.split_at(length(file, 2));
        let map = RangeMap {
            blocks: Packed(Store::Static(blocks)),
            leaves: Store::Static(leaves),
            range_starts: Packed(Store::Static(starts)),
            range_values: Packed(Store::Static(values)),
        };
        Categories { map }
    }
}

/// Tells apart `\d` and `\s`.
pub static DIGITS_AND_SPACES: Categories = Categories::read(include_bytes!("digits.bin"));

/// Tells apart `\d`, `\s` and `\w`.
pub static WORD_CHARACTERS: Categories = Categories::read(include_bytes!("words.bin"));

/// Tells apart those, and the general categories such as `\p{Lu}`.
pub static GENERAL_CATEGORIES: Categories = Categories::read(include_bytes!("general.bin"));
