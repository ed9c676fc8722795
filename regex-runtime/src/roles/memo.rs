//! What a backtracking search has found out, which an iteration keeps from one match to the next.

use alloc::vec::Vec;

/// Forgetting is not worth the trouble after fewer bytes than this.
const MIN_PROGRESS: usize = 256;

/// A row of cells for each position that has been explored.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    width: usize,
    origin: usize,
    /// The rows from `origin` on.
    ahead: Vec<u32>,
    /// Those before it, nearest first, which only look-behinds reach.
    behind: Vec<u32>,
    /// What the cells of successes point to.
    pub(crate) records: Vec<Record>,
    /// Failures that depend on what groups hold. Its size is bounded.
    pub(crate) cache: Vec<usize>,
    /// Counts entries into regions, or with a `cache` matches.
    pub(crate) serial: u32,
}

/// A link in a list that says how a region was left: the slots that were set on the way, and last
/// the instruction that left it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    /// The slot, or in the last link the instruction.
    pub(crate) subject: u32,
    pub(crate) position: usize,
    pub(crate) next: Option<u32>,
}

impl Memo {
    pub(crate) fn new(width: usize, origin: usize) -> Memo {
        Memo { width, origin, ..Memo::default() }
    }

    /// The cell `index` of the row for `at`.
    #[inline(always)]
    pub(crate) fn cell(&mut self, at: usize, index: usize) -> &mut u32 {
        let (rows, row) = match at.checked_sub(self.origin) {
            Some(row) => (&mut self.ahead, row),
            None => (&mut self.behind, self.origin - 1 - at),
        };
        if (row + 1) * self.width > rows.len() {
            rows.resize((row + 8) * self.width, 0);
        }
        &mut rows[row * self.width + index]
    }

    /// Whether finding out again what is known beyond `at` would cost no more than the ground gained
    /// so far, and a little. Forgetting only then keeps a search linear.
    #[inline]
    pub(crate) fn is_passed(&self, at: usize) -> bool {
        let progress = at - self.origin;
        self.ahead.len() + self.behind.len() <= (2 * progress + 32).saturating_mul(self.width)
    }

    /// Forgets all rows, if that is due, when the search has reached `at`.
    #[inline]
    pub(crate) fn move_to(&mut self, at: usize) {
        if at - self.origin >= MIN_PROGRESS && self.is_passed(at) {
            self.origin = at;
            self.ahead.clear();
            self.behind.clear();
            self.records.clear();
        }
    }
}
