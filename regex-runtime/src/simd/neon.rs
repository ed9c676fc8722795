//! NEON, which every AArch64 processor has.
//!
//! It has no instruction that gathers a bit from each lane. So a vector here is four registers,
//! which share one fold into a mask, and a scan asks only whether any lane passes until one does.

use super::block::{LaneTest, Ranges};
use super::{Isa, Kernel, Level, Nibbles};
use crate::base::compat::as_chunks;
use core::arch::aarch64::*;

pub(super) const LEVEL: Level = Level::Neon;

/// Vectors of `N` registers, which is 1 or 4.
#[derive(Clone, Copy)]
struct Neon<const N: usize>;

#[inline(always)]
pub(super) fn run<K: Kernel>(kernel: K, haystack: &[u8], at: usize, positions: usize) -> K::Output {
    match positions >= 64 {
        true => with_neon::<K, 4>(kernel, haystack, at),
        false => with_neon::<K, 1>(kernel, haystack, at),
    }
}

#[inline(never)]
fn with_neon<K: Kernel, const N: usize>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
    kernel.run(Neon::<N>, haystack, at)
}

/// Calls intrinsics that touch no memory.
macro_rules! neon {
    ($value:expr) => {
        // SAFETY: this module is compiled only for targets that guarantee NEON.
        unsafe { $value }
    };
}

macro_rules! lanewise {
    ($($method:ident => $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, left: Self::Vector, right: Self::Vector) -> Self::Vector {
            each(|n| neon!($intrinsic(left[n], right[n])))
        }
    )*};
}

/// `from_fn`, for the two sizes, in a form that is always unrolled.
#[inline(always)]
fn each<const N: usize>(register: impl Fn(usize) -> uint8x16_t) -> [uint8x16_t; N] {
    let mut registers = [register(0); N];
    for (n, slot) in registers.iter_mut().enumerate().skip(1) {
        *slot = register(n);
    }
    registers
}

/// Joins the registers in a tree, which is a shorter chain than a row.
#[inline(always)]
fn fold<const N: usize>(
    registers: [uint8x16_t; N],
    join: impl Fn(uint8x16_t, uint8x16_t) -> uint8x16_t,
) -> uint8x16_t {
    match registers[..] {
        [a, b, c, d] => join(join(a, b), join(c, d)),
        _ => registers[0],
    }
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the target guarantees NEON, and `bytes` has the 16 bytes read.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[inline(always)]
fn low_half(register: uint8x16_t) -> u64 {
    neon!(vgetq_lane_u64::<0>(vreinterpretq_u64_u8(register)))
}

/// Four bits for each lane of a comparison's result.
#[inline(always)]
fn narrowed(flags: uint8x16_t) -> u64 {
    neon!(vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(flags)))))
}

/// One bit for each lane of a comparison's result.
#[inline(always)]
fn bits<const N: usize>(flags: [uint8x16_t; N]) -> u64 {
    let weights = load(&const { 0x8040_2010_0804_0201_8040_2010_0804_0201_u128.to_le_bytes() });
    let weighted = each::<N>(|n| neon!(vandq_u8(flags[n], weights)));
    let add = |left, right| neon!(vpaddq_u8(left, right));
    let mut sums = fold(weighted, add);
    for _ in 0..if N == 1 { 3 } else { 1 } {
        sums = add(sums, sums);
    }
    low_half(sums) & u64::MAX >> (64 - 16 * N)
}

impl<const N: usize> Isa for Neon<N> {
    const LANES: usize = 16 * N;
    const PARTIAL_LOADS: bool = N == 1;
    const CHEAP_MASKS: bool = false;
    const IS_MINOR: bool = N == 1;
    type Vector = [uint8x16_t; N];
    type Table = uint8x16_t;
    type RoughTable = uint8x16x4_t;

    #[inline(always)]
    unsafe fn load_first(self, bytes: *const u8, count: usize) -> Self::Vector {
        if N == 1 && count < 16 {
            // SAFETY: the caller promises `count` readable bytes.
            let [low, high] =
                super::words::load_short(unsafe { core::slice::from_raw_parts(bytes, count) });
            return [neon!(vcombine_u8(vcreate_u8(low), vcreate_u8(high))); N];
        }
        // SAFETY: the target guarantees NEON, and the caller `16 * N` readable bytes.
        each(|n| unsafe { vld1q_u8(bytes.add(16 * n)) })
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Vector {
        [neon!(vdupq_n_u8(byte)); N]
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 16]) -> uint8x16_t {
        load(entries)
    }

    #[inline(always)]
    fn look_up(self, table: uint8x16_t, indices: Self::Vector) -> Self::Vector {
        let nibbles = self.and(indices, self.splat(15));
        each(|n| neon!(vqtbl1q_u8(table, nibbles[n])))
    }

    #[inline(always)]
    fn rough_table(self, nibbles: &Nibbles) -> uint8x16x4_t {
        let (low, high) = (load(&nibbles.low), load(&nibbles.high));
        // Each of the first four lanes becomes the union of the rows that share its low two bits.
        let high = neon!(vorrq_u8(high, vextq_u8::<8>(high, high)));
        let high = neon!(vorrq_u8(high, vextq_u8::<4>(high, high)));
        neon!(uint8x16x4_t(
            vandq_u8(low, vdupq_laneq_u8::<0>(high)),
            vandq_u8(low, vdupq_laneq_u8::<1>(high)),
            vandq_u8(low, vdupq_laneq_u8::<2>(high)),
            vandq_u8(low, vdupq_laneq_u8::<3>(high)),
        ))
    }

    /// One look-up, by the low six bits.
    #[inline(always)]
    fn rough_sets_of(self, table: &uint8x16x4_t, bytes: Self::Vector) -> Self::Vector {
        let indices = self.and(bytes, self.splat(63));
        each(|n| neon!(vqtbl4q_u8(*table, indices[n])))
    }

    #[inline(always)]
    fn ascii_table(self, entries: &[u8; 128]) -> [uint8x16_t; 8] {
        core::array::from_fn(|row| load(&as_chunks(entries)[row]))
    }

    #[inline(always)]
    fn look_up_ascii(self, rows: &[uint8x16_t; 8], indices: Self::Vector) -> Self::Vector {
        let [low, high] =
            [0, 4].map(|n| uint8x16x4_t(rows[n], rows[n + 1], rows[n + 2], rows[n + 3]));
        let flipped = self.xor(indices, self.splat(64));
        each(|n| neon!(vqtbx4q_u8(vqtbl4q_u8(low, indices[n]), high, flipped[n])))
    }

    #[inline(always)]
    fn store(self, bytes: Self::Vector, target: &mut [u8]) {
        for (register, place) in bytes.into_iter().zip(target[..16 * N].chunks_exact_mut(16)) {
            // SAFETY: the target guarantees NEON, and `place` has the 16 bytes written.
            unsafe { vst1q_u8(place.as_mut_ptr(), register) }
        }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector {
        each(|n| neon!(vshrq_n_u8::<4>(bytes[n])))
    }

    lanewise!(
        and => vandq_u8, or => vorrq_u8, xor => veorq_u8, min => vminq_u8,
        wrapping_sub => vsubq_u8, saturating_sub => vqsubq_u8
    );

    #[inline(always)]
    fn zeros(self, bytes: Self::Vector) -> u64 {
        bits::<N>(each(|n| neon!(vceqzq_u8(bytes[n]))))
    }

    #[inline(always)]
    fn has_zero(self, bytes: Self::Vector) -> bool {
        let least = fold(bytes, |left, right| neon!(vminq_u8(left, right)));
        narrowed(neon!(vceqzq_u8(least))) != 0
    }

    #[inline(always)]
    fn has_nonzero(self, bytes: Self::Vector) -> bool {
        let any = fold(bytes, |left, right| neon!(vorrq_u8(left, right)));
        low_half(neon!(vpmaxq_u8(any, any))) != 0
    }
}

/// See [`super::first_outside`].
#[inline(always)]
pub(super) fn first_outside<const N: usize>(
    bytes: &[u8; 16],
    from: usize,
    ranges: &[[u8; 2]; N],
) -> Option<usize> {
    let excess = Ranges::test(Neon::<1>, &Ranges(*ranges).prepare(Neon::<1>), [[load(bytes)]])[0];
    // In two steps, since all 64 bits may have to go.
    let outside = narrowed(neon!(vtstq_u8(excess, excess))) >> (2 * from) >> (2 * from);
    (outside != 0).then(|| outside.trailing_zeros() as usize / 4)
}
