//! Streams for a hashed list of words. They hold back the end of the input that a word may start in.

use super::chunked::Chunked;
use super::held::{HeldSearch, HeldText, Progress, search_before};
use super::{CONTEXT, Status};
use crate::automata::literal::hashed::HashedWords;
use crate::base::byte_set::ByteSet;
use crate::base::store::Link;
use crate::base::{steps, utf8};
use crate::roles::{Span, Test};

/// The most bytes that fold to one: those of the Kelvin sign.
const MAX_SHRINKAGE: usize = 3;

/// The [`HeldSearch`] of a list.
pub struct HeldWords {
    /// The list.
    pub words: Link<HashedWords>,
    /// The bytes that a word may hold, or that decide nothing until the next is known.
    pub inner: ByteSet,
}

impl HeldWords {
    /// The first start from `floor` on that may need more than `window`.
    fn undecided(&self, window: &[u8], floor: usize) -> usize {
        let shrinkage = if self.words.folding.is_some() { MAX_SHRINKAGE } else { 1 };
        let reach = self.words.max_len.saturating_mul(shrinkage).saturating_add(CONTEXT);
        let earliest = match window.len().checked_sub(reach) {
            Some(start) => utf8::last_start(window, start + 1).max(floor),
            None => floor,
        };
        let open = window[earliest..].iter().rev().take_while(|&&byte| self.inner.contains(byte));
        let open = open.count();
        steps::count(open);
        window.len() - open
    }
}

impl HeldSearch for HeldWords {
    fn advance(
        &self,
        progress: &mut Progress,
        window: &[u8],
        text: bool,
        is_last: bool,
        report: &mut dyn FnMut(Span),
    ) {
        if is_last || progress.is_due(window) {
            let bound =
                if is_last { window.len() + 1 } else { self.undecided(window, progress.at) };
            let cursor = search_before(&*self.words, bound, window, progress.cursor(text), report);
            progress.move_to(&cursor, window, |at| at);
        }
    }

    fn tests(&self) -> bool {
        true
    }

    fn test(&self, held: &mut HeldText, chunked: &Chunked, chunk: &[u8], is_last: bool) -> Status {
        let edges = self.words.edges.as_deref();
        let is_anchored =
            edges.is_some_and(|edges| edges.whole_lines && edges.terminator.is_none());
        match held.feed(self, chunked, chunk, is_last, is_anchored) {
            // Nothing that follows can undo a match, unless its edges matter.
            Status::Pending
                if edges.is_none()
                    && held.short_tail().is_some_and(|tail| self.words.is_match(tail, 0)) =>
            {
                Status::Match
            }
            status => status,
        }
    }
}
