//! Tries the starts that a [`Guide`] points to, one at a time.
//!
//! The first attempt that succeeds is the leftmost match, and its start is known, so there is no
//! backward pass, and a tagged DFA can record groups on the way.

use super::batched::BATCH_HORIZON;
use super::guide::{Guide, Outcome};
use crate::base::store::Link;
use crate::roles::cursor::{Cursor, Meter};
use crate::roles::machine::{Forward, Run};
use crate::roles::{Search, Span, Test};
use crate::simd::Hits;

/// How far an attempt for the earliest end may read, besides the ground that the search has covered.
/// A later start may end sooner, and only the linear test tries them together.
const EARLIEST_END_REACH: usize = 64;

/// The same for `is_match`, which is not called in a loop.
const IS_MATCH_REACH: usize = 1024;

/// The bytes after a position that its unit can depend on.
const UNIT_BYTES: usize = 4;

/// A test by attempts.
pub struct GuidedTest {
    /// Says where to try.
    pub guide: Link<Guide>,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
    /// Takes over when attempts cost too much.
    pub linear_test: Link<dyn Test>,
}

impl GuidedTest {
    /// The leftmost match as far as its first accept.
    #[inline(always)]
    fn first_accept(&self, haystack: &[u8], at: usize, mut hits: Hits, reach: usize) -> Outcome {
        let mut is_cut_short = false;
        let outcome =
            self.guide.locate((haystack, haystack), at, &mut hits, &mut Meter::new(at), |start| {
                let end = start.saturating_add(start - at + reach).min(haystack.len());
                let run = self.attempt.run(&haystack[..end], start, true);
                is_cut_short = end < haystack.len() && run.stop + UNIT_BYTES >= end;
                if is_cut_short { Run { end: run.stop, ..run } } else { run }
            });
        match outcome {
            Outcome::Match(span, _) if is_cut_short => Outcome::GaveUp(span.start),
            outcome => outcome,
        }
    }

    #[inline(never)]
    fn is_match_among(&self, haystack: &[u8], at: usize, hits: Hits) -> bool {
        match self.first_accept(haystack, at, hits, IS_MATCH_REACH) {
            Outcome::Match(..) => true,
            Outcome::NoMatch => false,
            Outcome::GaveUp(at) => self.linear_test.is_match(haystack, at),
        }
    }
}

impl Test for GuidedTest {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        match self.first_accept(
            haystack,
            at,
            self.guide.first_hits(haystack, at)?,
            EARLIEST_END_REACH,
        ) {
            Outcome::Match(span, _) if span.end - span.start == self.guide.min_len => {
                Some(span.end)
            }
            Outcome::Match(Span { start, .. }, _) | Outcome::GaveUp(start) => {
                self.linear_test.earliest_end(haystack, start)
            }
            Outcome::NoMatch => None,
        }
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.guide
            .first_hits(haystack, at)
            .is_some_and(|hits| self.is_match_among(haystack, at, hits))
    }
}

/// A search by attempts.
pub struct Guided {
    /// Says where to try.
    pub guide: Link<Guide>,
    /// Tries one start.
    pub attempt: Link<dyn Forward>,
    /// Takes over when attempts cost too much.
    pub linear_search: Link<dyn Search>,
}

impl Search for Guided {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        match self.guide.locate_once(haystack, at, |start| self.attempt.run(haystack, start, false))
        {
            Outcome::Match(span, _) => Some(span),
            Outcome::NoMatch => None,
            Outcome::GaveUp(at) => self.linear_search.find(haystack, at),
        }
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let (mut hits, mut count, mut visible) = (Hits::NONE, 0, haystack);
        while !cursor.knows_failures() {
            let attempt = |start| self.attempt.run(haystack, start, false);
            match self.guide.locate(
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
