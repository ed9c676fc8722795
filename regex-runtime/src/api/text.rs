//! The public types for `&str` haystacks.

#[path = "generic/mod.rs"]
#[allow(clippy::duplicate_mod, reason = "compiled once for each kind of haystack")]
mod generic;

pub use generic::*;

use core::fmt;

type Haystack = str;
#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;

/// Whether matches must not split a character.
const TEXT: bool = true;

/// What `Debug` calls the matched part of the haystack.
const CONTENT_LABEL: &str = "string";

#[inline(always)]
const fn raw(haystack: &str) -> &[u8] {
    haystack.as_bytes()
}

#[inline(always)]
const fn part(haystack: &str, start: usize, end: usize) -> &str {
    crate::base::compat::substring(haystack, start, end)
}

/// The first offset, at or after `at`, where a match may start.
#[inline]
fn next_boundary(haystack: &str, at: usize) -> usize {
    (at..haystack.len()).find(|&at| haystack.is_char_boundary(at)).unwrap_or(haystack.len())
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, piece: &str) {
    // A call to copy nothing costs as much as one to copy a line.
    if !piece.is_empty() {
        buffer.push_str(piece);
    }
}

fn quoted(content: &str) -> impl fmt::Debug {
    content
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub const fn as_str(&self) -> &'h str {
        self.content()
    }
}

impl<'h> PatternMatch<'h> {
    /// The text that matched.
    #[inline]
    pub const fn as_str(&self) -> &'h str {
        self.get_match().content()
    }
}

/// A match from a stream as text. A pattern for text matches only valid UTF-8.
#[cfg(feature = "std")]
fn checked(matched: &[u8]) -> &str {
    core::str::from_utf8(matched).unwrap_or_default()
}
