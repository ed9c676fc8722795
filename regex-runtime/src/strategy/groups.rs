//! Finds groups, after the match or along with it.

use super::guide::{Guide, Outcome};
use crate::base::store::{Link, Store};
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Capture, Run};
use crate::roles::{Groups, Search, Span};
use crate::simd::Hits;

/// The stretches in a lead that costs more than one attempt.
const LONG_LEAD: usize = 3;

/// Where a slot lies, given the match.
#[derive(Clone, Copy, Debug)]
pub enum Offset {
    /// This many bytes after its start.
    AfterStart(usize),
    /// This many bytes before its end.
    BeforeEnd(usize),
}

/// Groups whose places follow from the span of the match. It must be given that span.
#[derive(Debug)]
pub struct FixedGroups {
    /// The place of each slot after the first two.
    pub offsets: Store<Offset>,
}

impl Capture for FixedGroups {
    fn capture(&self, _: &[u8], start: usize, end: usize, slots: &mut [usize]) -> Run {
        (slots[0], slots[1]) = (start, end);
        for (slot, offset) in slots[2..].iter_mut().zip(self.offsets.iter()) {
            *slot = match *offset {
                Offset::AfterStart(distance) => start + distance,
                Offset::BeforeEnd(distance) => end - distance,
            };
        }
        Run { end, pattern: 0, stop: end }
    }
}

/// Stands in for the groups of a pattern that has none but the whole match.
pub struct NoGroups {
    /// Finds the match.
    pub search: Link<dyn Search>,
}

#[inline(always)]
fn whole_match(span: Option<Span>, slots: &mut [usize]) -> bool {
    span.map(|span| (slots[0], slots[1]) = (span.start, span.end)).is_some()
}

impl Groups for NoGroups {
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        whole_match(self.search.find(haystack, at), slots)
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        whole_match(next_span(&*self.search, haystack, cursor), slots)
    }

    fn resolve(&self, _: &[u8], span: Span, slots: &mut [usize]) {
        whole_match(Some(span), slots);
    }
}

/// Finds the match first, and then its groups inside it.
pub struct GroupsInSpan {
    /// Finds the match.
    pub search: Link<dyn Search>,
    /// Finds the groups.
    pub capture: Link<dyn Capture>,
}

/// Records the groups of `span`, if there is one.
#[inline]
fn resolve(
    capture: &dyn Capture,
    haystack: &[u8],
    span: Option<Span>,
    slots: &mut [usize],
) -> bool {
    span.map(|span| capture.capture(haystack, span.start, span.end, slots)).is_some()
}

#[inline]
fn next_span(search: &dyn Search, haystack: &[u8], cursor: &mut Cursor) -> Option<Span> {
    let mut found = [Span::default()];
    (search.find_many(haystack, cursor, &mut found) > 0).then_some(found[0])
}

impl Groups for GroupsInSpan {
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        resolve(&*self.capture, haystack, self.search.find(haystack, at), slots)
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        resolve(&*self.capture, haystack, next_span(&*self.search, haystack, cursor), slots)
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        resolve(&*self.capture, haystack, Some(span), slots);
    }
}

/// Makes the attempts of a guided search with a tagged DFA, so that a match is read only once.
pub struct GuidedGroups {
    /// Says where to try.
    pub guide: Link<Guide>,
    /// Tries one start.
    pub tagged: Link<dyn Capture>,
    /// Takes over when attempts cost too much.
    pub linear_search: Link<dyn Search>,
}

impl Groups for GuidedGroups {
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        let mut attempt = |start| self.tagged.capture(haystack, start, haystack.len(), slots);
        // A line that is taken apart mostly matches from its start, and a long lead is slow to walk.
        if at == 0 && self.guide.lead.stretches.len() >= LONG_LEAD && attempt(0).accepted() {
            return true;
        }
        let matches = |near: &[u8], at| self.linear_search.find(near, at).is_some();
        match self.guide.locate_first(haystack, (at, Hits::NONE), matches, attempt) {
            Outcome::Match(..) => true,
            Outcome::NoMatch => false,
            Outcome::GaveUp(at) => {
                resolve(&*self.tagged, haystack, self.linear_search.find(haystack, at), slots)
            }
        }
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        let attempt = |start| self.tagged.capture(haystack, start, haystack.len(), slots);
        match self.guide.next_match(haystack, cursor, attempt) {
            Outcome::GaveUp(_) => {
                let span = next_span(&*self.linear_search, haystack, cursor);
                resolve(&*self.tagged, haystack, span, slots)
            }
            outcome => matches!(outcome, Outcome::Match(..)),
        }
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        resolve(&*self.tagged, haystack, Some(span), slots);
    }
}
