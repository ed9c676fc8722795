//! Searching in `const` code.

use super::{Haystack, Match, raw};
use crate::strategy::constant::ConstPattern;
use core::fmt;

/// A compiled regular expression that can search in `const` code.
///
/// It runs plain loops with no prefilter, so at run time a [`Regex`](super::Regex) is faster.
#[derive(Clone)]
pub struct ConstRegex {
    compiled: ConstPattern,
}

impl ConstRegex {
    #[doc(hidden)]
    pub const fn __new(compiled: ConstPattern) -> Self {
        ConstRegex { compiled }
    }

    /// Whether the pattern matches anywhere in `haystack`.
    #[inline]
    pub const fn is_match(&self, haystack: &Haystack) -> bool {
        self.compiled.program.is_match(raw(haystack))
    }

    /// The leftmost match in `haystack`. The methods of [`Match`] are `const` too.
    #[inline]
    pub const fn find<'h>(&self, haystack: &'h Haystack) -> Option<Match<'h>> {
        match self.compiled.program.find(raw(haystack)) {
            Some(span) => Some(Match::new(haystack, span.start, span.end)),
            None => None,
        }
    }

    /// The pattern as it was written.
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.compiled.pattern
    }
}

impl fmt::Debug for ConstRegex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ConstRegex").field(&self.as_str()).finish()
    }
}
