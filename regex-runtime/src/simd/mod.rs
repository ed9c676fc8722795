//! Vector instructions, chosen when the program runs.
//!
//! A kernel is written once against `Isa`. A value of an `Isa` type proves that the CPU has its
//! instructions, so only loads from raw pointers are `unsafe`.

pub(crate) mod block;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod x86;

use core::sync::atomic::{AtomicU8, Ordering};

/// A set of vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Level {
    /// None: one byte at a time, and the `memchr` crate.
    Portable = 1,
    /// 16 bytes at a time.
    Ssse3,
    /// 32 bytes at a time.
    Avx2,
    /// 64 bytes at a time.
    Avx512,
}

/// The level in use, or 0 before the CPU is asked. Never above what the CPU has.
static LEVEL: AtomicU8 = AtomicU8::new(0);

/// Uses no level above `limit` from now on, and returns the one in use. For tests and benchmarks.
#[cold]
pub fn limit_level(limit: Level) -> Level {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let level = limit.min(x86::detect());
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    let level = limit.min(Level::Portable);
    LEVEL.store(level as u8, Ordering::Relaxed);
    level
}

/// The operations that kernels need, on vectors of `LANES` bytes.
pub(crate) trait Isa: Copy {
    /// The bytes in a vector; it divides 64.
    const LANES: usize;
    /// Whether `load_first` may be given fewer than `LANES`.
    const PARTIAL_LOADS: bool = false;
    type Vector: Copy;
    /// Sixteen bytes, ready for `look_up`.
    type Table: Copy;

    /// Loads `count` bytes and zeroes the other lanes.
    ///
    /// # Safety
    /// `count` bytes are readable at `bytes`, and `count` is `LANES`, or from 1 to `LANES` with
    /// `PARTIAL_LOADS`.
    unsafe fn load_first(self, bytes: *const u8, count: usize) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn table(self, entries: &[u8; 16]) -> Self::Table;
    /// The entry for the low four bits of each lane.
    fn look_up(self, table: Self::Table, indices: Self::Vector) -> Self::Vector;
    /// Moves the high four bits of each lane to its low four, and leaves anything above them.
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;
    fn and(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn or(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn xor(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn min(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn wrapping_sub(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn saturating_sub(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    /// One bit for each lane that is zero.
    fn zeros(self, bytes: Self::Vector) -> u64;

    /// One bit for each lane that is not zero.
    #[inline(always)]
    fn nonzeros(self, bytes: Self::Vector) -> u64 {
        !self.zeros(bytes) & u64::MAX >> (64 - Self::LANES)
    }
}

/// A computation over a haystack that can use any [`Isa`].
pub(crate) trait Kernel: Sized {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with the instructions of `isa`.
    fn run<I: Isa>(self, isa: I, haystack: &[u8], at: usize) -> Self::Output;
}

#[inline(always)]
fn level() -> u8 {
    match LEVEL.load(Ordering::Relaxed) {
        0 => limit_level(Level::Avx512) as u8,
        level => level,
    }
}

/// Whether any vector instructions are in use.
#[inline(always)]
pub(crate) fn has_vectors() -> bool {
    level() > Level::Portable as u8
}

/// Runs `kernel` with the best instructions that can fill a vector from `positions` positions.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    positions: usize,
) -> K::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        let level = level();
        // SAFETY: `LEVEL` is never above what `x86::detect` found.
        unsafe {
            if level >= Level::Avx512 as u8 {
                return x86::with_avx512(kernel, haystack, at);
            } else if level >= Level::Avx2 as u8 && positions >= 32 {
                return x86::with_avx2(kernel, haystack, at);
            } else if level >= Level::Ssse3 as u8 && positions >= 16 {
                return x86::with_ssse3(kernel, haystack, at);
            }
        }
    }
    let _ = positions;
    portable::with_portable(kernel, haystack, at)
}

/// Places among 64 in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hits {
    /// The place that bit 0 stands for.
    pub base: usize,
    /// One bit for each place. Nothing is known of the places after the highest bit set.
    pub mask: u64,
}

impl Hits {
    /// No places.
    pub const NONE: Hits = Hits { base: 0, mask: 0 };

    /// The first place at or after `from`, which is not before `base`.
    #[inline(always)]
    pub(crate) fn first_from(&self, from: usize) -> Option<usize> {
        let passed = from.saturating_sub(self.base);
        let rest = if passed < 64 { self.mask & u64::MAX << passed } else { 0 };
        (rest != 0).then(|| self.base + rest.trailing_zeros() as usize)
    }
}

/// Sets of bytes that two table look-ups decide: a byte is in set `n` if bit `n` is set in the
/// entries for both of its nibbles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nibbles {
    /// By the low four bits.
    pub low: [u8; 16],
    /// By the high four bits.
    pub high: [u8; 16],
}

/// [`Nibbles`] in registers.
pub(crate) struct NibbleTables<I: Isa>(I::Table, I::Table);

impl<I: Isa> NibbleTables<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I, nibbles: &Nibbles) -> Self {
        NibbleTables(isa.table(&nibbles.low), isa.table(&nibbles.high))
    }

    /// The sets that each byte is in.
    #[inline(always)]
    pub(crate) fn sets_of(&self, isa: I, bytes: I::Vector) -> I::Vector {
        let low = isa.look_up(self.0, bytes);
        isa.and(low, isa.look_up(self.1, isa.high_nibbles(bytes)))
    }
}
