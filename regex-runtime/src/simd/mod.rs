//! Vector instructions: on x86-64 chosen when the program runs, and elsewhere by the target.
//!
//! A kernel is written once against `Isa`. A value of an `Isa` type proves that the CPU has its
//! instructions, so only loads from raw pointers are `unsafe`.

/// The rough look-up of an instruction set whose tables hold only 16 bytes.
macro_rules! nibble_tables_are_rough_enough {
    () => {
        type RoughTable = $crate::simd::NibbleTables<Self>;

        #[inline(always)]
        fn rough_table(self, nibbles: &$crate::simd::Nibbles) -> Self::RoughTable {
            $crate::simd::NibbleTables::new(self, nibbles)
        }

        #[inline(always)]
        fn rough_sets_of(self, table: &Self::RoughTable, bytes: Self::Vector) -> Self::Vector {
            table.sets_of(self, bytes)
        }
    };
}

pub(crate) mod block;
mod level;
#[cfg(not(vectors = "none"))]
#[cfg_attr(vectors = "x86", path = "x86.rs")]
#[cfg_attr(vectors = "neon", path = "neon.rs")]
#[cfg_attr(vectors = "wasm", path = "wasm.rs")]
pub(crate) mod native;
#[cfg(feature = "alloc")]
pub mod pair_sieve;
mod portable;
pub(crate) mod words;

pub use level::{Level, has_vectors, limit_level};

/// The operations that kernels need, on vectors of `LANES` bytes.
pub(crate) trait Isa: Copy {
    /// The bytes in a vector; it divides 64.
    const LANES: usize;
    /// Whether `load_first` may be given fewer than `LANES`.
    const PARTIAL_LOADS: bool = false;
    /// Whether `zeros` costs no more than `has_zero`.
    const CHEAP_MASKS: bool = true;
    /// Whether it serves only short haystacks or old processors, so that small code beats a quick loop.
    const IS_MINOR: bool = false;
    type Vector: Copy;
    /// Sixteen bytes, ready for `look_up`.
    type Table: Copy;
    /// Some [`Nibbles`], ready for `rough_sets_of`.
    type RoughTable;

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
    fn rough_table(self, nibbles: &Nibbles) -> Self::RoughTable;
    /// The sets that each byte is in, and perhaps others, if that is quicker.
    fn rough_sets_of(self, table: &Self::RoughTable, bytes: Self::Vector) -> Self::Vector;
    /// A table of 128 bytes, ready for `look_up_ascii`.
    fn ascii_table(self, entries: &[u8; 128]) -> [Self::Table; 8];
    /// The entry for each lane below 128, and anything for the others.
    fn look_up_ascii(self, table: &[Self::Table; 8], indices: Self::Vector) -> Self::Vector;
    /// Writes the lanes to the start of `target`. Panics if it is shorter than `LANES`.
    fn store(self, bytes: Self::Vector, target: &mut [u8]);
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

    #[inline(always)]
    fn has_zero(self, bytes: Self::Vector) -> bool {
        self.zeros(bytes) != 0
    }

    #[inline(always)]
    fn has_nonzero(self, bytes: Self::Vector) -> bool {
        self.nonzeros(bytes) != 0
    }
}

/// A computation over a haystack that can use any [`Isa`].
pub(crate) trait Kernel: Sized {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with the instructions of `isa`.
    fn run<I: Isa>(self, isa: I, haystack: &[u8], at: usize) -> Self::Output;
}

/// Runs `kernel` with the best instructions that can fill a vector from `positions` positions.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    positions: usize,
) -> K::Output {
    dispatch_wide(kernel, haystack, at, positions)
        .unwrap_or_else(|kernel| dispatch_narrow(kernel, haystack, at, positions))
}

/// The part of [`dispatch`] for the instructions that do nearly all the work. Where those cannot, it
/// gives `kernel` back.
#[inline(always)]
pub(crate) fn dispatch_wide<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    positions: usize,
) -> Result<K::Output, K> {
    #[cfg(vectors = "x86")]
    {
        let level = level::in_use();
        // SAFETY: the level in use is never above what `detect` found.
        unsafe {
            #[cfg(since_rust_1_89)]
            if !cfg!(only_avx2) && level >= Level::Avx512 as u8 {
                return Ok(native::with_avx512(kernel, haystack, at));
            }
            if level >= Level::Avx2 as u8 {
                return Ok(native::with_avx2(kernel, haystack, at));
            }
        }
        let _ = positions;
        Err(kernel)
    }
    #[cfg(not(vectors = "x86"))]
    Ok(dispatch_narrow(kernel, haystack, at, positions))
}

/// The rest. On x86 it serves only old processors, so one form of a kernel will do.
#[inline(always)]
pub(crate) fn dispatch_narrow<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    positions: usize,
) -> K::Output {
    // The macro's copy of this crate runs nothing, and so need not compile any kernel.
    if !cfg!(feature = "search") {
        unreachable!("searching needs the feature `search`");
    }
    dispatch_narrow_vectors(kernel, haystack, at, positions)
        .unwrap_or_else(|kernel| portable::with_portable(kernel, haystack, at))
}

/// [`dispatch_narrow`] for a caller that does without `kernel` where no vectors can run it.
#[inline(always)]
pub(crate) fn dispatch_narrow_vectors<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    at: usize,
    positions: usize,
) -> Result<K::Output, K> {
    #[cfg(vectors = "x86")]
    if !cfg!(only_avx2) && level::in_use() >= Level::Ssse3 as u8 && positions >= 16 {
        // SAFETY: the level in use is never above what `detect` found.
        return Ok(unsafe { native::with_ssse3(kernel, haystack, at) });
    }
    #[cfg(any(vectors = "neon", vectors = "wasm"))]
    if has_vectors() {
        return Ok(native::run(kernel, haystack, at, positions));
    }
    let _ = (haystack, at, positions);
    Err(kernel)
}

/// How far after `from`, which is at most 16, the first of `bytes` lies that is outside all `ranges`.
/// Each is a first byte and a width.
///
/// This needs only what the target guarantees, so it inlines anywhere, with no dispatch.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
#[inline(always)]
pub(crate) fn first_outside<const N: usize>(
    bytes: &[u8; 16],
    from: usize,
    ranges: &[[u8; 2]; N],
) -> Option<usize> {
    #[cfg(not(vectors = "none"))]
    return native::first_outside(bytes, from, ranges);
    #[cfg(vectors = "none")]
    bytes[from..]
        .iter()
        .position(|byte| ranges.iter().all(|&[first, width]| byte.wrapping_sub(first) > width))
}

/// Asks for the byte at `at` to be brought into the cache. It need not exist.
#[inline(always)]
pub(crate) fn prefetch(haystack: &[u8], at: usize) {
    #[cfg(vectors = "x86")]
    // SAFETY: every x86-64 processor has the instruction, and it cannot fault.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(haystack.as_ptr().wrapping_add(at).cast());
    }
    let _ = (haystack, at);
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

impl Nibbles {
    /// Whether `byte` is in any of the sets.
    #[inline(always)]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.low[usize::from(byte & 15)] & self.high[usize::from(byte >> 4)] != 0
    }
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
