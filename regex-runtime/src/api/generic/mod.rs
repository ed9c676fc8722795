//! The public types, written once over the parent module's `Haystack`.
//!
//! A method of `Regex` or `RegexSet` is inlined and hands on only the part of the program that it
//! needs, never `&self`. The linker can then drop every part that no call refers to.

// First, so that its methods lead the documentation.
mod regex;

mod capture_iter;
mod captures;
mod chunks;
mod constant;
mod locations;
mod matches;
mod no_new;
#[cfg(feature = "owned")]
mod owned;
mod pattern_match;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
mod replacer;
mod set;
#[cfg(feature = "alloc")]
mod set_all;
mod set_chunks;
#[cfg(feature = "alloc")]
mod set_groups;
mod set_matches;
mod split;

pub use capture_iter::{CaptureMatches, CaptureNames, SubCaptureMatches};
pub use captures::Captures;
pub use constant::ConstRegex;
pub use locations::CaptureLocations;
pub use matches::{Match, Matches};
pub use pattern_match::{PatternMatch, PatternMatches};
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replacer::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;
#[cfg(feature = "alloc")]
pub use set_all::AllMatches;
#[cfg(feature = "alloc")]
pub use set_groups::SetCaptureMatches;
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use split::{Split, SplitN};

#[cfg(feature = "alloc")]
#[allow(unused_imports, reason = "only `bytes` has further kinds of template")]
pub(super) use replacer::template_replacers;

#[cfg(feature = "std")]
use super::checked;
#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{CONTENT_LABEL, Haystack, TEXT, next_boundary, part, quoted, raw};

/// Where an engine starts a search that the user starts at `start`.
///
/// As in `regex`, one past the end is allowed and finds nothing, so that a loop may step over a
/// final empty match.
#[inline]
#[track_caller]
fn search_start(haystack: &Haystack, start: usize) -> Option<usize> {
    let len = haystack.len();
    if start <= len {
        return Some(next_boundary(haystack, start));
    }
    assert!(start == len + 1, "invalid start {start} for haystack of length {len}");
    None
}
