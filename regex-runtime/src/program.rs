//! What a compiled pattern is made of, as the public types see it.
//!
//! Each question that a user can ask has its own field in [`Program`]. The public methods are
//! inlined and read only the field they need, so the linker drops the parts that a program never
//! calls: one that only asks `is_match` carries no tagged DFA.
//!
//! Every method here takes the whole haystack, because assertions look behind the start of a
//! search. Callers keep `at <= haystack.len()`, and on a character boundary in text.

use crate::bits::Bits;
use crate::cursor::Cursor;
use crate::store::{Link, Store};
pub use crate::stream::chunked::Chunked;
use core::any::Any;
use core::panic::RefUnwindSafe;

/// The value of both slots of a group that took no part in the match.
pub const ABSENT: usize = usize::MAX;

/// The most groups, counting group 0, whose offsets are held without the heap.
pub const INLINE_GROUPS: usize = 24;

/// Where a match lies, and which pattern of a set made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
    /// The index of the pattern; 0 outside sets.
    pub pattern: usize,
}

/// A piece of a program. `Any` lets the compiler recognise the pieces that it prints.
pub trait Part: Any + Send + Sync + RefUnwindSafe {}

impl<T: Any + Send + Sync + RefUnwindSafe> Part for T {}

/// Tells whether there is a match.
pub trait Test: Part {
    /// Whether a match starts at or after `at`.
    fn is_match(&self, haystack: &[u8], at: usize) -> bool;
}

/// Finds where matches lie.
pub trait Search: Part {
    /// The leftmost match that starts at or after `at`.
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span>;

    /// Writes the next matches of an iteration to `found`, which is not empty, and counts them.
    ///
    /// It may stop before `found` is full, but returns 0 only when no match is left.
    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize;
}

/// Finds matches together with their groups.
///
/// `slots` has exactly two entries for each group: its start and end, or [`ABSENT`] twice. On a
/// match every entry is written. Otherwise their values mean nothing.
pub trait Groups: Part {
    /// Finds the leftmost match that starts at or after `at`.
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool;

    /// Finds the next match of an iteration.
    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool;

    /// Finds the groups of a match that is already known.
    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]);
}

/// Tells which patterns of a set match anywhere.
pub trait Which: Part {
    /// Adds to `matched` each pattern that has a match starting at or after `at`.
    fn which(&self, haystack: &[u8], at: usize, matched: &mut Bits);
}

/// The groups of a pattern.
#[derive(Debug)]
pub struct GroupInfo {
    /// The name of each group, starting with group 0.
    pub names: Store<Option<Link<str>>>,
    /// How many groups take part in every match, counting group 0, if that never varies.
    pub static_len: Option<usize>,
}

/// A compiled pattern.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// The pattern as it was written.
    pub pattern: &'a str,
    /// Its groups. A link, because `Captures` may outlive the regex.
    pub group_info: &'a Link<GroupInfo>,
    /// Answers `is_match`.
    pub test: &'a dyn Test,
    /// Answers `find` and its kin.
    pub search: &'a dyn Search,
    /// Answers `captures` and its kin.
    pub groups: &'a dyn Groups,
    /// Serves streams and `shortest_match`.
    pub chunked: &'a Chunked,
}

/// A compiled set of patterns.
#[derive(Clone, Copy)]
pub struct SetProgram<'a> {
    /// The patterns as they were written.
    pub patterns: &'a [&'a str],
    /// Answers `is_match`.
    pub test: &'a dyn Test,
    /// Answers `find` and `find_iter`.
    pub search: &'a dyn Search,
    /// Answers `matches`.
    pub which: &'a dyn Which,
}

/// A [`Program`] that owns its parts.
#[cfg(feature = "owned")]
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields are those of `Program`")]
pub struct OwnedProgram {
    pub pattern: Link<str>,
    pub group_info: Link<GroupInfo>,
    pub test: Link<dyn Test>,
    pub search: Link<dyn Search>,
    pub groups: Link<dyn Groups>,
    pub chunked: Link<Chunked>,
}

/// A [`SetProgram`] that owns its parts.
#[cfg(feature = "owned")]
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields are those of `SetProgram`")]
pub struct OwnedSetProgram {
    pub patterns: alloc::vec::Vec<alloc::string::String>,
    pub test: Link<dyn Test>,
    pub search: Link<dyn Search>,
    pub which: Link<dyn Which>,
}
