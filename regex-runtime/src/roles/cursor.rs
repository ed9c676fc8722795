//! The state that an iteration carries from one match to the next.

use crate::base::bits::Bits;
use crate::base::utf8;
use crate::roles::packed::Pace;
use crate::roles::{ABSENT, Span};

/// How far a search may read past its match for nothing. Every search reads a unit or so.
pub(crate) const FREE_OVERSHOOT: usize = 16;

/// NFA states from which no match can be reached, at one position.
#[derive(Clone, Debug)]
pub(crate) struct FailedStates {
    pub(crate) at: usize,
    pub(crate) states: Bits,
}

/// The threads that are known to fail, in the form of the engine that found them out.
#[derive(Clone, Debug)]
pub(crate) enum Failures {
    /// Those of a simulation.
    States(FailedStates),
    /// The memo of backtracking over look-around.
    #[cfg(feature = "alloc")]
    Memo(alloc::boxed::Box<super::memo::Memo>),
    /// The lazy DFA's state at the cursor, and how far any search has read.
    #[cfg(feature = "alloc")]
    Key { key: alloc::vec::Vec<u32>, furthest: usize },
    /// Those of a set that is taken apart, with its account of waste.
    #[cfg(feature = "alloc")]
    Rules(super::sets::RuleProgress),
}

/// Weighs the work that a quick method has wasted against the ground that it has gained.
///
/// A method that stops as soon as its meter [is spent](Meter::is_spent), and leaves the rest to a
/// linear engine, is linear itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meter {
    origin: usize,
    waste: usize,
    /// Whether the method has stopped, and not been charged since.
    is_resting: bool,
}

impl Meter {
    /// The bytes of progress credited in advance, so that a bad start does not decide.
    pub(crate) const HEAD_START: usize = 256;

    #[inline(always)]
    pub(crate) fn new(origin: usize) -> Meter {
        Meter { origin, waste: 0, is_resting: false }
    }

    #[inline(always)]
    pub(crate) fn charge(&mut self, steps: usize) {
        (self.waste, self.is_resting) = (self.waste.saturating_add(steps), false);
    }

    /// Notes that the method has stopped. It stays spent for several times the ground that it has
    /// covered, so that one that always loses is tried ever more rarely.
    #[inline]
    pub(crate) fn rest(&mut self) {
        if !self.is_resting {
            (self.waste, self.is_resting) = (self.waste.saturating_mul(8), true);
        }
    }

    /// Takes back the cost of work that turned out to be needed.
    #[inline(always)]
    pub(crate) fn refund(&mut self, steps: usize) {
        self.waste = self.waste.saturating_sub(steps);
    }

    /// Whether more than `waste_per_byte` steps were wasted for each byte up to `at`.
    #[inline(always)]
    pub(crate) fn is_spent(&self, at: usize, waste_per_byte: usize) -> bool {
        self.waste > (at - self.origin + Meter::HEAD_START).saturating_mul(waste_per_byte)
    }
}

/// How far an iteration has come.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Where the next search starts. Past the end of the haystack when the iteration is over.
    pub(crate) at: usize,
    /// Where the last match ended, or [`ABSENT`].
    pub(crate) last_end: usize,
    /// Whether the haystack is text, where no match may split a character.
    pub(crate) text: bool,
    /// The cost of failed attempts, and of reading past the ends of matches.
    pub(crate) attempts: Meter,
    /// How far to read ahead for packed matches.
    pub(crate) pace: Pace,
    /// While there are any, only the engine that put them here may move the cursor.
    pub(crate) failures: Option<Failures>,
}

impl Cursor {
    /// Starts an iteration at `at`.
    #[inline]
    pub fn new(at: usize, text: bool) -> Cursor {
        Cursor {
            at,
            last_end: ABSENT,
            text,
            attempts: Meter::new(at),
            pace: Pace::default(),
            failures: None,
        }
    }

    /// Moves past the match `start..end`, and tells whether it counts: an empty match does not,
    /// where the last match ended.
    #[inline(always)]
    pub(crate) fn admit(&mut self, haystack: &[u8], start: usize, end: usize) -> bool {
        let is_new = end != self.last_end;
        (self.at, self.last_end) = (end, end);
        if start == end {
            self.at += if self.text { utf8::step(haystack, end) } else { 1 };
        }
        is_new
    }

    /// [`Cursor::admit`] for a match whose attempt read `overshoot` bytes past it.
    #[inline(always)]
    pub(crate) fn admit_attempt(&mut self, haystack: &[u8], span: Span, overshoot: usize) -> bool {
        if overshoot > FREE_OVERSHOOT {
            self.attempts.charge(overshoot);
        }
        self.admit(haystack, span.start, span.end)
    }

    /// Whether an engine that remembers failures has some, and so should keep the iteration.
    #[inline(always)]
    pub(crate) fn knows_failures(&self) -> bool {
        self.failures.is_some()
    }

    /// Ends the iteration.
    #[inline(always)]
    pub(crate) fn finish(&mut self, haystack: &[u8]) {
        self.at = haystack.len() + 1;
    }

    /// Ends the iteration with `last`, which is written to `found` and counted if there is one.
    #[inline(always)]
    pub(crate) fn finish_with(
        &mut self,
        haystack: &[u8],
        last: Option<Span>,
        found: &mut [Span],
    ) -> usize {
        self.finish(haystack);
        last.filter(|span| span.end != self.last_end).map_or(0, |span| {
            found[0] = span;
            1
        })
    }

    /// Writes the next match to `found` and counts it. `find` gives the leftmost from `self.at`.
    #[inline(always)]
    pub(crate) fn find_one(
        &mut self,
        haystack: &[u8],
        found: &mut [Span],
        mut find: impl FnMut(&mut Cursor) -> Option<Span>,
    ) -> usize {
        while self.at <= haystack.len() {
            match find(self) {
                None => self.finish(haystack),
                Some(span) if self.admit(haystack, span.start, span.end) => {
                    found[0] = span;
                    return 1;
                }
                Some(_) => {}
            }
        }
        0
    }
}
