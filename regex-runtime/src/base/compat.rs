//! Stand-ins for library functions that Rust 1.85 lacks, and for sizes that 16 bits cannot hold.

use core::{fmt, slice};

/// `items` in arrays of `N`, less any that are left over.
#[inline(always)]
pub const fn as_chunks<T, const N: usize>(items: &[T]) -> &[[T; N]] {
    // SAFETY: an array is laid out as its items in a row, and the division rounds down.
    unsafe { slice::from_raw_parts(items.as_ptr().cast(), items.len() / N) }
}

/// Like [`as_chunks`].
#[inline(always)]
pub const fn as_chunks_mut<T, const N: usize>(items: &mut [T]) -> &mut [[T; N]] {
    // SAFETY: as in `as_chunks`, and the result takes over the exclusive borrow.
    unsafe { slice::from_raw_parts_mut(items.as_mut_ptr().cast(), items.len() / N) }
}

/// `yes` if `condition` holds and else `no`, without a branch if the compiler can be told so.
#[inline(always)]
pub fn select_unpredictable<T: Copy>(condition: bool, yes: T, no: T) -> T {
    #[cfg(since_rust_1_89)]
    return core::hint::select_unpredictable(condition, yes, no);
    #[cfg(not(since_rust_1_89))]
    if condition { yes } else { no }
}

/// A word with its lowest `count` bits set, or all of them from 64 on.
#[inline(always)]
pub const fn low_bits(count: u32) -> u64 {
    if count < 64 { !(u64::MAX << count) } else { u64::MAX }
}

/// A value that `write` shows.
pub fn debug_with(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Debug {
    struct Shown<F>(F);
    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Shown<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Shown(write)
}

/// `&text[start..end]`, also in `const` code.
#[inline]
pub const fn substring(text: &str, start: usize, end: usize) -> &str {
    const fn is_boundary(rest: &[u8]) -> bool {
        !matches!(rest, [0x80..=0xBF, ..])
    }
    let (head, after) = text.as_bytes().split_at(end);
    let part = head.split_at(start).1;
    assert!(is_boundary(part) && is_boundary(after), "a match splits a character");
    // SAFETY: `part` is cut from valid UTF-8 between characters.
    unsafe { core::str::from_utf8_unchecked(part) }
}

/// `size`, or `small` where pointers have 16 bits.
pub const fn or_on_16_bits(size: u32, small: u16) -> usize {
    if usize::BITS > 16 { size as usize } else { small as usize }
}
