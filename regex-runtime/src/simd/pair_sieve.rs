//! Tests 64 places for windows at once, where a vector can look bytes up in a table of 128.
//!
//! That takes AVX-512. The tables of other vectors hold 16 bytes, or are slow, and there the
//! shift-or of [`Windows`](crate::prefilter::windows::Windows) is the quicker.

/// The bytes of a window that are tested.
pub const BYTES: usize = 6;

/// The blocks of 64 places that one call decides, so that loading the tables hardly counts.
pub(crate) const BLOCKS: usize = 4;

/// A table. Each entry has a bit for each of eight buckets of windows.
pub type Table = [u8; 128];

/// A value for each byte modulo 128, the same for both cases of a letter.
const SCRAMBLED: Table = {
    let (mut table, mut byte) = ([0; 128], 0);
    while byte < 128 {
        let hash = (byte as u32 | 0x20).wrapping_mul(0x9E37_79B9);
        table[byte] = ((hash ^ hash >> 15).wrapping_mul(0x85EB_CA6B) >> 25) as u8;
        byte += 1;
    }
    table
};

/// The entry for one byte.
pub const fn byte_entry(byte: u8) -> usize {
    if byte < 128 { byte as usize } else { 127 }
}

/// The entry for a pair of bytes.
pub const fn pair_entry(first: u8, second: u8) -> usize {
    (SCRAMBLED[first as usize % 128] ^ (second | 0x20)) as usize % 128
}

/// Whether [`first_block`] can run.
#[inline(always)]
pub(crate) fn is_available() -> bool {
    cfg!(all(vectors = "x86", since_rust_1_89))
        && super::level::in_use() >= super::Level::Avx512 as u8
}

/// The first block of 64 places from `at`, and before `end`, in which any place is allowed: its
/// start, and for it and the next few, a bit for each such place. It writes their buckets to `allowed`.
///
/// `tables` has one for each of the [`BYTES`] offsets, by [`byte_entry`], and then any number of
/// layers, each with one table for each pair, by [`pair_entry`]. A bucket is allowed if all the
/// first allow it, and all in some layer. The haystack is read as if zeros followed it.
#[inline]
pub(crate) fn first_block(
    tables: &[Table],
    haystack: &[u8],
    (at, end): (usize, usize),
    allowed: &mut [[u8; 64]; BLOCKS],
) -> Option<(usize, [u64; BLOCKS])> {
    #[cfg(all(vectors = "x86", since_rust_1_89))]
    if is_available() {
        // SAFETY: the level in use is never above what the CPU has.
        return unsafe { avx512::first_block(tables, haystack, at, end, allowed) };
    }
    // With no means of ruling anything out, every place is allowed.
    let _ = (tables, haystack);
    allowed.fill([u8::MAX; 64]);
    (at < end).then_some((at, [u64::MAX; BLOCKS]))
}

#[cfg(all(vectors = "x86", since_rust_1_89))]
#[allow(clippy::incompatible_msrv, reason = "compiled only by a later compiler")]
mod avx512 {
    use super::{BLOCKS, BYTES, SCRAMBLED, Table};
    use core::arch::x86_64::*;

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn look_up(table: &Table, indices: __m512i) -> __m512i {
        let low = table.as_ptr().cast::<__m512i>();
        // SAFETY: the table has the 128 bytes read.
        let (low, high) = unsafe { (_mm512_loadu_si512(low), _mm512_loadu_si512(low.add(1))) };
        _mm512_permutex2var_epi8(low, indices, high)
    }

    /// The 64 bytes from `at`, with zeros past the end.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,bmi2")]
    fn load_padded(haystack: &[u8], at: usize) -> __m512i {
        let rest = &haystack[at.min(haystack.len())..];
        let present = _bzhi_u64(u64::MAX, rest.len().min(64) as u32);
        // SAFETY: the mask leaves out every byte that is not in `rest`.
        unsafe { _mm512_maskz_loadu_epi8(present, rest.as_ptr().cast()) }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi2")]
    pub(super) fn first_block(
        tables: &[Table],
        haystack: &[u8],
        mut at: usize,
        end: usize,
        allowed: &mut [[u8; 64]; BLOCKS],
    ) -> Option<(usize, [u64; BLOCKS])> {
        let (singles, layers) = tables.split_first_chunk::<BYTES>()?;
        let layers = crate::base::compat::as_chunks::<_, { BYTES - 1 }>(layers);
        let mut bytes = [_mm512_setzero_si512(); BYTES];
        let (mut places, mut count) = ([0; BLOCKS], 0);
        while at < end && count < BLOCKS {
            match haystack.get(at..).and_then(<[u8]>::first_chunk::<{ 63 + BYTES }>) {
                Some(block) => {
                    for (offset, vector) in bytes.iter_mut().enumerate() {
                        // SAFETY: `offset + 64` is at most the length of `block`.
                        *vector = unsafe { _mm512_loadu_si512(block.as_ptr().add(offset).cast()) };
                    }
                }
                None => {
                    for (offset, vector) in bytes.iter_mut().enumerate() {
                        *vector = load_padded(haystack, at + offset);
                    }
                }
            }
            let mut pairs = [_mm512_setzero_si512(); BYTES - 1];
            for (offset, pair) in pairs.iter_mut().enumerate() {
                let second = _mm512_or_si512(bytes[offset + 1], _mm512_set1_epi8(0x20));
                *pair = _mm512_xor_si512(look_up(&SCRAMBLED, bytes[offset]), second);
            }
            let mut buckets = _mm512_setzero_si512();
            for layer in layers {
                let mut all = _mm512_set1_epi8(-1);
                for (table, &pair) in layer.iter().zip(&pairs) {
                    all = _mm512_and_si512(all, look_up(table, pair));
                }
                buckets = _mm512_or_si512(buckets, all);
            }
            for (table, &byte) in singles.iter().zip(&bytes) {
                let entries = _mm512_min_epu8(byte, _mm512_set1_epi8(127));
                buckets = _mm512_and_si512(buckets, look_up(table, entries));
            }
            places[count] = _mm512_test_epi8_mask(buckets, buckets);
            // SAFETY: each block of `allowed` has the 64 bytes written.
            unsafe { _mm512_storeu_si512(allowed[count].as_mut_ptr().cast(), buckets) };
            (at, count) = (at + 64, count + usize::from(count > 0 || places[0] != 0));
        }
        (count > 0).then(|| (at - 64 * count, places))
    }
}
