//! A rough guess at how common each byte is. It steers choices of speed, never results.
//!
//! There are two kinds of haystack: prose, code and logs in Latin letters, and text in another script.

use regex_aot_runtime::base::byte_set::ByteSet;
use std::ops::{Add, Mul};

/// A probability under each of the two kinds of haystack.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Odds {
    pub(crate) latin: f32,
    pub(crate) other: f32,
}

impl Odds {
    pub(crate) const CERTAIN: Odds = Odds { latin: 1.0, other: 1.0 };
}

impl Mul for Odds {
    type Output = Odds;

    #[inline(always)]
    fn mul(self, by: Odds) -> Odds {
        Odds { latin: self.latin * by.latin, other: self.other * by.other }
    }
}

impl Add for Odds {
    type Output = Odds;

    #[inline(always)]
    fn add(self, more: Odds) -> Odds {
        Odds { latin: self.latin + more.latin, other: self.other + more.other }
    }
}

/// English letters from `a` to `z`, in thousandths of all letters.
const ENGLISH: [u8; 26] = [
    80, 15, 30, 40, 122, 23, 20, 48, 71, 2, 9, 42, 26, 68, 76, 21, 1, 61, 66, 90, 30, 10, 19, 4,
    20, 2,
];

/// Russian letters from `а` to `я`, likewise.
const RUSSIAN: [u8; 32] = [
    80, 16, 45, 17, 30, 85, 10, 16, 72, 12, 35, 44, 32, 66, 108, 28, 46, 54, 64, 27, 3, 9, 5, 15,
    8, 4, 1, 19, 18, 3, 6, 20,
];

const fn in_latin_text(byte: u8) -> f32 {
    match byte {
        b'a'..=b'z' => 0.000_58 * ENGLISH[(byte - b'a') as usize] as f32 + 0.000_3,
        b'A'..=b'Z' => 0.000_04 * ENGLISH[(byte - b'A') as usize] as f32 + 0.000_6,
        b' ' => 0.16,
        b'\n' => 0.024,
        b'.' | b',' => 0.013,
        b'0'..=b'2' => 0.008,
        b'3'..=b'9' => 0.004,
        b'(' | b')' | b'_' | b'-' | b'\'' | b'"' | b':' => 0.006,
        b'=' | b'/' | b';' | b'\t' | b'\r' => 0.003,
        b'[' | b']' | b'{' | b'}' | b'<' | b'>' | b'*' | b'#' | b'?' | b'!' => 0.001_5,
        b'!'..=b'~' => 0.000_5,
        _ => 0.000_02,
    }
}

const fn in_other_text(byte: u8) -> f32 {
    match byte {
        b' ' => 0.08,
        b'\n' => 0.02,
        b'.' | b',' => 0.01,
        0..=0x7F => 0.08 * in_latin_text(byte),
        0xB0..=0xBF => 0.000_3 * RUSSIAN[(byte - 0xB0) as usize] as f32 + 0.004,
        0x80..=0x8F => 0.000_3 * RUSSIAN[(byte - 0x70) as usize] as f32 + 0.004,
        0x90..=0xAF => 0.004,
        0xD0 => 0.25,
        0xD1 => 0.12,
        0xC3 | 0xCE | 0xCF | 0xD7..=0xD9 | 0xE0 | 0xE3..=0xE9 | 0xEB | 0xEC => 0.04,
        _ => 0.005,
    }
}

/// For each run of eight bytes, the odds of each subset.
static SUBSET_ODDS: [[Odds; 256]; 32] = {
    let mut table = [[Odds { latin: 0.0, other: 0.0 }; 256]; 32];
    let mut cell = 0;
    while cell < 32 * 256 {
        let (row, subset) = (cell / 256, cell % 256);
        if subset != 0 {
            let byte = (8 * row) as u8 + usize::trailing_zeros(subset) as u8;
            let rest = table[row][subset & (subset - 1)];
            table[row][subset] = Odds {
                latin: rest.latin + in_latin_text(byte),
                other: rest.other + in_other_text(byte),
            };
        }
        cell += 1;
    }
    table
};

/// The odds that a byte is in `set`.
pub(crate) fn of(set: ByteSet) -> Odds {
    let (mut sum, mut word) = (Odds { latin: 0.0, other: 0.0 }, 0);
    while word < 4 {
        let (mut bits, mut row) = (set.0[word], 8 * word);
        while bits != 0 {
            sum = sum + SUBSET_ODDS[row][bits as u8 as usize];
            (bits, row) = (bits >> 8, row + 1);
        }
        word += 1;
    }
    Odds {
        latin: if sum.latin < 1.0 { sum.latin } else { 1.0 },
        other: if sum.other < 1.0 { sum.other } else { 1.0 },
    }
}

/// How likely each kind of haystack is taken to be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Audience(Odds);

impl Audience {
    /// For a pattern that ASCII text can match.
    pub(crate) const MOSTLY_LATIN: Audience = Audience(Odds { latin: 0.95, other: 0.05 });
    /// For one that it cannot.
    pub(crate) const OTHER_SCRIPT: Audience = Audience(Odds { latin: 0.0, other: 1.0 });

    pub(crate) fn is_other_script(self) -> bool {
        self.0.latin == 0.0
    }

    /// One probability out of the two.
    #[inline(always)]
    pub(crate) fn weigh(self, odds: Odds) -> f32 {
        self.0.latin * odds.latin + self.0.other * odds.other
    }
}
