//! A DFA whose states are computed as the input reaches them.
//!
//! Few of the states of a DFA that blows up are ever met on real text. Each thread keeps those it
//! has met in a bounded [`Cache`]. When the cache thrashes, the same steps go on without being
//! stored, which is plain NFA simulation.

use super::Nfa;
use super::lazy_cache::{Cache, Cell, DEAD, UNKNOWN};
use super::subset::Order;
use crate::base::bits::Bits;
use crate::base::pool::Pool;
use crate::base::steps;
use crate::base::store::Link;
use crate::roles::SetMatcher;
use crate::roles::machine::{Backward, Forward, Run};

/// A lazy DFA. It runs in the direction of its NFA.
pub struct Lazy {
    /// The NFA.
    pub nfa: Link<Nfa>,
    /// Which threads survive a match.
    pub order: Order,
    /// Whether a match may start after the first position.
    pub searches: bool,
    /// The caches.
    pub caches: Pool<Cache>,
}

impl Lazy {
    /// Reads from `at` until `bound` is passed, the DFA dies or `accept` says to stop, and returns
    /// how far it read. `accept` gets each position and output that is not 0.
    #[inline(always)]
    fn drive<const BACKWARD: bool>(
        &self,
        haystack: &[u8],
        from: usize,
        bound: usize,
        mut accept: impl FnMut(&Cache, usize, u32) -> bool,
    ) -> usize {
        let (nfa, alphabet) = (&*self.nfa, &*self.nfa.alphabet);
        let work = |cache: &mut Cache| {
            let behind = if BACKWARD {
                alphabet.kind_after(haystack, from)
            } else {
                alphabet.kind_before(haystack, from)
            };
            let (mut row, mut at, mut counted) =
                (cache.start(nfa, behind, self.searches), from, from);
            loop {
                let (class, len) = if BACKWARD {
                    alphabet.previous(haystack, at)
                } else {
                    alphabet.next(haystack, at)
                };
                let mut cell: Cell = cache.cells[row as usize + class];
                if cell.next == UNKNOWN {
                    cache.served += at.abs_diff(counted);
                    counted = at;
                    cell = cache.fill(nfa, row, class);
                }
                let stops = cell.output != 0 && accept(cache, at, cell.output);
                if stops || cell.next == DEAD || (BACKWARD && at < bound + len) {
                    break;
                }
                (row, at) = (cell.next, if BACKWARD { at - len } else { at + len });
            }
            cache.served = cache.served.saturating_add(at.abs_diff(counted)).min(usize::MAX / 2);
            steps::count(at.abs_diff(from) + 1);
            at
        };
        self.caches.with(|| Cache::new(nfa, self.order), work)
    }

    #[inline(always)]
    fn last_accept<const BACKWARD: bool>(
        &self,
        haystack: &[u8],
        from: usize,
        bound: usize,
        any: bool,
    ) -> Run {
        let mut run = Run::failed(from);
        run.stop = self.drive::<BACKWARD>(haystack, from, bound, |_, at, output| {
            (run.end, run.pattern) = (at, output as usize - 1);
            any
        });
        run
    }
}

impl Forward for Lazy {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.last_accept::<false>(haystack, at, haystack.len(), any)
    }
}

impl Backward for Lazy {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize) -> Run {
        self.last_accept::<true>(haystack, at, floor, false)
    }
}

impl SetMatcher for Lazy {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        self.drive::<false>(haystack, at, haystack.len(), |cache, _, output| {
            for &pattern in cache.pattern_sets.get(output) {
                matched.insert(pattern as usize);
            }
            false
        });
    }
}
