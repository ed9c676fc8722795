//! WebAssembly's `simd128`, for a module that is built with it.

use super::block::{LaneTest, Ranges};
use super::{Isa, Kernel, Level};
use crate::base::compat::as_chunks;
use core::arch::wasm32::*;

pub(super) const LEVEL: Level = Level::Simd128;

#[derive(Clone, Copy)]
struct Simd128;

#[inline(never)]
pub(super) fn run<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    _positions: usize,
) -> K::Output {
    kernel.run(Simd128, haystack, at)
}

macro_rules! lanewise {
    ($($method:ident => $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, left: v128, right: v128) -> v128 {
            $intrinsic(left, right)
        }
    )*};
}

impl Isa for Simd128 {
    const LANES: usize = 16;
    const PARTIAL_LOADS: bool = true;
    // The processor beneath may be one without masks.
    const CHEAP_MASKS: bool = false;
    type Vector = v128;
    type Table = v128;
    nibble_tables_are_rough_enough!();

    #[inline(always)]
    unsafe fn load_first(self, bytes: *const u8, count: usize) -> v128 {
        if count < 16 {
            // SAFETY: the caller promises `count` readable bytes.
            let [low, high] =
                super::words::load_short(unsafe { core::slice::from_raw_parts(bytes, count) });
            return u64x2(low, high);
        }
        // SAFETY: the caller promises 16 readable bytes, and the load needs no alignment.
        unsafe { v128_load(bytes.cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> v128 {
        // SAFETY: `entries` has the 16 bytes read.
        unsafe { self.load_first(entries.as_ptr(), 16) }
    }

    #[inline(always)]
    fn look_up(self, table: v128, indices: v128) -> v128 {
        u8x16_swizzle(table, v128_and(indices, u8x16_splat(15)))
    }

    #[inline(always)]
    fn ascii_table(self, entries: &[u8; 128]) -> [v128; 8] {
        core::array::from_fn(|row| self.table(&as_chunks(entries)[row]))
    }

    /// A swizzle gives 0 for an index outside its row.
    #[inline(always)]
    fn look_up_ascii(self, rows: &[v128; 8], mut indices: v128) -> v128 {
        let mut entries = self.splat(0);
        for &row in rows {
            entries = v128_or(entries, u8x16_swizzle(row, indices));
            indices = u8x16_sub(indices, self.splat(16));
        }
        entries
    }

    #[inline(always)]
    fn store(self, bytes: v128, target: &mut [u8]) {
        // SAFETY: the slice has the 16 bytes written, and the store needs no alignment.
        unsafe { v128_store(target[..16].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: v128) -> v128 {
        u16x8_shr(bytes, 4)
    }

    lanewise!(
        and => v128_and, or => v128_or, xor => v128_xor, min => u8x16_min,
        wrapping_sub => u8x16_sub, saturating_sub => u8x16_sub_sat
    );

    #[inline(always)]
    fn zeros(self, bytes: v128) -> u64 {
        u8x16_bitmask(u8x16_eq(bytes, u8x16_splat(0))).into()
    }

    #[inline(always)]
    fn has_zero(self, bytes: v128) -> bool {
        !u8x16_all_true(bytes)
    }

    #[inline(always)]
    fn has_nonzero(self, bytes: v128) -> bool {
        v128_any_true(bytes)
    }
}

/// See [`super::first_outside`].
#[inline(always)]
pub(super) fn first_outside<const N: usize>(
    bytes: &[u8; 16],
    from: usize,
    ranges: &[[u8; 2]; N],
) -> Option<usize> {
    let excess = Ranges::test(Simd128, &Ranges(*ranges).prepare(Simd128), [Simd128.table(bytes)]);
    let outside = Simd128.nonzeros(excess) >> from;
    (outside != 0).then(|| outside.trailing_zeros() as usize)
}
