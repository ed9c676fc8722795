//! Which patterns of a set matched.

use crate::base::bits::Bits;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// Which patterns of a set matched. It iterates over their indices, smallest first.
#[derive(Clone)]
pub struct SetMatches {
    matched: Bits,
    patterns: usize,
}

impl SetMatches {
    #[inline]
    pub(super) fn new(matched: Bits, patterns: usize) -> Self {
        SetMatches { matched, patterns }
    }

    /// Whether at least one pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        !self.matched.is_empty()
    }

    /// Whether every pattern matched.
    #[inline]
    pub fn matched_all(&self) -> bool {
        (0..self.patterns).all(|index| self.matched(index))
    }

    /// Whether the set has a pattern numbered `index`, and it matched.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        self.matched.contains(index)
    }

    /// The number of patterns in the set, whether they matched or not.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "it would read as `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.patterns
    }

    /// The indices of the patterns that matched, smallest first.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, untried: 0..self.patterns }
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_set().entries(self).finish()
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { untried: 0..self.patterns, matches: self }
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    untried: Range<usize>,
}

/// The iterator that consumes a [`SetMatches`].
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    untried: Range<usize>,
}

macro_rules! index_iterators {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.untried.find(|&index| self.matches.matched.contains(index))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.untried.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.untried.rfind(|&index| self.matches.matched.contains(index))
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

index_iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
