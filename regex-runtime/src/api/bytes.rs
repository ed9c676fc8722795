//! The public types for `&[u8]` haystacks.

#[path = "generic/mod.rs"]
#[allow(clippy::duplicate_mod, reason = "compiled once for each kind of haystack")]
mod generic;

pub use generic::*;

use core::fmt::{self, Write};

type Haystack = [u8];
#[cfg(feature = "alloc")]
type Buffer = alloc::vec::Vec<u8>;

const TEXT: bool = false;
const CONTENT_LABEL: &str = "bytes";

#[inline(always)]
const fn raw(haystack: &[u8]) -> &[u8] {
    haystack
}

/// Indexing by a range is not `const`.
#[inline(always)]
const fn part(haystack: &[u8], start: usize, end: usize) -> &[u8] {
    haystack.split_at(end).0.split_at(start).1
}

#[inline(always)]
fn next_boundary(_: &[u8], at: usize) -> usize {
    at
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Buffer, piece: &[u8]) {
    // A call to copy nothing costs as much as one to copy a line.
    if !piece.is_empty() {
        buffer.extend_from_slice(piece);
    }
}

/// Shows bytes as `regex` does: as a string, with invalid UTF-8 and most controls in hexadecimal.
fn quoted(content: &[u8]) -> impl fmt::Debug {
    crate::base::compat::debug_with(move |f| {
        f.write_char('"')?;
        for chunk in content.utf8_chunks() {
            for c in chunk.valid().chars() {
                if matches!(c, '\x01'..='\x19' | '\x7F') && !matches!(c, '\t' | '\n' | '\r') {
                    write!(f, "\\x{:02x}", u32::from(c))?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    })
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub const fn as_bytes(&self) -> &'h [u8] {
        self.content()
    }
}

impl<'h> PatternMatch<'h> {
    /// The bytes that matched.
    #[inline]
    pub const fn as_bytes(&self) -> &'h [u8] {
        self.get_match().content()
    }
}

#[cfg(feature = "alloc")]
generic::template_replacers!([const N: usize] [u8; N], [const N: usize] &[u8; N]);

/// A match from a stream as a haystack.
#[cfg(feature = "std")]
fn checked(matched: &[u8]) -> &[u8] {
    matched
}
