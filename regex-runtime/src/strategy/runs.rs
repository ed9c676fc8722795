//! Matches a repeat of one class, such as `\w+` or `\b[a-z]{8,13}\b`, from bit masks alone.
//!
//! A mask of the class over 64 bytes shows every run in them. Shifts drop the runs that are too
//! short, so no branch depends on a single byte.

use super::batched::{BATCH_HORIZON, Batched};
use crate::alphabet::Alphabet;
use crate::alphabet::look::Look;
use crate::base::compat::low_bits;
use crate::base::store::Link;
use crate::base::{steps, utf8};
use crate::prefilter::wide_members::{WideMembers, Window};
use crate::roles::Span;
use crate::simd::block::{Blocks, run_starts};
use crate::simd::{self, Isa, Kernel, Nibbles};

/// A greedy repeat of a class, at least once.
#[derive(Clone, Debug)]
pub struct Runs {
    /// The members that are single bytes.
    pub bytes: Nibbles,
    /// The members that are not.
    pub wide: Option<Link<WideMembers>>,
    /// Decodes characters and decides `boundary`.
    pub alphabet: Link<Alphabet>,
    /// The fewest units in a match.
    pub min: usize,
    /// The most.
    pub max: usize,
    /// Assertions at the start and the end of a match, neither of which holds inside a run.
    pub boundary: Option<[Look; 2]>,
    /// Whether the assertions hold at both ends of every run that follows ASCII.
    pub boundary_is_implied: bool,
}

/// One call's search.
struct Batch<'a> {
    runs: &'a Runs,
    found: &'a mut [Span],
    count: usize,
}

impl Batch<'_> {
    /// Adds a match, and tells whether the batch is full.
    #[inline(always)]
    fn push(&mut self, start: usize, end: usize) -> bool {
        self.found[self.count] = Span { start, end, pattern: 0 };
        self.count += 1;
        self.count == self.found.len()
    }

    /// Adds the matches in a run of `units` units, and tells whether the batch is full. The run may
    /// have begun before `origin`, where the search did.
    #[inline(always)]
    fn push_run(
        &mut self,
        haystack: &[u8],
        origin: usize,
        (start, end): (usize, usize),
        units: usize,
    ) -> bool {
        let runs = self.runs;
        if let Some([entry, exit]) = runs.boundary {
            let is_bounded =
                (runs.boundary_is_implied && start > origin && haystack[start - 1].is_ascii())
                    || (runs.alphabet.holds(entry, haystack, start)
                        && runs.alphabet.holds(exit, haystack, end));
            return is_bounded && units >= runs.min && units <= runs.max && self.push(start, end);
        }
        if units <= runs.max {
            return units >= runs.min && self.push(start, end);
        }
        self.push_pieces(haystack, start, end, units)
    }

    /// Cuts a run that is longer than a match can be.
    fn push_pieces(
        &mut self,
        haystack: &[u8],
        mut start: usize,
        end: usize,
        mut units: usize,
    ) -> bool {
        while units >= self.runs.min {
            let taken = units.min(self.runs.max);
            let cut = if self.runs.wide.is_none() || units == end - start {
                start + taken
            } else {
                (0..taken).fold(start, |at, _| at + utf8::step(haystack, at))
            };
            if self.push(start, cut) {
                return true;
            }
            (start, units) = (cut, units - taken);
        }
        false
    }
}

impl Kernel for &mut Batch<'_> {
    type Output = ();

    #[inline(always)]
    fn run<I: Isa>(self, isa: I, haystack: &[u8], origin: usize) {
        let runs = self.runs;
        let blocks = Blocks::new(isa, &runs.bytes, [0], haystack);
        // The start and the units so far of a run that has filled whole windows.
        let (mut at, mut long_run) = (origin, None);
        while at < haystack.len() || long_run.is_some() {
            steps::count(64);
            let narrow = blocks.mask(at);
            let Window { members, continuations } = match &runs.wide {
                Some(wide) => wide.complete(isa, &runs.alphabet, haystack, at, narrow),
                None => Window { members: narrow, continuations: 0 },
            };
            if members == u64::MAX || long_run.is_some() {
                let (start, units) = long_run.take().unwrap_or((at, 0));
                let len = members.trailing_ones();
                let units = units + (!continuations & low_bits(len)).count_ones() as usize;
                at += len as usize;
                if len == 64 && runs.wide.is_some() {
                    let last = utf8::last_start(haystack, at);
                    at = last + utf8::step(haystack, last);
                }
                if len == 64 && (units < runs.max || runs.boundary.is_some()) {
                    long_run = Some((start, units));
                    continue;
                }
                // If the run goes on, only whole matches may be cut from what has been read.
                let goes_on = len == 64;
                let whole = if goes_on { units - units % runs.max } else { units };
                let is_full = match whole == units {
                    true => self.push_run(haystack, origin, (start, at), units),
                    false => self.push_pieces(haystack, start, at, whole),
                };
                if is_full || goes_on {
                    return;
                }
                continue;
            }

            // A run that touches the end of the window is left for the next.
            let open = members.leading_ones();
            let shortest = (runs.min.min(64) << usize::from(narrow == 0)).clamp(1, 64);
            let long = run_starts(members & u64::MAX >> open, shortest);
            let (mut starts, mut ends) = (long & !(long << 1), long & !(long >> 1));
            if self.count > 0 && at > self.found[self.count - 1].end + BATCH_HORIZON {
                return;
            }
            while starts != 0 {
                let (start, end) =
                    (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize + shortest);
                let inner = continuations >> start & !(u64::MAX << (end - start));
                if self.push_run(
                    haystack,
                    origin,
                    (at + start, at + end),
                    end - start - inner.count_ones() as usize,
                ) {
                    return;
                }
                (starts, ends) = (starts & (starts - 1), ends & (ends - 1));
            }
            at += 64 - open as usize;
        }
    }
}

impl Batched for Runs {
    fn fill(&self, haystack: &[u8], at: usize, found: &mut [Span]) -> usize {
        // A test for a common class mostly ends here.
        let is_test = found.len() == 1 && self.max == 1 && self.boundary.is_none();
        if is_test && haystack.get(at).is_some_and(|&byte| self.bytes.contains(byte)) {
            steps::count(1);
            found[0] = Span { start: at, end: at + 1, pattern: 0 };
            return 1;
        }
        let mut batch = Batch { runs: self, found, count: 0 };
        simd::dispatch(&mut batch, haystack, at, haystack.len());
        batch.count
    }
}
