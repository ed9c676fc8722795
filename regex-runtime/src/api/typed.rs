//! What `#[derive(FromRegex)]` calls, and the error that it returns.

use super::text::{Captures, Match};
use core::fmt;
use core::ops::Range;
use core::str::FromStr;

/// The most bytes of a rejected value that an error keeps. They are inline, so that the error
/// needs neither the heap nor a lifetime.
const KEPT_BYTES: usize = 63;

/// A field of a derived struct.
#[derive(Debug, PartialEq, Eq)]
pub struct Field {
    /// Its name, or its index in a tuple struct.
    pub name: &'static str,
    /// Its type as written, without any `Option`.
    pub type_name: &'static str,
    /// The index of its group.
    pub group: usize,
}

impl Field {
    /// The text of a group that takes part in every match.
    #[inline]
    pub fn text<'h>(&self, captures: &Captures<'h>) -> &'h str {
        self.required(captures).as_str()
    }

    /// The text of a group that may be absent.
    #[inline]
    pub fn optional_text<'h>(&self, captures: &Captures<'h>) -> Option<&'h str> {
        self.optional(captures).map(|found| found.as_str())
    }

    /// The value of a group that takes part in every match.
    #[inline]
    pub fn value<T: FromStr>(&'static self, captures: &Captures<'_>) -> Result<T, ParseError> {
        self.convert(self.required(captures))
    }

    /// The value of a group that may be absent.
    #[inline]
    pub fn optional_value<T: FromStr>(
        &'static self,
        captures: &Captures<'_>,
    ) -> Result<Option<T>, ParseError> {
        self.optional(captures).map(|found| self.convert(found)).transpose()
    }

    /// Under `syntax = fancy`, later groups may have the same name.
    #[inline]
    fn optional<'h>(&self, captures: &Captures<'h>) -> Option<Match<'h>> {
        captures.get(self.group).or_else(|| captures.name(self.name))
    }

    #[inline]
    fn required<'h>(&self, captures: &Captures<'h>) -> Match<'h> {
        let found = captures.get(self.group);
        found.expect("the derive asks for `Option` where a group may be absent")
    }

    #[inline]
    fn convert<T: FromStr>(&'static self, found: Match<'_>) -> Result<T, ParseError> {
        found.as_str().parse().map_err(|_| self.reject(found))
    }

    #[cold]
    fn reject(&'static self, found: Match<'_>) -> ParseError {
        let kept_len =
            (0..=KEPT_BYTES).rfind(|&len| found.as_str().is_char_boundary(len)).unwrap_or(0);
        let mut kept = [0; KEPT_BYTES];
        kept[..kept_len].copy_from_slice(&found.as_str().as_bytes()[..kept_len]);
        ParseError(Some(Rejected {
            field: self,
            range: found.range(),
            kept,
            kept_len: kept_len as u8,
        }))
    }
}

/// The error for a haystack in which the pattern has no match.
pub const NO_MATCH: ParseError = ParseError(None);

/// Why a struct that derives `FromRegex` could not be parsed: either the pattern did not match,
/// or the text of a group is not a value of its field's type.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Option<Rejected>);

#[derive(Clone, PartialEq, Eq)]
struct Rejected {
    field: &'static Field,
    range: Range<usize>,
    kept: [u8; KEPT_BYTES],
    kept_len: u8,
}

impl ParseError {
    /// Whether the pattern did not match at all.
    pub fn is_no_match(&self) -> bool {
        self.0.is_none()
    }

    /// The field whose text was rejected: its name, or its index in a tuple struct.
    pub fn field(&self) -> Option<&'static str> {
        self.0.as_ref().map(|rejected| rejected.field.name)
    }

    /// Where the rejected text lies in the haystack.
    pub fn range(&self) -> Option<Range<usize>> {
        self.0.as_ref().map(|rejected| rejected.range.clone())
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(rejected) = &self.0 else {
            return f.write_str("no match");
        };
        let Field { name, type_name, .. } = rejected.field;
        let kept = &rejected.kept[..usize::from(rejected.kept_len)];
        let cut = if kept.len() < rejected.range.len() { "..." } else { "" };
        let text = core::str::from_utf8(kept).unwrap_or_default();
        write!(f, "field `{name}`: `{text}{cut}` is not a `{type_name}`")
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl core::error::Error for ParseError {}
