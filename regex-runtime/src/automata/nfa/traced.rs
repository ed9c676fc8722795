//! A lazy DFA that finds groups, for a pattern whose tagged DFA is over budget.
//!
//! A state is a list of threads in order of preference, as in any lazy DFA, and holds no registers.
//! Neighbours that have saved the same slots at the same positions share a *history*. Most transitions
//! keep each history in its place and save nothing. The others are logged on the way forwards, each
//! with the *origin* of every history after it. Once the match is known, its history is followed back
//! through the log, which gives the slots that it has saved.

use super::Nfa;
use super::backtrack::Backtrack;
use super::traced_cache::{ACCEPTS, Cache, DEAD, LOOPS, Origin, UNKNOWN};
use crate::alphabet::Alphabet;
use crate::base::pool::Pool;
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Run};
use alloc::vec::Vec;

/// The entries that the log starts with, and the most that it grows to.
const FIRST_LOG: usize = 256;
const MAX_LOG: usize = 1 << 15;

const INDIRECT: usize = Alphabet::INDIRECT as usize;

/// Tries one start, and finds its groups.
pub struct Traced {
    /// The NFA, with its groups.
    pub nfa: Link<Nfa>,
    /// The caches.
    pub caches: Pool<Tracer>,
}

/// What one thread keeps.
pub struct Tracer {
    cache: Cache,
    /// Positions, each with the index of the origin of the first history after its unit.
    log: Vec<(usize, u32)>,
}

impl Tracer {
    /// Gives `None` if the cache or the log is full.
    fn run(
        &mut self,
        nfa: &Nfa,
        haystack: &[u8],
        start: usize,
        limit: usize,
        slots: &mut [usize],
    ) -> Option<Run> {
        let (alphabet, Tracer { cache, log }) = (&*nfa.alphabet, self);
        let mut row = cache.start(nfa, alphabet.kind_before(haystack, start));
        let (mut at, mut logged, mut accepted) = (start, 0, None);
        while at <= limit {
            if logged == log.len() {
                log.resize((logged < MAX_LOG).then_some(FIRST_LOG.max(2 * logged))?, (0, 0));
            }
            let (cells, log) = (&cache.cells[..], &mut log[..]);
            // One entry is left for the step below.
            for &byte in &haystack[at..limit.min(at + log.len() - logged - 1)] {
                let class = usize::from(alphabet.class_of(byte));
                let Some(cell) = cells
                    .get(class..)
                    .filter(|_| class != INDIRECT)
                    .map(|column| column[row as usize])
                else {
                    break;
                };
                if cell.next >= DEAD {
                    break;
                }
                log[logged] = (at, cell.origins);
                (row, at, logged) = (cell.next, at + 1, logged + usize::from(cell.origins != 0));
            }
            let (class, len) = alphabet.next(haystack, at);
            let index = row as usize + class;
            if cache.cells[index].next == UNKNOWN {
                cache.fill(nfa, row, class)?;
            }
            let cell = cache.cells[index];
            if cell.next & ACCEPTS != 0 {
                accepted = Some((at, logged, cache.accepts[index]));
            }
            if cell.next & DEAD != 0 {
                break;
            }
            log[logged] = (at, cell.origins);
            (row, at, logged) =
                (cell.next % DEAD, at + len, logged + usize::from(cell.origins != 0));
            if cell.next & LOOPS != 0 && at < limit {
                at = cache.skip(row).apply::<4>(&haystack[..limit], at);
            }
        }
        let stop = at.min(haystack.len());
        steps::count(stop - start + 1);
        let Some((end, logged, origin)) = accepted else { return Some(Run::failed(stop)) };
        slots.fill(ABSENT);
        let mut history = save(cache, cache.origins[origin as usize], end, slots);
        for &(at, origins) in log[..logged].iter().rev() {
            history = save(cache, cache.origins[(origins + history) as usize], at, slots);
        }
        (slots[0], slots[1]) = (start, end);
        Some(Run { end, pattern: 0, stop })
    }
}

/// Gives `at` to the slots of `origin` that have no later position, and returns its history.
#[inline(always)]
fn save(cache: &Cache, mut origin: Origin, at: usize, slots: &mut [usize]) -> u32 {
    loop {
        for slot in origin.slots {
            let value = &mut slots[slot as usize];
            *value = value.wrapping_add(1).max(at + 1) - 1;
        }
        match origin.more {
            0 => return origin.history,
            more => origin = cache.origins[more as usize],
        }
    }
}

impl Capture for Traced {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        let create = || Tracer { cache: Cache::new(&self.nfa), log: Vec::new() };
        let run =
            self.caches.with(create, |tracer| tracer.run(&self.nfa, haystack, at, limit, slots));
        run.unwrap_or_else(|| {
            Backtrack { nfa: self.nfa.clone() }.capture(haystack, at, limit, slots)
        })
    }
}
