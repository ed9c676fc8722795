//! Several bytes at a time in an ordinary register.

use crate::base::compat::as_chunks;

const BYTES: usize = size_of::<usize>();

/// The positions that [`skip_to_pair`] tests at once.
pub(crate) const STRIDE: usize = 2 * BYTES;

/// Whether a word loads about as quickly from any address. Elsewhere it is put together from bytes.
pub(crate) const LOADS_ANYWHERE: bool = cfg!(any(
    target_arch = "x86",
    target_arch = "x86_64",
    target_arch = "aarch64",
    target_arch = "powerpc64",
    target_arch = "s390x",
    target_arch = "loongarch64",
    target_family = "wasm",
    all(target_arch = "arm", target_has_atomic = "64"),
));

/// Fewer than 16 `bytes` and then zeros, as two little-endian words, from loads that overlap.
#[allow(dead_code, reason = "only some instruction sets need it")]
#[inline(always)]
pub(super) fn load_short(bytes: &[u8]) -> [u64; 2] {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        [u64::from_le_bytes(first), u64::from_le_bytes(last) >> 8 >> (8 * (15 - len))]
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
        [first | last << (8 * (len - 4)), 0]
    } else {
        let byte = |at: usize| bytes.get(at).map_or(0, |&byte| u64::from(byte) << (8 * at));
        [byte(0) | byte(1) | byte(2), 0]
    }
}

/// A position from `at` before which none passes two probes: the first of the next [`STRIDE`]
/// positions among which one does, or else near the end. A probe is an offset, the bits of the byte
/// there that matter, and their value.
#[inline(always)]
pub(crate) fn skip_to_pair(haystack: &[u8], at: usize, probes: [(u8, u8, u8); 2]) -> usize {
    // Without masks to hold, 32-bit processors keep everything in registers.
    match probes[0].1 & probes[1].1 == u8::MAX {
        true => skip_words(haystack, at, probes.map(|(offset, _, value)| (offset, u8::MAX, value))),
        false => skip_words(haystack, at, probes),
    }
}

#[inline(always)]
fn skip_words(haystack: &[u8], at: usize, probes: [(u8, u8, u8); 2]) -> usize {
    let splat = |byte: u8| usize::from_ne_bytes([byte; BYTES]);
    let [first, second] = probes.map(|(offset, care, value)| {
        let rest = haystack.get(at + usize::from(offset)..).unwrap_or_default();
        let differences = move |bytes| usize::from_ne_bytes(bytes) & splat(care) ^ splat(value);
        (as_chunks::<_, 2>(as_chunks::<_, BYTES>(rest)), differences)
    });
    let mut skipped = 0;
    for (firsts, seconds) in first.0.iter().zip(second.0) {
        // The top bit of a byte is set here only if the word has a zero.
        let zeros = |n: usize| {
            let differences = first.1(firsts[n]) | second.1(seconds[n]);
            differences.wrapping_sub(splat(1)) & !differences
        };
        if (zeros(0) | zeros(1)) & splat(0x80) != 0 {
            break;
        }
        skipped += STRIDE;
    }
    at + skipped
}
