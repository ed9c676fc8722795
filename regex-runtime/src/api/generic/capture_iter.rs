//! Iterators over matches with groups, over the groups of one match, and over their names.

use super::{Captures, Haystack, Match, TEXT, quoted, raw};
use crate::api::program::GroupInfo;
use crate::base::store::Link;
use crate::roles::Groups;
use crate::roles::cursor::Cursor;
use core::iter::FusedIterator;
use core::ops::Range;
use core::{fmt, slice};

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
#[derive(Clone)]
pub struct CaptureMatches<'r, 'h> {
    groups: &'r dyn Groups,
    info: &'r Link<GroupInfo>,
    haystack: &'h Haystack,
    cursor: Cursor,
}

impl<'r, 'h> CaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(
        groups: &'r dyn Groups,
        info: &'r Link<GroupInfo>,
        haystack: &'h Haystack,
    ) -> Self {
        CaptureMatches { groups, info, haystack, cursor: Cursor::new(0, TEXT) }
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline(never)]
    fn next(&mut self) -> Option<Captures<'h>> {
        Captures::search(self.haystack, self.info, |slots| {
            self.groups.find_next(raw(self.haystack), &mut self.cursor, slots)
        })
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

impl fmt::Debug for CaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("CaptureMatches");
        fields.field("haystack", &quoted(self.haystack));
        fields.finish_non_exhaustive()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    indices: Range<usize>,
}

impl<'c, 'h> SubCaptureMatches<'c, 'h> {
    #[inline]
    pub(super) fn new(captures: &'c Captures<'h>) -> Self {
        let indices = 0..captures.len();
        SubCaptureMatches { captures, indices }
    }
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next().map(|index| self.captures.get(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The iterator of [`Regex::capture_names`](super::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(slice::Iter<'r, Option<Link<str>>>);

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(super) fn new(info: &'r GroupInfo) -> Self {
        CaptureNames(info.names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Option::as_deref)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
