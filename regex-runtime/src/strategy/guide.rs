//! Points a search to its likely starts, from left to right.
//!
//! Attempts can overlap, and a prefilter can keep firing in vain. Both are metered, and once they
//! cost more than the linear search would have, the guide gives up.

use super::lead::Lead;
use crate::base::byte_set::ByteSet;
use crate::base::store::Link;
use crate::base::{steps, utf8};
use crate::prefilter::Prefilter;
use crate::prefilter::fingerprints::Fingerprints;
use crate::roles::Span;
use crate::roles::cursor::{Cursor, Meter};
use crate::roles::machine::Run;
use crate::simd::Hits;

// Costs are in steps of about three cycles: a byte of an attempt, or of the quickest linear search.

/// What following a hit costs.
const HIT_COST: usize = 4;

/// What walking back over a stretch of a lead costs besides its bytes.
const STRETCH_COST: usize = 8;

/// What an attempt that fails costs besides its bytes, mostly in mispredicted branches.
const ATTEMPT_COST: usize = 14;

/// What the linear search would spend on a match, besides reading it backwards to find its start.
const MATCH_COST: usize = 24;

/// A long haystack is credited with this share of its length in advance, up to a bound, so that one
/// bad patch near its start does not cost it the prefilter.
const ADVANCE_SHARE: usize = 16;
const MAX_ADVANCE: usize = 16 << 10;

/// The bytes that a search for one match is credited with until it knows that none is near.
const FIRST_ADVANCE: usize = 96;

#[inline(always)]
fn advance_for(haystack: &[u8]) -> usize {
    (haystack.len() / ADVANCE_SHARE).min(MAX_ADVANCE)
}

/// Where a search tries.
pub struct Guide {
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// Finds a piece that every match holds. Without one, every start is tried.
    pub prefilter: Option<Link<dyn Prefilter>>,
    /// More of that piece than the prefilter looks at.
    pub fingerprints: Fingerprints,
    /// What comes before that piece.
    pub lead: Lead,
    /// The bytes that a match can start with.
    pub first: ByteSet,
    /// The bytes that can stand before a match.
    pub previous: ByteSet,
    /// The bytes of an unbounded repeat that opens the pattern. If an attempt fails on such a byte,
    /// one from the next position would fail too.
    pub absorbed: ByteSet,
    /// The steps that may be wasted for each byte of progress.
    pub waste_per_byte: usize,
}

/// What came of the attempts.
pub(crate) enum Outcome {
    /// The match, and how far past it the attempt read.
    Match(Span, usize),
    NoMatch,
    /// No match starts before this position, and the meter is spent.
    GaveUp(usize),
}

impl Guide {
    /// The first place at or after `from` where the piece may begin.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn next_hit(
        &self,
        scan: &dyn Prefilter,
        visible: &[u8],
        from: usize,
        hits: &mut Hits,
    ) -> Option<usize> {
        let mut hit = hits.first_from(from);
        if hit.is_none() {
            *hits = scan.scan(visible, from);
            hit = hits.first_from(from);
            steps::count(hit.unwrap_or(visible.len()).saturating_sub(from));
        }
        let first = hit?;
        if self.fingerprints.admit(visible, first) {
            return hit;
        }
        *hits = self.fingerprints.sift(scan, visible, first + 1);
        hit = hits.first_from(first + 1);
        steps::count(hit.unwrap_or(visible.len()).saturating_sub(first));
        hit
    }

    /// The first hits from `at`, or `None` if there is no match. Most short haystacks have none, and
    /// this says so for much less than [`Guide::locate`] takes to begin.
    #[inline(always)]
    pub(crate) fn first_hits(&self, haystack: &[u8], at: usize) -> Option<Hits> {
        let Some(prefilter) = &self.prefilter else {
            return Some(Hits::NONE);
        };
        let hits = prefilter.scan(haystack, at + self.lead.min_len);
        steps::count(if hits.mask == 0 { haystack.len() } else { hits.base }.saturating_sub(at));
        (hits.mask != 0).then_some(hits)
    }

    /// Calls `attempt` on each likely start from `at` until it succeeds. Only `visible`, a prefix of
    /// `haystack`, is scanned for starts. `hits` holds what the last scan found.
    #[inline(always)]
    pub(crate) fn locate(
        &self,
        (haystack, visible): (&[u8], &[u8]),
        mut at: usize,
        hits: &mut Hits,
        meter: &mut Meter,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Outcome {
        let advance = advance_for(haystack);
        while at + self.min_len <= visible.len() {
            let mut last = visible.len() - self.min_len;
            if let Some(prefilter) = &self.prefilter {
                let from = at + self.lead.min_len;
                let Some(hit) = self.next_hit(&**prefilter, visible, from, hits) else { break };
                if meter.is_spent(hit + advance, self.waste_per_byte) {
                    return Outcome::GaveUp(self.lead.earliest_start(haystack, at, hit));
                }
                meter.charge(HIT_COST);
                (at, last) = (self.lead.earliest_start(haystack, at, hit), hit - self.lead.min_len);
                meter.charge(STRETCH_COST * self.lead.stretches.len() + hit - at);
            }
            while at <= last {
                let opens = haystack.get(at).is_none_or(|&byte| self.first.contains(byte));
                if opens
                    && haystack
                        .get(at.wrapping_sub(1))
                        .is_none_or(|&byte| self.previous.contains(byte))
                {
                    if meter.is_spent(at + advance, self.waste_per_byte) {
                        return Outcome::GaveUp(at);
                    }
                    let run = attempt(at);
                    if let Some(span) = run.span_from(at) {
                        meter.refund(MATCH_COST + 2 * (span.end - at));
                        return Outcome::Match(span, run.stop - run.end);
                    }
                    meter.charge(ATTEMPT_COST + run.stop - at);
                    while haystack.get(at).is_some_and(|&byte| self.absorbed.contains(byte)) {
                        at += 1;
                    }
                }
                at += 1;
            }
        }
        Outcome::NoMatch
    }

    /// [`Guide::locate`] for the next match of an iteration, which it moves `cursor` past.
    #[inline(always)]
    pub(crate) fn next_match(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Outcome {
        let (mut hits, both) = (Hits::NONE, (haystack, haystack));
        while !cursor.knows_failures() {
            let outcome =
                self.locate(both, cursor.at, &mut hits, &mut cursor.attempts, &mut attempt);
            match outcome {
                Outcome::Match(span, overshoot)
                    if !cursor.admit_attempt(haystack, span, overshoot) =>
                {
                    continue;
                }
                Outcome::Match(..) => {}
                Outcome::NoMatch => cursor.finish(haystack),
                Outcome::GaveUp(at) => {
                    cursor.attempts.rest();
                    cursor.at = at;
                }
            }
            return outcome;
        }
        Outcome::GaveUp(cursor.at)
    }

    /// [`Guide::locate`] for a search that ends with its first match. If that is near, the whole advance
    /// is too much to waste on it. So after a bad start this asks whether the linear search `matches` in
    /// the stretch that the advance stands for, and gives up if it does.
    #[inline(always)]
    pub(crate) fn locate_first(
        &self,
        haystack: &[u8],
        (mut at, mut hits): (usize, Hits),
        mut matches: impl FnMut(&[u8], usize) -> bool,
        mut attempt: impl FnMut(usize) -> Run,
    ) -> Outcome {
        let (both, near) = ((haystack, haystack), advance_for(haystack) + Meter::HEAD_START);
        let (mut meter, mut has_asked) = (Meter::new(at), false);
        meter.charge((near - FIRST_ADVANCE).saturating_mul(self.waste_per_byte));
        loop {
            match self.locate(both, at, &mut hits, &mut meter, &mut attempt) {
                Outcome::GaveUp(from)
                    if !has_asked
                        && haystack.len() - from > near
                        && !matches(&haystack[..utf8::last_start(haystack, from + near)], from) =>
                {
                    (at, hits, meter, has_asked) = (from, Hits::NONE, Meter::new(from), true);
                }
                outcome => return outcome,
            }
        }
    }

    /// The same where there is no linear search to ask.
    #[inline(always)]
    pub(crate) fn locate_once(
        &self,
        haystack: &[u8],
        at: usize,
        attempt: impl FnMut(usize) -> Run,
    ) -> Outcome {
        self.locate((haystack, haystack), at, &mut { Hits::NONE }, &mut Meter::new(at), attempt)
    }
}
