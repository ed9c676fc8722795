//! The roles that the parts of a program play, as traits, and the values that pass between them.
//!
//! Every method here takes the whole haystack, because assertions look behind the start of a
//! search. Callers keep `at <= haystack.len()`, and on a character boundary in text.

pub mod cursor;
pub mod machine;
#[cfg(feature = "alloc")]
pub(crate) mod memo;
pub mod packed;
pub mod sets;
pub mod spans;

use crate::base::bits::Bits;
use core::any::Any;
use core::panic::RefUnwindSafe;
use cursor::Cursor;
use packed::Packing;

/// The value of both slots of a group that took no part in the match.
pub const ABSENT: usize = usize::MAX;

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
pub trait Part: Any + Send + Sync + RefUnwindSafe {
    /// The piece itself, whatever trait it is known by.
    #[cfg(feature = "owned")]
    fn as_any(&self) -> &dyn Any;
}

impl<T: Any + Send + Sync + RefUnwindSafe> Part for T {
    #[cfg(feature = "owned")]
    fn as_any(&self) -> &dyn Any {
        self
    }
}

/// Tells whether there is a match.
pub trait Test: Part {
    /// The earliest end of any match that starts at or after `at`.
    ///
    /// It reads little further, so that a loop of calls is linear.
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize>;

    /// Whether a match starts at or after `at`.
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.earliest_end(haystack, at).is_some()
    }
}

/// Finds where matches lie.
pub trait Search: Part {
    /// The leftmost match that starts at or after `at`.
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span>;

    /// Writes the next matches of an iteration to `found`, which is not empty, and counts them.
    ///
    /// It may stop before `found` is full, but returns 0 only when no match is left.
    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize;

    /// Like [`find_many`](Search::find_many), for hundreds of matches that lie close together. It
    /// may find none, and so leave the next match to that method.
    fn find_packed(&self, _haystack: &[u8], _cursor: &mut Cursor, _packing: Packing<'_>) {}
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
pub trait SetMatcher: Part {
    /// Adds to `matched` each pattern that has a match starting at or after `at`.
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits);
}
