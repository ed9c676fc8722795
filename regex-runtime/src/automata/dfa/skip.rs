//! Crosses a DFA state's loop on itself with vectors: the `[^"]*` of a string, the `.*` of a line.

use crate::simd::block::{Blocks, Ranges, between};
use crate::simd::{self, Isa, Kernel};

/// The most ranges that describe a loop.
pub const MAX_RANGES: usize = 4;

/// The bytes on which a state leads to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip {
    /// Each a first byte and the distance to the last, which may wrap around. Spares repeat one.
    pub ranges: [[u8; 2]; MAX_RANGES],
    /// Whether every non-ASCII character also stays.
    pub wide: bool,
}

impl Skip {
    /// A position from `at` up to which everything stays in the loop: the first that does not,
    /// except that it may stop at a character of four bytes. Only `N` ranges differ.
    #[inline(always)]
    pub fn apply<const N: usize>(&self, haystack: &[u8], at: usize) -> usize {
        // Most fields are short, so the first vectors are inline, and need no dispatch.
        #[cfg(not(vectors = "none"))]
        if let (Some(last), Some(ranges)) =
            (haystack.len().checked_sub(16), self.ranges.first_chunk::<N>())
        {
            let (mut at, far) = (at, at + 48);
            while at < far {
                let start = at.min(last);
                let Some(bytes) = haystack[start..].first_chunk() else {
                    break;
                };
                if let Some(stayed) = simd::first_outside(bytes, at - start, ranges) {
                    at += stayed;
                    if self.wide && haystack.get(at).is_some_and(|byte| !byte.is_ascii()) {
                        break;
                    }
                    return at;
                }
                if start == last {
                    return haystack.len();
                }
                at += 16;
            }
            return self.apply_far(haystack, at);
        }
        let stays = |byte: u8| {
            self.ranges[..N].iter().any(|&[first, width]| byte.wrapping_sub(first) <= width)
        };
        let mut at = at;
        while haystack.get(at).is_some_and(|&byte| stays(byte)) {
            at += 1;
        }
        at
    }

    #[cfg_attr(vectors = "none", allow(dead_code))]
    #[inline(never)]
    fn apply_far(&self, haystack: &[u8], at: usize) -> usize {
        if !simd::has_vectors() {
            return at;
        }
        // Spares repeat the last range, and most loops leave out just a byte or two.
        let (general, len) = (Far::<MAX_RANGES>(self), haystack.len());
        let wide = match self.ranges[1] == self.ranges[MAX_RANGES - 1] {
            true => simd::dispatch_wide(Far::<2>(self), haystack, at, len).map_err(|_| general),
            false => simd::dispatch_wide(general, haystack, at, len),
        };
        wide.or_else(|far| simd::dispatch_narrow_vectors(far, haystack, at, len)).unwrap_or(at)
    }
}

/// The bytes of valid characters of two or three bytes that lie wholly in `block`.
#[inline(always)]
fn wide_chars<I: Isa>(isa: I, block: &[u8; 64]) -> u64 {
    let (lower, upper) = (between(isa, block, 0, 0x80, 0x9F), between(isa, block, 0, 0xA0, 0xBF));
    let continues = lower | upper;
    let two = between(isa, block, 0, 0xC2, 0xDF) & continues >> 1;
    let overlong = between(isa, block, 0, 0xE0, 0xE0) & lower >> 1;
    let surrogate = between(isa, block, 0, 0xED, 0xED) & upper >> 1;
    let three = between(isa, block, 0, 0xE0, 0xEF)
        & continues >> 1
        & continues >> 2
        & !overlong
        & !surrogate;
    two | two << 1 | three | three << 1 | three << 2
}

/// The scan of a long loop, of whose ranges the first `N` differ.
struct Far<'a, const N: usize>(&'a Skip);

impl<const N: usize> Kernel for Far<'_, N> {
    type Output = usize;

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], mut at: usize) -> usize {
        let ranges = Ranges::<N>(core::array::from_fn(|index| self.0.ranges[index]));
        let blocks = Blocks::new(isa, &ranges, [0], haystack);
        loop {
            let mut stays;
            (at, stays) = blocks.first_other_than(u64::MAX, at);
            let rest = &haystack[at..];
            if !self.0.wide || rest.get(stays.trailing_ones() as usize).is_none_or(u8::is_ascii) {
                return at + stays.trailing_ones() as usize;
            }
            let mut padded = [0; 64];
            let block = rest.first_chunk().unwrap_or_else(|| {
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            });
            stays |= wide_chars(isa, block);
            at += stays.trailing_ones() as usize;
            // Only a character that straddles the end of the block is worth another look.
            if stays.trailing_ones() < 62 {
                return at;
            }
        }
    }
}
