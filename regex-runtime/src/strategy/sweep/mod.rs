//! An iteration over dense matches, such as the tokens of a lexer, with no branch on the text.
//!
//! Attempts wait for one table load a byte, and mispredict a branch where each match ends. Here,
//! where an attempt would die, the table leads straight into the next one. So a window of
//! the haystack is read with no regard for its matches, in several lanes at once, and
//! leaves a trace of states. Vector tests then find the boundaries in the trace.
//!
//! A window starts where a match may, and gives only matches that are certain. What it cannot settle
//! (a match longer than itself, an attempt that must go far back) is left to the guided search.
//! A window has a fixed greatest size and is followed by at least one match, so time stays linear.

mod boundaries;
mod classify;
mod lanes;
pub mod table;

use crate::base::steps;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::packed::{Pace, Packing, WINDOW};
use crate::roles::{Search, Span};
use boundaries::Harvest;
use table::SweepTable;

/// A window this short is read in one lane. Every iteration starts with one.
const SHORT_WINDOW: usize = 127;

/// Fewer bytes than this are quicker by attempts.
const MIN_WINDOW: usize = 24;

/// A match that is still open after this many bytes is left to an attempt, which can skip through it.
const LONG_MATCH: usize = 256;

/// What a window costs besides its bytes, in the units of a [`Pace`].
const WINDOW_COST: usize = 128;

/// What a stop costs. It is set high, since text that stops one window tends to stop the next.
const STOP_COST: usize = 512;

/// Matches that are left to the guided search earn this share of what windows would have.
const MISSED_SHARE: usize = 4;

/// An iteration for a pattern that cannot match the empty string.
pub struct Sweep {
    /// The automaton.
    pub table: SweepTable,
    /// Finds single matches, and those that a window cannot.
    pub guided: Link<dyn Search>,
}

impl Sweep {
    /// Reads up to `reach` bytes from `from`. Gives how many, and what they held.
    fn window(
        &self,
        haystack: &[u8],
        (from, reach): (usize, usize),
        pace: &mut Pace,
        packing: &mut Packing<'_>,
    ) -> (usize, Harvest) {
        let has_gaps = &mut pace.has_gaps;
        let mut harvest = |trace: &mut [u16], len: usize| {
            let traced = self.table.close(haystack, from, trace, len);
            let (wanted, batch) =
                ((&packing.unwanted, &mut *has_gaps), &mut packing.unread.room(from));
            (len, boundaries::harvest(&self.table, trace, traced, wanted, batch))
        };
        if reach <= SHORT_WINDOW {
            let mut trace = [0; SHORT_WINDOW + 1];
            lanes::trace_one(&self.table, haystack, from, &mut trace[..reach]);
            return harvest(&mut trace, reach);
        }
        let mut trace = [0; WINDOW];
        let len =
            lanes::trace_many(&self.table, haystack, from, reach, &mut pace.is_wary, &mut trace);
        harvest(&mut trace, len)
    }
}

impl Search for Sweep {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.guided.find(haystack, at)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        let has_room = cursor.at + MIN_WINDOW <= haystack.len();
        if cursor.pace.windows_pay() && has_room && !cursor.knows_failures() {
            // Windows pay, so only the match that stopped the last one is wanted.
            return self.guided.find_many(haystack, cursor, &mut found[..1]);
        }
        let from = cursor.at;
        let count = self.guided.find_many(haystack, cursor, found);
        let missed = (count * Pace::MATCH_GAIN).saturating_sub(cursor.at - from);
        cursor.pace.book(0, missed / MISSED_SHARE);
        count
    }

    fn find_packed(&self, haystack: &[u8], cursor: &mut Cursor, mut packing: Packing<'_>) {
        while cursor.at + MIN_WINDOW <= haystack.len() && !cursor.knows_failures() {
            let pace = &mut cursor.pace;
            if !pace.windows_pay() || core::mem::take(&mut pace.is_stopped) {
                break;
            }
            let allowed = usize::from(pace.reach).max(SHORT_WINDOW);
            let reach = allowed.min(haystack.len() - cursor.at);
            let (read, harvest) = self.window(haystack, (cursor.at, reach), pace, &mut packing);
            steps::count(read);
            let Harvest { count, passed, capacity, settled, is_stopped } = harvest;
            let next_reach = if is_stopped {
                settled.max(allowed / 2)
            } else if passed > capacity / 2 {
                // Aim short of a full batch, since what is read beyond that is read again.
                reach.min(settled + WINDOW / 8) * (capacity * 7 / 8 / 16) / (passed / 16)
            } else {
                4 * allowed
            };
            pace.reach = next_reach.min(WINDOW - 1) as u16;
            pace.is_stopped = is_stopped
                || settled == 0
                || (passed < capacity / 2 && read - settled > LONG_MATCH);
            let matches = if packing.unwanted.is_empty() { count } else { passed };
            pace.book(
                read + if is_stopped { STOP_COST } else { WINDOW_COST },
                matches * Pace::MATCH_GAIN,
            );
            cursor.at += settled;
            if count > 0 {
                break;
            }
        }
    }
}
