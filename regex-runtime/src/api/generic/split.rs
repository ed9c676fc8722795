//! The pieces of a haystack between matches.

use super::{Haystack, Matches};
use core::iter::FusedIterator;

/// The iterator of [`Regex::split`](super::Regex::split).
#[derive(Clone, Debug)]
pub struct Split<'r, 'h> {
    separators: Matches<'r, 'h>,
    /// Where the next piece starts; `None` once the last piece is out.
    piece_start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(separators: Matches<'r, 'h>) -> Self {
        Split { separators, piece_start: Some(0) }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h Haystack> {
        Some(&self.separators.haystack[self.piece_start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        let start = self.piece_start?;
        let Some(separator) = self.separators.next() else {
            return self.take_rest();
        };
        self.piece_start = Some(separator.end());
        Some(&self.separators.haystack[start..separator.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
#[derive(Clone, Debug)]
pub struct SplitN<'r, 'h> {
    pieces: Split<'r, 'h>,
    allowed: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(pieces: Split<'r, 'h>, allowed: usize) -> Self {
        SplitN { pieces, allowed }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Haystack;

    #[inline]
    fn next(&mut self) -> Option<&'h Haystack> {
        self.allowed = self.allowed.checked_sub(1)?;
        match self.allowed {
            0 => self.pieces.take_rest(),
            _ => self.pieces.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.allowed))
    }
}

impl FusedIterator for SplitN<'_, '_> {}
