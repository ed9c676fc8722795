//! Tries likely starts one at a time, from left to right.
//!
//! The first attempt that succeeds is the leftmost match, and its start is known, so there is no
//! backward pass, and a tagged DFA can record groups on the way. A prefilter says where to try.
//!
//! Attempts can overlap, and a prefilter can keep firing in vain. Both are metered, and once they
//! cost more than the linear search would have, that search takes over.

use super::batched::BATCH_HORIZON;
use super::lead::Lead;
use crate::base::byte_set::ByteSet;
use crate::base::steps;
use crate::base::store::Link;
use crate::prefilter::Prefilter;
use crate::roles::cursor::{Cursor, Meter};
use crate::roles::machine::{Forward, Run};
use crate::roles::{Search, Span, Test};
use crate::simd::Hits;

// Costs are in steps of about three cycles: a byte of an attempt, or of the quickest linear search.

/// What following a hit costs.
const HIT_COST: usize = 4;

/// What walking back over a stretch of a lead costs besides its bytes.
const STRETCH_COST: usize = 8;

/// What an attempt that fails costs besides its bytes, mostly in mispredicted branches.
const ATTEMPT_COST: usize = 10;

/// What the linear search would spend on a match, besides reading it backwards to find its start.
const MATCH_COST: usize = 24;

/// A long haystack is credited with this share of its length in advance, up to a bound, so that one
/// bad patch near its start does not cost it the prefilter.
const ADVANCE_SHARE: usize = 16;
const MAX_ADVANCE: usize = 16 << 10;

/// A search by attempts.
pub struct Guided {
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// Finds a piece that every match holds. Without one, every start is tried.
    pub prefilter: Option<Link<dyn Prefilter>>,
    /// What comes before that piece.
    pub lead: Lead,
    /// The bytes that a match can start with.
    pub first: ByteSet,
    /// The bytes that can stand before a match.
    pub previous: ByteSet,
    /// The bytes of an unbounded repeat that opens the pattern. If an attempt fails on such a byte,
    /// one from the next position would fail too.
    pub absorbed: ByteSet,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
    /// The steps that may be wasted for each byte of progress.
    pub waste_per_byte: usize,
    /// The linear search.
    pub linear_search: Link<dyn Search>,
    /// The linear test.
    pub linear_test: Link<dyn Test>,
}

/// What came of the attempts.
pub(crate) enum Outcome {
    /// The match, and how far past it the attempt read.
    Match(Span, usize),
    NoMatch,
    /// No match starts before this position, and the meter is spent.
    GaveUp(usize),
}

impl Guided {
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
        let advance = (haystack.len() / ADVANCE_SHARE).min(MAX_ADVANCE);
        // Where the piece is looked for next.
        let mut from = 0;
        while at + self.min_len <= visible.len() {
            let mut last = visible.len() - self.min_len;
            if let Some(prefilter) = &self.prefilter {
                from = from.max(at + self.lead.min_len);
                let hit = hits.first_from(from).or_else(|| {
                    *hits = prefilter.scan(visible, from);
                    let hit = hits.first_from(from);
                    steps::count(hit.unwrap_or(visible.len()).saturating_sub(from));
                    hit
                });
                let Some(hit) = hit else { break };
                if meter.is_spent(hit + advance, self.waste_per_byte) {
                    return Outcome::GaveUp(self.lead.earliest_start(haystack, at, hit));
                }
                meter.charge(HIT_COST);
                if !self.lead.confirms(haystack, hit) {
                    meter.charge(HIT_COST);
                    from = hit + 1;
                    continue;
                }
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

    /// [`Guided::locate`] for a search that stands alone.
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

impl Test for Guided {
    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        match self.locate_once(haystack, at, |start| self.attempt.run(haystack, start, true)) {
            Outcome::Match(..) => true,
            Outcome::NoMatch => false,
            Outcome::GaveUp(at) => self.linear_test.is_match(haystack, at),
        }
    }
}

impl Search for Guided {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        match self.locate_once(haystack, at, |start| self.attempt.run(haystack, start, false)) {
            Outcome::Match(span, _) => Some(span),
            Outcome::NoMatch => None,
            Outcome::GaveUp(at) => self.linear_search.find(haystack, at),
        }
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let (mut hits, mut count, mut visible) = (Hits::NONE, 0, haystack);
        while !cursor.knows_failures() {
            let attempt = |start| self.attempt.run(haystack, start, false);
            match self.locate(
                (haystack, visible),
                cursor.at,
                &mut hits,
                &mut cursor.attempts,
                attempt,
            ) {
                Outcome::Match(span, overshoot)
                    if cursor.admit_attempt(haystack, span, overshoot) =>
                {
                    found[count] = span;
                    count += 1;
                    if count == found.len() {
                        return count;
                    }
                    visible = &haystack[..haystack.len().min(span.end + BATCH_HORIZON)];
                }
                Outcome::Match(..) => {}
                Outcome::NoMatch => {
                    if visible.len() == haystack.len() {
                        cursor.finish(haystack);
                    }
                    return count;
                }
                Outcome::GaveUp(_) if count > 0 => return count,
                Outcome::GaveUp(at) => {
                    cursor.attempts.rest();
                    cursor.at = at;
                    break;
                }
            }
        }
        self.linear_search.find_many(haystack, cursor, found)
    }
}
