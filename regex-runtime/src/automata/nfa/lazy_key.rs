//! The states of a lazy DFA: those of the [subset construction](super::subset), with failed threads.
//!
//! Iterating `x.*y|x` over `xxxx…` would read to the end once for each match. But every thread that
//! outlives a match has failed, so those go into the next search too, as threads that cannot match. A
//! live thread that follows one into an NFA state is dropped, and no search repeats a failure.
//!
//! A key is the subset key of the failed threads, which may be empty, then that of the live ones, then
//! the length of the first. With no live threads it is empty: the dead state.

use super::Nfa;
use super::lazy::Mode;
use super::reverse::reverse;
use super::subset::{DIVIDER, Order, SEARCHING, Subset, start_key};
use crate::alphabet::look::Kind;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// In the header of failed threads: they have read one unit more than the live ones. That happens when
/// an iteration over bytes stops inside a character, where no live thread can read anything.
const ONE_AHEAD: u32 = 2 * SEARCHING;

/// Takes steps from key to key.
pub(super) struct Stepper {
    pub(super) mode: Mode,
    subset: Subset,
    targets: Vec<u32>,
    live: Vec<u32>,
}

/// The subset keys of the failed threads and of the live ones.
fn split(key: &[u32]) -> (&[u32], &[u32]) {
    key.split_last().map_or((key, key), |(&failed, both)| both.split_at(failed as usize))
}

fn is_ahead(failed: &[u32]) -> bool {
    failed.first().is_some_and(|&header| header >= ONE_AHEAD)
}

impl Stepper {
    pub(super) fn new(nfa: &Nfa, mode: Mode) -> Stepper {
        let subset = match mode {
            Mode::Set => Subset::new(nfa, Order::All),
            Mode::Attempt | Mode::Search => Subset::new(nfa, Order::of(nfa)),
            Mode::Backward | Mode::Tail => Subset::backward(nfa, reverse(nfa, mode == Mode::Tail)),
        };
        Stepper { mode, subset, targets: Vec::new(), live: Vec::new() }
    }

    /// The key in which a run begins, after a unit of the kind `behind`.
    pub(super) fn start_key(&self, nfa: &Nfa, behind: Kind) -> Vec<u32> {
        let mut key = match self.subset.backward_start() {
            Some(start) => vec![u32::from(behind.0), start],
            None => start_key(nfa, behind, self.mode != Mode::Attempt),
        };
        key.push(0);
        key
    }

    /// The patterns that the last step accepted.
    pub(super) fn accepted(&self) -> &[u32] {
        &self.subset.accepted
    }

    /// The step from `key` on `class`, into `next`.
    pub(super) fn step(&mut self, nfa: &Nfa, key: &[u32], class: usize, next: &mut Vec<u32>) {
        let (failed, live) = split(key);
        self.step_failed(nfa, failed, class, next);
        self.subset.step(nfa, live, class, &mut self.targets, &mut self.live);
        let (Some((&header, threads)), failed_len) = (self.live.split_first(), next.len()) else {
            return next.clear();
        };
        next.push(header);
        for &thread in threads {
            let is_kept = match thread {
                DIVIDER => next.len() > failed_len + 1 && next.last() != Some(&DIVIDER),
                _ => next[failed_len.min(1)..failed_len].binary_search(&thread).is_err(),
            };
            next.extend(is_kept.then_some(thread));
        }
        if next.last() == Some(&DIVIDER) {
            next.pop();
        }
        if next.len() == failed_len + 1 && header & SEARCHING == 0 {
            return next.clear();
        }
        next.push(failed_len as u32);
    }

    /// Steps failed threads. They come out sorted, since their order no longer matters.
    fn step_failed(&mut self, nfa: &Nfa, failed: &[u32], class: usize, next: &mut Vec<u32>) {
        next.clear();
        if is_ahead(failed) {
            next.extend_from_slice(failed);
            next[0] -= ONE_AHEAD;
        } else if !failed.is_empty() {
            self.subset.step(nfa, failed, class, &mut self.targets, next);
            next.retain(|&thread| thread != DIVIDER);
            next.get_mut(1..).unwrap_or_default().sort_unstable();
        }
    }

    /// The key in which a search begins at the end of `skipped`, when the last one accepted for the last
    /// time at its start, in the state `accepting`.
    pub(super) fn restart_key(
        &mut self,
        nfa: &Nfa,
        accepting: &[u32],
        haystack: &[u8],
        skipped: Range<usize>,
    ) -> Vec<u32> {
        // The threads keep their order for one more step, in which the accept ends the same ones as it
        // did before. Those were never followed, so they are not known to fail.
        let (failed, live) = split(accepting);
        let mut key = vec![live[0] & !SEARCHING];
        key.extend(failed.iter().skip(1).chain(&live[1..]));
        if live[0] & SEARCHING != 0 {
            key.extend(nfa.longest.then_some(DIVIDER).into_iter().chain([nfa.start]));
        }
        if is_ahead(failed) {
            key = failed.to_vec();
        }
        let (mut at, mut next) = (skipped.start, Vec::new());
        while at < skipped.end {
            let (class, len) = nfa.alphabet.next(haystack, at);
            self.step_failed(nfa, &key, class, &mut next);
            (key, next, at) = (next, key, at + len);
        }
        if let Some(header) = key.first_mut() {
            *header += (at - skipped.end) as u32 * ONE_AHEAD;
        }
        let failed_len = key.len() as u32;
        key.extend(start_key(nfa, nfa.alphabet.kind_before(haystack, skipped.end), true));
        key.push(failed_len);
        key
    }
}
