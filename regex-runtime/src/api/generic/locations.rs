//! Group offsets in a buffer that the caller keeps between searches.

use super::{Haystack, Match, Regex, raw, search_start};
use crate::api::slots::Slots;
use crate::api::source::Source;
use crate::roles::Groups;
use core::fmt;

impl<S: Source> Regex<S> {
    /// A buffer for [`captures_read`](Self::captures_read).
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations { slots: Slots::new(self.captures_len()), matched: false }
    }

    /// Finds the leftmost match, and writes the offsets of its groups to `locations`.
    ///
    /// Unlike [`captures`](Self::captures), this does not allocate however many groups there are.
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Haystack,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// [`captures_read`](Self::captures_read) for the leftmost match that starts at or after
    /// `start`. Context and panics are those of [`is_match_at`](Self::is_match_at).
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        haystack: &'h Haystack,
        start: usize,
    ) -> Option<Match<'h>> {
        let at = search_start(haystack, start);
        locations.read(self.program().groups, self.captures_len(), haystack, at)
    }
}

/// The offsets of the groups of the last match that [`Regex::captures_read`] found.
#[derive(Clone)]
pub struct CaptureLocations {
    slots: Slots,
    /// After a search that fails, the slots mean nothing.
    matched: bool,
}

impl CaptureLocations {
    #[inline]
    fn read<'h>(
        &mut self,
        groups: &dyn Groups,
        group_count: usize,
        haystack: &'h Haystack,
        at: Option<usize>,
    ) -> Option<Match<'h>> {
        // The buffer may have come from another regex.
        if self.slots.groups() != group_count {
            self.slots = Slots::new(group_count);
        }
        let slots = self.slots.offsets_mut();
        self.matched = at.is_some_and(|at| groups.find(raw(haystack), at, slots));
        self.get(0).map(|(start, end)| Match::new(haystack, start, end))
    }

    /// The start and end of the group numbered `index`, if it exists and took part in a match.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(usize, usize)> {
        self.slots.get(index).filter(|_| self.matched)
    }

    /// The number of groups in the pattern, counting group 0.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.slots.groups()
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations")?;
        f.debug_list().entries((0..self.len()).map(|index| self.get(index))).finish()
    }
}
