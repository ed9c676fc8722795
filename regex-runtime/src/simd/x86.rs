//! SSSE3, AVX2 and AVX-512.

use super::{Isa, Kernel, Level};
use core::arch::x86_64::*;

/// The best level that this CPU and operating system support.
pub(super) fn detect() -> Level {
    #[cfg(feature = "std")]
    use std::is_x86_feature_detected as has;
    // Without `std` there is no telling whether wide registers are saved, unless the target says so.
    #[cfg(not(feature = "std"))]
    macro_rules! has {
        // These need nothing of the operating system. A CPU with AVX2 has all these leaves.
        ("ssse3") => {
            has!("ssse3", cpuid(1).ecx >> 9)
        };
        ("popcnt") => {
            has!("popcnt", cpuid(1).ecx >> 23)
        };
        ("bmi1") => {
            has!("bmi1", cpuid(7).ebx >> 3)
        };
        ("bmi2") => {
            has!("bmi2", cpuid(7).ebx >> 8)
        };
        ("lzcnt") => {
            has!("lzcnt", cpuid(0x8000_0001).ecx >> 5)
        };
        ($feature:tt, $bit:expr) => {
            cfg!(target_feature = $feature) || $bit & 1 != 0
        };
        ($feature:tt) => {
            cfg!(target_feature = $feature)
        };
    }
    let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt");
    // VBMI also marks the CPUs whose clock does not drop for 512-bit integer work.
    let avx512 = cfg!(since_rust_1_89) && has!("avx512f") && has!("avx512bw") && has!("avx512vbmi");
    if avx2 && avx512 {
        Level::Avx512
    } else if avx2 {
        Level::Avx2
    } else if has!("ssse3") {
        Level::Ssse3
    } else {
        Level::Portable
    }
}

/// What the CPU answers to `leaf`, or zeros where it may not be asked.
#[cfg(not(feature = "std"))]
fn cpuid(leaf: u32) -> CpuidResult {
    if cfg!(any(target_env = "sgx", miri)) {
        return CpuidResult { eax: 0, ebx: 0, ecx: 0, edx: 0 };
    }
    #[allow(unused_unsafe, reason = "later compilers take it to be safe")]
    // SAFETY: outside an enclave, every x86-64 CPU has the instruction.
    unsafe {
        __cpuid_count(leaf, 0)
    }
}

/// The ASCII look-up from eight shuffles, each of which gives 0 for a negative index. Row `n` holds
/// its difference from the row before, and counts for the indices from `16 * n` up.
macro_rules! ascii_by_rows {
    ($shuffle:ident, $signed_sub:ident) => {
        #[inline(always)]
        fn ascii_table(self, entries: &[u8; 128]) -> [Self::Table; 8] {
            let (mut rows, mut before) = ([self.splat(0); 8], self.splat(0));
            for (row, entries) in rows.iter_mut().zip(crate::base::compat::as_chunks(entries)) {
                let whole = self.table(entries);
                (*row, before) = (self.xor(whole, before), whole);
            }
            rows
        }

        #[inline(always)]
        fn look_up_ascii(self, rows: &[Self::Table; 8], mut indices: Self::Vector) -> Self::Vector {
            let mut entries = self.splat(0);
            for &row in rows {
                // SAFETY: `self` proves the instructions.
                entries = self.xor(entries, unsafe { $shuffle(row, indices) });
                // SAFETY: likewise.
                indices = unsafe { $signed_sub(indices, self.splat(16)) };
            }
            entries
        }
    };
}

/// The ASCII look-up from one permutation of two vectors of 64 bytes.
#[cfg(since_rust_1_89)]
macro_rules! ascii_by_halves {
    ($permute:ident) => {
        #[inline(always)]
        fn ascii_table(self, entries: &[u8; 128]) -> [Self::Table; 8] {
            let mut halves = [self.splat(0); 8];
            // SAFETY: `entries` has 64 bytes from either place.
            unsafe {
                halves[0] = self.load_first(entries.as_ptr(), 64);
                halves[1] = self.load_first(entries[64..].as_ptr(), 64);
            }
            halves
        }

        #[inline(always)]
        fn look_up_ascii(self, halves: &[Self::Table; 8], indices: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instructions.
            unsafe { $permute(halves[0], indices, halves[1]) }
        }
    };
}

/// Defines an [`Isa`] from its intrinsics, and the only function that makes a value of it.
macro_rules! isa {
    (
        $name:ident, $entry:ident, $features:literal, $vector:ty, $lanes:literal,
        load: |$bytes:ident, $count:pat_param| $load:expr,
        table: $broadcast:expr,
        zeros: |$tested:ident| $zeros:expr,
        look_up: |$table:ident, $indices:ident| $look_up:expr,
        ascii: $ascii:ident $ascii_intrinsics:tt,
        $splat:ident, $shift:ident,
        $($method:ident => $intrinsic:ident),*
    ) => {
        #[derive(Clone, Copy)]
        struct $name;

        /// # Safety
        /// The CPU has these instructions.
        #[target_feature(enable = $features)]
        pub(super) unsafe fn $entry<K: Kernel>(kernel: K, haystack: &[u8], at: usize) -> K::Output {
            kernel.run($name, haystack, at)
        }

        impl Isa for $name {
            const LANES: usize = $lanes;
            const PARTIAL_LOADS: bool = $lanes > 16;
            const IS_MINOR: bool = $lanes == 16;
            type Vector = $vector;
            type Table = $vector;
            nibble_tables_are_rough_enough!();

            #[inline(always)]
            unsafe fn load_first(self, $bytes: *const u8, $count: usize) -> $vector {
                // SAFETY: `self` proves the instructions, and the caller the bytes.
                unsafe { $load }
            }

            #[inline(always)]
            fn splat(self, byte: u8) -> $vector {
                // SAFETY: `self` proves the instructions.
                unsafe { $splat(byte as i8) }
            }

            #[inline(always)]
            fn table(self, entries: &[u8; 16]) -> $vector {
                // SAFETY: `self` proves the instructions, and `entries` has the 16 bytes read.
                unsafe { $broadcast(_mm_loadu_si128(entries.as_ptr().cast())) }
            }

            #[inline(always)]
            fn high_nibbles(self, bytes: $vector) -> $vector {
                // SAFETY: `self` proves the instructions.
                unsafe { $shift::<4>(bytes) }
            }

            #[inline(always)]
            fn zeros(self, $tested: $vector) -> u64 {
                // SAFETY: `self` proves the instructions.
                unsafe { $zeros }
            }

            #[inline(always)]
            fn look_up(self, $table: $vector, $indices: $vector) -> $vector {
                // SAFETY: `self` proves the instructions.
                unsafe { $look_up }
            }

            $ascii! $ascii_intrinsics;

            #[inline(always)]
            fn store(self, bytes: $vector, target: &mut [u8]) {
                let target = &mut target[..$lanes];
                // SAFETY: `target` has the size of a vector.
                unsafe { target.as_mut_ptr().cast::<$vector>().write_unaligned(bytes) }
            }

            $(
                #[inline(always)]
                fn $method(self, left: $vector, right: $vector) -> $vector {
                    // SAFETY: `self` proves the instructions.
                    unsafe { $intrinsic(left, right) }
                }
            )*
        }
    };
}

isa! {
    Ssse3, with_ssse3, "ssse3", __m128i, 16,
    load: |bytes, _| _mm_loadu_si128(bytes.cast()),
    table: core::convert::identity,
    zeros: |bytes| u64::from(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())) as u16),
    look_up: |table, indices| _mm_shuffle_epi8(table, _mm_and_si128(indices, _mm_set1_epi8(15))),
    ascii: ascii_by_rows(_mm_shuffle_epi8, _mm_subs_epi8),
    _mm_set1_epi8, _mm_srli_epi16,
    and => _mm_and_si128, or => _mm_or_si128, xor => _mm_xor_si128, min => _mm_min_epu8,
    wrapping_sub => _mm_sub_epi8, saturating_sub => _mm_subs_epu8
}

/// AVX2 can mask a load only by words of four bytes, so the last few are put in by hand.
///
/// # Safety
/// The CPU has AVX2, and `count` bytes, from 1 to 32, are readable at `bytes`.
#[inline(always)]
unsafe fn load_up_to_32(bytes: *const u8, count: usize) -> __m256i {
    // SAFETY: the mask covers only whole words among those bytes, and `byte` stays below `count`.
    unsafe {
        if count == 32 {
            return _mm256_loadu_si256(bytes.cast());
        }
        let byte = |n: usize| i32::from(*bytes.add((count / 4 * 4 + n).min(count - 1))) << (8 * n);
        let rest = _mm256_set1_epi32((byte(0) | byte(1) | byte(2)) & !(-1 << (count % 4 * 8)));
        let (whole, places) =
            (_mm256_set1_epi32(count as i32 / 4), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        let words = _mm256_maskload_epi32(bytes.cast(), _mm256_cmpgt_epi32(whole, places));
        _mm256_or_si256(words, _mm256_and_si256(rest, _mm256_cmpeq_epi32(whole, places)))
    }
}

isa! {
    Avx2, with_avx2, "avx2,bmi1,bmi2,lzcnt,popcnt", __m256i, 32,
    load: |bytes, count| load_up_to_32(bytes, count),
    table: _mm256_broadcastsi128_si256,
    zeros: |bytes| u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256())) as u32),
    look_up: |table, indices| _mm256_shuffle_epi8(table, _mm256_and_si256(indices, _mm256_set1_epi8(15))),
    ascii: ascii_by_rows(_mm256_shuffle_epi8, _mm256_subs_epi8),
    _mm256_set1_epi8, _mm256_srli_epi16,
    and => _mm256_and_si256, or => _mm256_or_si256, xor => _mm256_xor_si256, min => _mm256_min_epu8,
    wrapping_sub => _mm256_sub_epi8, saturating_sub => _mm256_subs_epu8
}

#[cfg(since_rust_1_89)]
isa! {
    Avx512, with_avx512, "avx512f,avx512bw,avx512vbmi,avx2,bmi1,bmi2,lzcnt,popcnt", __m512i, 64,
    load: |bytes, count| _mm512_maskz_loadu_epi8(u64::MAX >> (64 - count), bytes.cast()),
    table: _mm512_broadcast_i32x4,
    zeros: |bytes| _mm512_testn_epi8_mask(bytes, bytes),
    // The table is there four times over, so the two further bits that this reads do not matter.
    look_up: |table, indices| _mm512_permutexvar_epi8(indices, table),
    ascii: ascii_by_halves(_mm512_permutex2var_epi8),
    _mm512_set1_epi8, _mm512_srli_epi16,
    and => _mm512_and_si512, or => _mm512_or_si512, xor => _mm512_xor_si512, min => _mm512_min_epu8,
    wrapping_sub => _mm512_sub_epi8, saturating_sub => _mm512_subs_epu8
}

/// One bit for each of `bytes` that lies outside all `ranges`, each a first byte and a width.
///
/// SSE2 is part of every x86-64 CPU, so this inlines anywhere with no dispatch.
#[inline(always)]
pub(crate) fn outside_ranges<const N: usize>(bytes: &[u8; 16], ranges: &[[u8; 2]; N]) -> u32 {
    // SAFETY: this module is compiled only with SSE2, and `bytes` has the 16 bytes read.
    unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        let mut excess = _mm_set1_epi8(-1);
        for &[first, width] in ranges {
            let offset = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
            excess = _mm_min_epu8(excess, _mm_subs_epu8(offset, _mm_set1_epi8(width as i8)));
        }
        _mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128())) as u32 ^ 0xFFFF
    }
}

/// See [`super::first_outside`].
#[inline(always)]
pub(super) fn first_outside<const N: usize>(
    bytes: &[u8; 16],
    from: usize,
    ranges: &[[u8; 2]; N],
) -> Option<usize> {
    let outside = outside_ranges(bytes, ranges) >> from;
    (outside != 0).then(|| outside.trailing_zeros() as usize)
}
