//! The same interface for `&[u8]` haystacks, which need not be UTF-8.
//!
//! Unicode is still on by default: `.` matches a whole encoded character and never an invalid
//! byte. With `unicode = false` it matches any one byte but `\n`. An empty match may fall inside a
//! character.
//!
//! ```
//! use regex_aot::bytes::{Regex, dfa};
//!
//! static C_STRING: Regex = dfa!(r"([^\x00]+)\x00", unicode = false);
//!
//! let mut strings = C_STRING.captures_iter(b"caf\xE9\0tea\0");
//! assert_eq!(&strings.next().unwrap()[1], b"caf\xE9");
//! assert_eq!(&strings.next().unwrap()[1], b"tea");
//! ```

#[doc(inline)]
pub use crate::{__bytes_const_dfa as const_dfa, __bytes_dfa as dfa, __bytes_dfa_set as dfa_set};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::{AllMatches, NoExpand, ReplacerRef, SetCaptureMatches};
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::{
    CaptureLocations, CaptureMatches, CaptureNames, ConstRegex, Match, Matches, PatternMatch,
    PatternMatches, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches,
};

/// A compiled regular expression, for `&[u8]` haystacks.
///
/// ```
/// let field = regex_aot::bytes::dfa!(r"[^\x00]+", unicode = false);
/// assert_eq!(field.find(b"\0\xFFa\0").unwrap().as_bytes(), b"\xFFa");
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::Regex;

/// A match in a `&[u8]`, together with its groups.
///
/// ```
/// let record = regex_aot::bytes::dfa!(r"(?s-u)\x02(?<tag>.)(.*)\x03");
/// assert_eq!(&record.captures(b"\x02\xF0data\x03").unwrap()["tag"], b"\xF0");
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::Captures;

/// Several compiled patterns, searched in one pass over a `&[u8]`.
///
/// ```
/// let endings = regex_aot::bytes::dfa_set!([r"\r\n", r"(?-u)\x85"]);
/// assert!(endings.matches(b"one\x85two").iter().eq([1]));
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::RegexSet;

/// Something that can write the replacement for a match in a `&[u8]`.
///
/// ```
/// let high = regex_aot::bytes::dfa!(r"[\x80-\xFF]", unicode = false);
/// assert_eq!(*high.replace_all(b"caf\xE9", b"<$0>"), *b"caf<\xE9>");
/// ```
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::api::bytes::Replacer;
