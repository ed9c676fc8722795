//! Sets of bytes as the tables that a vector shuffle looks up.

use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::simd::Nibbles;

/// The bytes with any of some high nibbles and any of some low ones: what one bit of a [`Nibbles`]
/// can hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Rectangle {
    highs: u16,
    lows: u16,
}

#[inline(always)]
fn row(set: &ByteSet, high: usize) -> u16 {
    (set.0[high / 4] >> (16 * (high % 4))) as u16
}

impl Rectangle {
    /// The smallest rectangle that holds `set`.
    pub(super) fn around(set: ByteSet) -> Rectangle {
        let (mut rectangle, mut high) = (Rectangle { highs: 0, lows: 0 }, 0);
        while high < 16 {
            rectangle.highs |= ((row(&set, high) != 0) as u16) << high;
            rectangle.lows |= row(&set, high);
            high += 1;
        }
        rectangle
    }

    #[inline(always)]
    pub(super) fn join(self, other: Rectangle) -> Rectangle {
        Rectangle { highs: self.highs | other.highs, lows: self.lows | other.lows }
    }

    pub(super) fn bytes(self) -> ByteSet {
        let word = |highs: u16| {
            let highs = highs as u64;
            self.lows as u64
                * (highs & 1 | (highs & 2) << 15 | (highs & 4) << 30 | (highs & 8) << 45)
        };
        ByteSet([
            word(self.highs),
            word(self.highs >> 4),
            word(self.highs >> 8),
            word(self.highs >> 12),
        ])
    }
}

/// The tables in which set `n` is `rectangles[n]`.
pub(super) fn tables(rectangles: &[Rectangle]) -> Nibbles {
    let mut tables = Nibbles::default();
    for (bit, rectangle) in rectangles.iter().enumerate() {
        for nibble in 0..16 {
            tables.low[nibble] |= ((rectangle.lows >> nibble & 1) << bit) as u8;
            tables.high[nibble] |= ((rectangle.highs >> nibble & 1) << bit) as u8;
        }
    }
    tables
}

/// Tables whose sets together hold `set`, and whether they hold nothing else.
pub(crate) fn covering(set: ByteSet) -> (Nibbles, bool) {
    let (mut rectangles, mut is_exact) = (Vec::<Rectangle>::new(), true);
    for high in (0..16).filter(|&high| row(&set, high) != 0) {
        let one_row = Rectangle { highs: 1 << high, lows: row(&set, high) };
        match rectangles.iter().position(|known| known.lows == one_row.lows) {
            None if rectangles.len() < 8 => rectangles.push(one_row),
            same => {
                is_exact &= same.is_some();
                let known = &mut rectangles[same.unwrap_or(7)];
                *known = known.join(one_row);
            }
        }
    }
    (tables(&rectangles), is_exact)
}
