//! A DFA whose states are computed as the input reaches them.
//!
//! Few of the states of a DFA that blows up are ever met on real text. Each thread keeps those it
//! has met in a bounded [`Cache`]. When the cache thrashes, the same steps go on without being
//! stored, which is plain NFA simulation. It is also the smallest form of a DFA that is seldom run:
//! every [`Mode`] works from the one NFA.

use super::Nfa;
use super::lazy_cache::Cache;
use crate::base::bits::Bits;
use crate::base::pool::Pool;
use crate::base::store::Link;
use crate::roles::SetMatcher;
use crate::roles::machine::{Backward, Forward, Run};

/// Which of an NFA's DFAs is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Tries one start.
    Attempt,
    /// Tries all starts at once.
    Search,
    /// The same, and reports every pattern that matches.
    Set,
    /// Reads a match backwards.
    Backward,
    /// Reads backwards any prefix of a match that is not empty.
    Tail,
}

/// A lazy DFA.
pub struct Lazy {
    /// The NFA, which reads forwards.
    pub nfa: Link<Nfa>,
    /// What it is run for.
    pub mode: Mode,
    /// The caches.
    pub caches: Pool<Cache>,
}

impl Cache {
    /// Runs forwards from `at` in `row`, to the edge of `haystack` or to `bound`. Also gives the row there.
    #[inline(never)]
    pub(crate) fn run(
        &mut self,
        nfa: &Nfa,
        row: u32,
        haystack: &[u8],
        (at, bound): (usize, usize),
        any: bool,
    ) -> (Run, u32) {
        let mut run = Run::failed(at);
        let (stop, row) = self.drive::<false>(nfa, row, haystack, (at, bound), |_, at, output| {
            (run.end, run.pattern) = (at, output as usize - 1);
            any
        });
        (Run { stop, ..run }, row)
    }

    /// [`Forward::run`] with this cache.
    #[inline]
    pub(crate) fn run_from(&mut self, nfa: &Nfa, haystack: &[u8], at: usize, any: bool) -> Run {
        let row = self.start(nfa, nfa.alphabet.kind_before(haystack, at));
        self.run(nfa, row, haystack, (at, usize::MAX), any).0
    }

    /// [`Backward::run_back`] with this cache.
    #[inline(never)]
    pub(crate) fn run_back(
        &mut self,
        nfa: &Nfa,
        haystack: &[u8],
        (floor, at): (usize, usize),
        any: bool,
    ) -> Run {
        let (row, mut run) =
            (self.start(nfa, nfa.alphabet.kind_after(haystack, at)), Run::failed(at));
        let (stop, _) = self.drive::<true>(nfa, row, haystack, (at, floor), |_, at, _| {
            run.end = at;
            any
        });
        Run { stop, ..run }
    }
}

impl Lazy {
    /// Calls `work` with a cache that nobody else holds.
    #[inline]
    pub(crate) fn with_cache<R>(&self, work: impl FnOnce(&mut Cache) -> R) -> R {
        self.caches.with(|| Cache::new(&self.nfa, self.mode), work)
    }
}

impl Forward for Lazy {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.with_cache(|cache| cache.run_from(&self.nfa, haystack, at, any))
    }
}

impl Backward for Lazy {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize, any: bool) -> Run {
        self.with_cache(|cache| cache.run_back(&self.nfa, haystack, (floor, at), any))
    }
}

impl SetMatcher for Lazy {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let nfa = &*self.nfa;
        self.with_cache(|cache| {
            let row = cache.start(nfa, nfa.alphabet.kind_before(haystack, at));
            cache.drive::<false>(nfa, row, haystack, (at, usize::MAX), |cache, _, output| {
                for &pattern in cache.pattern_sets.get(output) {
                    matched.insert(pattern as usize);
                }
                false
            });
        });
    }
}
