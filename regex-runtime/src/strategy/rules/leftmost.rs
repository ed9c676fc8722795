//! The leftmost match among some rules.

use super::{Hit, Rules, allowance};
use crate::automata::counted::simulation;
use crate::roles::cursor::{Cursor, Failures};
use crate::roles::sets::RuleProgress;
use crate::roles::{ABSENT, Search, Span};
use core::ops::Range;

/// The best match so far, and what it took.
struct Contest<'a> {
    set: &'a Rules,
    haystack: &'a [u8],
    rules: Range<usize>,
    floor: usize,
    /// Its end is [`ABSENT`] until that is needed.
    best: Option<Span>,
    waste: usize,
    allowance: usize,
}

impl Contest<'_> {
    /// Follows `hit`, unless its match would start after `latest`, and gives that start.
    fn enter(&mut self, hit: Hit, latest: usize) -> Option<usize> {
        let Contest { set, haystack, .. } = *self;
        let pattern = hit.rule();
        if !self.rules.contains(&pattern) || hit.earliest_start() > latest {
            return None;
        }
        let start = set.start(haystack, self.floor, hit, &mut self.waste)?;
        let mut span = Span { start, end: ABSENT, pattern };
        match self.best {
            Some(best) if best.start < start || (best.start, best.pattern) == (start, pattern) => {}
            Some(mut best) if best.start == start && set.longest => {
                for span in [&mut best, &mut span].into_iter().filter(|span| span.end == ABSENT) {
                    span.end = set.end(haystack, span.pattern, start, &mut self.waste)?;
                }
                let wins = (span.end, best.pattern) > (best.end, span.pattern);
                self.best = Some(if wins { span } else { best });
            }
            Some(best) if best.start == start && best.pattern < pattern => {}
            _ => self.best = Some(span),
        }
        Some(start)
    }

    fn is_spent(&self) -> bool {
        self.waste > self.allowance
    }

    fn is_over(&self) -> bool {
        let is_unbeatable = |best: Span| best.start == self.floor && self.rules.len() == 1;
        self.is_spent() || self.best.is_some_and(is_unbeatable)
    }

    /// Scans from `from` until no later hit can win. `settled` is that of [`RuleProgress`].
    fn hold(&mut self, from: usize, settled: &mut usize) {
        let Contest { set, haystack, floor, .. } = *self;
        let (reach, all) = (set.reach(&self.rules), haystack.len() + 1);
        let mut near_end = all;
        set.for_each_hit(haystack, floor, from..all, |hit, _| {
            let latest = self.best.map_or(usize::MAX, |best| best.start);
            if let Some(start) = self.enter(hit, latest) {
                near_end = near_end.min(start.saturating_add(reach.near as usize + 1));
            }
            if self.is_over() { 0 } else { near_end }
        });
        let (Some(best), Some(far)) = (self.best, reach.far) else { return };
        if best.start < *settled || self.is_over() {
            return;
        }
        let others = || far.others(&set.forward.classes, haystack, best.start..haystack.len());
        let far_end = others().nth(far.others as usize).map_or(all, |barrier| barrier + 1);
        // A lead that starts no later than this has as many other bytes to cross.
        *settled = others().next().map_or(all, |first| first + 1);
        self.waste = self.waste.saturating_add(far_end.saturating_sub(*settled) / 4);
        let mut scanned = far_end;
        set.for_each_hit(haystack, floor, near_end..far_end, |hit, end| {
            if hit.cut.max_lead == u16::MAX {
                *settled =
                    self.enter(hit, usize::MAX).map_or(*settled, |start| start.min(*settled));
            }
            scanned = if self.is_spent() { 0 } else { end };
            scanned
        });
        // What was scanned beyond the settled stretch may be scanned again.
        let repeated = scanned.saturating_sub(best.start.max(*settled));
        self.waste = self.waste.saturating_add(repeated);
    }
}

impl Rules {
    /// The leftmost match of `rules` that starts at or after `floor`, given that none has its hit
    /// before `from`. Simulating them costs `weight` steps a byte.
    pub(super) fn leftmost(
        &self,
        haystack: &[u8],
        rules: Range<usize>,
        (floor, from): (usize, usize),
        weight: usize,
        progress: &mut RuleProgress,
    ) -> Option<Span> {
        let (waste, allowance) = (progress.waste, allowance(haystack, weight));
        let mut contest =
            Contest { set: self, haystack, rules, floor, best: None, waste, allowance };
        if !contest.is_spent() {
            contest.hold(from, &mut progress.settled);
        }
        progress.waste = contest.waste;
        if contest.is_spent() {
            let query = self.query(haystack, contest.rules, self.wanted_end());
            return simulation::search(&self.forward, &query, floor, &mut progress.failures);
        }
        let best = contest.best?;
        let end = match best.end {
            ABSENT => self.end(haystack, best.pattern, best.start, &mut progress.waste)?,
            end => end,
        };
        Some(Span { end, ..best })
    }

    fn leftmost_of_all(
        &self,
        haystack: &[u8],
        at: usize,
        progress: &mut RuleProgress,
    ) -> Option<Span> {
        self.leftmost(
            haystack,
            0..self.forward.rules(),
            (at, at),
            self.cuts.cells().len(),
            progress,
        )
    }
}

impl Search for Rules {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.leftmost_of_all(haystack, at, &mut RuleProgress::default())
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let mut progress = match cursor.failures.take() {
            Some(Failures::Rules(progress)) => progress,
            _ => RuleProgress::default(),
        };
        let find = |cursor: &mut Cursor| self.leftmost_of_all(haystack, cursor.at, &mut progress);
        let count = cursor.find_one(haystack, found, find);
        cursor.failures = Some(Failures::Rules(progress));
        count
    }
}
