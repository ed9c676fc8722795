//! An iteration over dense matches, such as the tokens of a lexer, with no branch on the text.
//!
//! Attempts mispredict a branch where each match ends. Here, where an attempt would die, the table
//! leads straight into the next attempt, and says whether to keep the span that has been written.
//! Only an attempt that would have to go back, to an earlier accept or a later start, stops the sweep.

use super::batched::BATCH_HORIZON;
use super::guided::Guided;
use crate::alphabet::Alphabet;
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::cursor::Cursor;
use crate::roles::{Search, Span};
use core::hint::select_unpredictable;

/// In the second half of a cell: the last attempt ends here, and a new one starts. The bits above hold
/// one more than the pattern that it matched, or 0.
pub const RESTART: u16 = 1;

/// The next state that stops the sweep.
pub const STOP: u16 = 0;

/// What stopping and starting again costs, in bytes swept.
const STOP_COST: usize = 24;

/// What the guided search would spend on a match, likewise.
const MATCH_GAIN: usize = 7;

/// What a batch that is left to the guided search earns, so that the sweep is tried again some time.
const RETRY_CREDIT: usize = 2;

/// The most that can be earned or owed.
const MAX_BALANCE: usize = 4096;

/// An iteration for a pattern that cannot match the empty string.
pub struct Sweep {
    /// The classes that it reads.
    pub alphabet: Link<Alphabet>,
    /// How many states there are.
    pub states: usize,
    /// For each class, for each state: the next state, and what happens before the unit is read.
    pub cells: Packed<4>,
    /// The first state, by the kind of the unit behind the start.
    pub starts: [u16; 8],
    /// Finds single matches, and those that the sweep cannot.
    pub guided: Link<Guided>,
}

impl Sweep {
    /// Writes the matches from `from` to `found`. Gives their number, and where the next may start.
    #[inline(always)]
    fn sweep(&self, haystack: &[u8], from: usize, found: &mut [Span]) -> (usize, usize) {
        let (alphabet, cells) = (&*self.alphabet, self.cells.cells());
        let mut state = self.starts[alphabet.kind_before(haystack, from).index()];
        let (mut at, mut start, mut count) = (from, from, 0);
        let end = haystack.len().min(from + BATCH_HORIZON);
        while let Some(span) = found.get_mut(count).filter(|_| at < end) {
            let (class, len) = alphabet.next(haystack, at);
            let [a, b, c, d] = cells[class * self.states..][usize::from(state)];
            let event = u16::from_le_bytes([c, d]);
            state = u16::from_le_bytes([a, b]);
            if state == STOP {
                break;
            }
            *span = Span { start, end: at, pattern: usize::from(event >> 1).wrapping_sub(1) };
            count += usize::from(event > RESTART);
            start = select_unpredictable(event & RESTART != 0, at, start);
            at += len;
        }
        steps::count(at - from);
        (count, start)
    }
}

impl Search for Sweep {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.guided.find(haystack, at)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        if cursor.sweep_debt > MAX_BALANCE / 2
            || cursor.knows_failures()
            || cursor.at >= haystack.len()
        {
            cursor.sweep_debt = cursor.sweep_debt.saturating_sub(RETRY_CREDIT);
            return self.guided.find_many(haystack, cursor, found);
        }
        let (count, next) = self.sweep(haystack, cursor.at, found);
        // Sweeping pays for each match, and loses on the long stretches that a vector scan would skip.
        let cost =
            STOP_COST + (next - cursor.at).max(if count == 0 { BATCH_HORIZON / 8 } else { 0 });
        cursor.sweep_debt =
            (cursor.sweep_debt + cost).saturating_sub(count * MATCH_GAIN).min(MAX_BALANCE);
        cursor.at = next;
        match count {
            0 => self.guided.find_many(haystack, cursor, &mut found[..1]),
            _ => count,
        }
    }
}
