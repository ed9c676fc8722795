//! Tries the starts that a [`Guide`] points to, one at a time.
//!
//! The first attempt that succeeds is the leftmost match, and its start is known, so there is no
//! backward pass, and a tagged DFA can record groups on the way.

use super::batched::BATCH_HORIZON;
use super::guide::{Guide, Outcome};
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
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
    /// An offset by which a match has ended; if `earliest`, the first. `hits` are the first from `at`.
    #[inline(never)]
    fn end_among(&self, haystack: &[u8], at: usize, hits: Hits, earliest: bool) -> Option<usize> {
        let reach = if earliest { EARLIEST_END_REACH } else { IS_MATCH_REACH };
        let (mut is_cut_short, mut near_end) = (false, None);
        let matches = |near: &[u8], at| {
            let end = self.linear_test.earliest_end(near, at);
            near_end = end.filter(|end| end + UNIT_BYTES < near.len());
            near_end.is_some()
        };
        let attempt = |start: usize| {
            let end = start.saturating_add(start - at + reach).min(haystack.len());
            let run = self.attempt.run(&haystack[..end], start, true);
            is_cut_short = end < haystack.len() && run.stop + UNIT_BYTES >= end;
            if is_cut_short { Run { end: run.stop, ..run } } else { run }
        };
        match self.guide.locate_first(haystack, (at, hits), matches, attempt) {
            Outcome::NoMatch => None,
            Outcome::Match(span, _)
                if !(is_cut_short || earliest && self.may_hold_a_match(haystack, span)) =>
            {
                Some(span.end)
            }
            _ if near_end.is_some() => near_end,
            Outcome::Match(Span { start, .. }, _) | Outcome::GaveUp(start) => match earliest {
                true => self.linear_test.earliest_end(haystack, start),
                false => self.linear_test.is_match(haystack, start).then_some(haystack.len()),
            },
        }
    }

    /// Whether a match could start after the start of `span`, and end before its end.
    fn may_hold_a_match(&self, haystack: &[u8], span: Span) -> bool {
        let starts = haystack.get(span.start + 1..span.end.saturating_sub(self.guide.min_len));
        starts.unwrap_or_default().iter().any(|&byte| self.guide.first.contains(byte))
    }
}

impl Test for GuidedTest {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.end_among(haystack, at, self.guide.first_hits(haystack, at)?, true)
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        let hits = self.guide.first_hits(haystack, at);
        hits.is_some_and(|hits| self.end_among(haystack, at, hits, false).is_some())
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
        let matches = |near: &[u8], at| self.linear_search.find(near, at).is_some();
        let attempt = |start| self.attempt.run(haystack, start, false);
        match self.guide.locate_first(haystack, (at, Hits::NONE), matches, attempt) {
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
