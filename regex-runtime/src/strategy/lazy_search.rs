//! The two passes of a search by lazy DFAs, which need nothing but the NFA.
//!
//! An iteration carries its [failed threads](crate::automata::nfa::lazy_key) from match to match, so it
//! is linear for every pattern.

use super::batched::BATCH_HORIZON;
use crate::automata::nfa::Nfa;
use crate::automata::nfa::lazy::Mode;
use crate::automata::nfa::lazy_cache::{Cache, DEAD};
use crate::base::pool::Pool;
use crate::base::store::Link;
use crate::roles::cursor::{Cursor, FREE_OVERSHOOT, Failures};
use crate::roles::machine::Run;
use crate::roles::{Search, Span, Test};

/// Searches with a lazy DFA that tries all starts at once.
pub struct LazySearch {
    /// The NFA.
    pub nfa: Link<Nfa>,
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// The caches.
    pub caches: Pool<Caches>,
}

/// What one thread keeps.
pub struct Caches {
    forward: Cache,
    /// Made when the first match needs a start.
    backward: Option<Cache>,
}

impl LazySearch {
    #[inline]
    fn with_caches<R>(&self, work: impl FnOnce(&mut Caches) -> R) -> R {
        let create = || Caches { forward: Cache::new(&self.nfa, Mode::Search), backward: None };
        self.caches.with(create, work)
    }

    /// The match that a `run` from `at` has found the end of.
    #[inline]
    fn span(&self, caches: &mut Caches, haystack: &[u8], at: usize, run: Run) -> Option<Span> {
        if !run.accepted() || run.end - at == self.min_len {
            return run.span_from(at);
        }
        let cache = caches.backward.get_or_insert_with(|| Cache::new(&self.nfa, Mode::Backward));
        run.span_from(cache.run_back(&self.nfa, haystack, (at, run.end), false).end)
    }

    fn fill(
        &self,
        caches: &mut Caches,
        haystack: &[u8],
        cursor: &mut Cursor,
        found: &mut [Span],
    ) -> usize {
        // A search that reaches `bound` is left to the next batch.
        let (nfa, mut count, mut bound) = (&*self.nfa, 0, usize::MAX);
        // The row with the failed threads at the cursor, and how far any of them has been followed.
        let (mut known, mut furthest, mut key) = match cursor.failures.take() {
            Some(Failures::Key { key, furthest }) => {
                (Some(caches.forward.row_of(&key)), furthest, key)
            }
            _ => (None, 0, Default::default()),
        };
        while cursor.at <= haystack.len() && count < found.len() {
            let (cache, at) = (&mut caches.forward, cursor.at);
            let row =
                known.unwrap_or_else(|| cache.start(nfa, nfa.alphabet.kind_before(haystack, at)));
            cache.mark(row);
            let (run, last_row) = cache.run(nfa, row, haystack, (at, bound), false);
            if last_row != DEAD {
                break;
            }
            let Some(span) = self.span(caches, haystack, at, run) else {
                cursor.finish(haystack);
                break;
            };
            if cursor.admit(haystack, span.start, span.end) {
                (found[count], count, bound) = (span, count + 1, span.end + BATCH_HORIZON);
            }
            furthest = furthest.max(run.stop);
            known = (furthest > cursor.at + FREE_OVERSHOOT)
                .then(|| caches.forward.restart(nfa, haystack, span.end, cursor.at));
            known.inspect(|&row| caches.forward.mark(row));
        }
        if known.is_some() && cursor.at <= haystack.len() {
            key.clear();
            key.extend_from_slice(caches.forward.marked_key());
            cursor.failures = Some(Failures::Key { key, furthest });
        }
        count
    }
}

impl Test for LazySearch {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.with_caches(|caches| caches.forward.run_from(&self.nfa, haystack, at, true)).accept()
    }
}

impl Search for LazySearch {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.with_caches(|caches| {
            let run = caches.forward.run_from(&self.nfa, haystack, at, false);
            self.span(caches, haystack, at, run)
        })
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        self.with_caches(|caches| self.fill(caches, haystack, cursor, found))
    }
}
