//! Reads the text before a start, and tells which look-behinds are under way there.

use crate::alphabet::Alphabet;
use crate::base::byte_set::ByteSet;
use crate::base::store::{Packed, Store};

/// Bounds on the text that part of a pattern can read.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The bytes that it can hold.
    pub bytes: ByteSet,
    /// The most bytes in it.
    pub len: usize,
}

impl Reach {
    /// The earliest start of such text, given where it ends.
    #[inline]
    pub const fn start(&self, haystack: &[u8], end: usize) -> usize {
        let (mut at, floor) = (end, end.saturating_sub(self.len));
        while at > floor && self.bytes.contains(haystack[at - 1]) {
            at -= 1;
        }
        at
    }
}

/// A DFA whose state gives the *context* of a start. With no states, that is always 0.
#[derive(Clone, Debug)]
pub struct Contexts {
    /// What it must read.
    pub behind: Reach,
    /// For each state, for each class but the edge, the next state. A run that has the kind `k`
    /// behind it starts in state `k`.
    pub next: Packed<2>,
    /// The context of each state.
    pub of_state: Store<u8>,
}

impl Contexts {
    /// The state at `end`, and how many bytes were read for it.
    #[inline]
    pub(crate) const fn state_at(
        &self,
        alphabet: &Alphabet,
        haystack: &[u8],
        end: usize,
    ) -> (usize, usize) {
        if self.of_state.items().is_empty() {
            return (0, 0);
        }
        let start = self.behind.start(haystack, end);
        let (mut state, mut at) = (alphabet.kind_before(haystack, start).index(), start);
        while at < end {
            let (class, len) = alphabet.next(haystack, at);
            (state, at) = (self.after(alphabet, state, class), at + len);
        }
        // No look-behind is under way inside a character.
        (if at == end { state } else { alphabet.kind_before(haystack, end).index() }, end - start)
    }

    #[inline(always)]
    pub(crate) const fn after(&self, alphabet: &Alphabet, state: usize, class: usize) -> usize {
        match self.of_state.items().is_empty() || class == alphabet.edge() {
            true => state,
            false => self.next.get(state * alphabet.edge() + class) as usize,
        }
    }

    #[inline(always)]
    pub(crate) const fn context(&self, state: usize) -> usize {
        match self.of_state.items() {
            [] => 0,
            contexts => contexts[state] as usize,
        }
    }
}
