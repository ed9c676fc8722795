//! Vectors of one byte, for every CPU.

use super::{Isa, Kernel};

/// No vector instructions.
#[derive(Clone, Copy)]
struct Portable;

#[inline(never)]
pub(super) fn with_portable<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Portable, haystack, at)
}

macro_rules! lanewise {
    ($($name:ident => $operation:path),*) => {$(
        #[inline(always)]
        fn $name(self, left: u8, right: u8) -> u8 {
            $operation(left, right)
        }
    )*};
}

impl Isa for Portable {
    const LANES: usize = 1;
    const IS_MINOR: bool = cfg!(not(vectors = "none"));
    type Vector = u8;
    type Table = [u8; 16];
    nibble_tables_are_rough_enough!();

    #[inline(always)]
    unsafe fn load_first(self, bytes: *const u8, _count: usize) -> u8 {
        // SAFETY: the caller promises one readable byte.
        unsafe { *bytes }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> u8 {
        byte
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> [u8; 16] {
        *entries
    }

    #[inline(always)]
    fn look_up(self, table: [u8; 16], index: u8) -> u8 {
        table[usize::from(index & 15)]
    }

    #[inline(always)]
    fn ascii_table(self, entries: &[u8; 128]) -> [[u8; 16]; 8] {
        core::array::from_fn(|row| core::array::from_fn(|column| entries[16 * row + column]))
    }

    #[inline(always)]
    fn look_up_ascii(self, table: &[[u8; 16]; 8], index: u8) -> u8 {
        table.as_flattened()[usize::from(index & 127)]
    }

    #[inline(always)]
    fn store(self, byte: u8, target: &mut [u8]) {
        target[0] = byte;
    }

    #[inline(always)]
    fn high_nibbles(self, byte: u8) -> u8 {
        byte >> 4
    }

    #[inline(always)]
    fn zeros(self, byte: u8) -> u64 {
        u64::from(byte == 0)
    }

    lanewise!(
        and => core::ops::BitAnd::bitand,
        or => core::ops::BitOr::bitor,
        xor => core::ops::BitXor::bitxor,
        min => Ord::min,
        wrapping_sub => u8::wrapping_sub,
        saturating_sub => u8::saturating_sub
    );
}
