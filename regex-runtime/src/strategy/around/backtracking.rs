//! Searches with the explorer, whose memo is kept from start
//! to start and from match to match.
//!
//! Where it is the main engine, it is spared most starts by a guide, and by the DFA of a pattern
//! that accepts too much: this one without its look-around, and with a copy of the group for each
//! backreference.

use crate::automata::around::explorer::Explorer;
use crate::automata::around::script::Script;
use crate::base::bits::Bits;
use crate::base::byte_set::ByteSet;
use crate::base::store::Link;
use crate::roles::cursor::{Cursor, Failures, Meter};
use crate::roles::machine::{Forward, Run};
use crate::roles::memo::Memo;
use crate::roles::{Groups, Search, SetMatcher, Span, Test};
use crate::simd::Hits;
use crate::strategy::batched::BATCH_HORIZON;
use crate::strategy::guide::{Guide, Outcome};
use alloc::boxed::Box;

/// A search by backtracking.
pub struct Backtracking {
    /// The pattern.
    pub script: Link<Script>,
    /// Says where to try, for as long as that pays.
    pub guide: Option<Link<Guide>>,
    /// Accepts from every start of a match, and from others.
    pub relaxed: Option<Link<dyn Forward>>,
    /// The bytes that a match can start with.
    pub first: ByteSet,
    /// Whether a match can start only at the start of the haystack.
    pub anchored: bool,
}

impl Backtracking {
    pub(crate) fn explorer<'a>(
        &'a self,
        haystack: &'a [u8],
        at: usize,
        slots: usize,
    ) -> Explorer<'a> {
        Explorer::new(&self.script, haystack, slots, Memo::new(self.script.row_cells, at))
    }

    /// The positions from `at` on where a match may start.
    pub(crate) fn starts<'a>(
        &'a self,
        haystack: &'a [u8],
        at: usize,
    ) -> impl Iterator<Item = usize> + 'a {
        let end = if self.anchored { 1 } else { haystack.len() + 1 };
        (at..end)
            .filter(move |&start| haystack.get(start).is_none_or(|&byte| self.first.contains(byte)))
    }

    /// The leftmost match from `at`.
    fn locate(
        &self,
        explorer: &mut Explorer<'_>,
        (haystack, mut at): (&[u8], usize),
        meter: &mut Meter,
        slots: &mut [usize],
    ) -> Option<Span> {
        // The piece that a guide scans for may lie far past the match, so even asking has a price.
        if let Some(guide) =
            self.guide.as_ref().filter(|guide| !meter.is_spent(at, guide.waste_per_byte))
        {
            let outcome =
                guide.locate((haystack, haystack), at, &mut { Hits::NONE }, meter, |start| {
                    match self.relaxed.as_ref().map(|relaxed| relaxed.run(haystack, start, true)) {
                        Some(run) if !run.accepted() => run,
                        screened => {
                            let run = explorer.attempt(start, slots, None);
                            Run { stop: screened.map_or(0, |run| run.stop).max(run.stop), ..run }
                        }
                    }
                });
            match outcome {
                Outcome::Match(span, _) => return Some(span),
                Outcome::NoMatch => return None,
                Outcome::GaveUp(resume) => {
                    meter.charge(haystack.len() - at);
                    at = resume;
                }
            }
        }
        // With backreferences, an attempt can cost far more than any run of the DFA.
        let relaxed = self.relaxed.as_ref().filter(|_| explorer.has_references());
        self.starts(haystack, at)
            .filter(|&start| relaxed.is_none_or(|dfa| dfa.run(haystack, start, true).accepted()))
            .find_map(|start| explorer.attempt(start, slots, None).span_from(start))
    }

    fn locate_once(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> Option<Span> {
        self.locate(
            &mut self.explorer(haystack, at, slots.len()),
            (haystack, at),
            &mut Meter::new(at),
            slots,
        )
    }

    /// Goes on with an iteration. `slots` receives those of the last match.
    fn fill(
        &self,
        haystack: &[u8],
        cursor: &mut Cursor,
        found: &mut [Span],
        slots: &mut [usize],
    ) -> usize {
        let (mut explorer, mut count) = (self.explorer(haystack, cursor.at, slots.len()), 0);
        if let Some(Failures::Memo(memo)) = cursor.failures.take() {
            explorer.memo = *memo;
        }
        let horizon = cursor.at.saturating_add(BATCH_HORIZON);
        while cursor.at <= haystack.len()
            && count < found.len()
            && (count == 0 || cursor.at < horizon)
        {
            match self.locate(&mut explorer, (haystack, cursor.at), &mut cursor.attempts, slots) {
                Some(span) if cursor.admit(haystack, span.start, span.end) => {
                    (found[count], count) = (span, count + 1);
                }
                Some(_) => {}
                None => cursor.finish(haystack),
            }
        }
        if !explorer.memo.is_passed(cursor.at) || !explorer.memo.cache.is_empty() {
            cursor.failures = Some(Failures::Memo(Box::new(explorer.memo)));
        }
        count
    }
}

impl Test for Backtracking {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.locate_once(haystack, at, &mut []).map(|span| span.end)
    }
}

impl Search for Backtracking {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.locate_once(haystack, at, &mut [])
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        self.fill(haystack, cursor, found, &mut [])
    }
}

impl Groups for Backtracking {
    fn find(&self, haystack: &[u8], at: usize, slots: &mut [usize]) -> bool {
        self.locate_once(haystack, at, slots).is_some()
    }

    fn find_next(&self, haystack: &[u8], cursor: &mut Cursor, slots: &mut [usize]) -> bool {
        self.fill(haystack, cursor, &mut [Span::default()], slots) > 0
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        self.explorer(haystack, span.start, slots.len()).attempt(span.start, slots, None);
    }
}

impl SetMatcher for Backtracking {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let Some(first) = self.locate_once(haystack, at, &mut []) else { return };
        let mut explorer = self.explorer(haystack, first.start, 0);
        for start in self.starts(haystack, first.start) {
            explorer.attempt(start, &mut [], Some(matched));
        }
    }
}
