//! Attempts by DFAs into which look-around has been folded.
//!
//! The text before the start selects the DFA. One that must read past the end of a match is tagged,
//! and keeps that end in a register.

use crate::alphabet::Alphabet;
use crate::automata::around::contexts::Contexts;
use crate::base::steps;
use crate::base::store::{Link, Store};
use crate::roles::ABSENT;
use crate::roles::machine::{Capture, Forward, Run};

/// The most bits in the index of a pattern.
const PATTERN_BITS: usize = 16;

/// The most groups in a look-around for [`InnerGroups`].
pub const MAX_INNER_GROUPS: usize = 8;

/// An automaton for each context that a start can have.
pub struct ByContext<T: ?Sized + 'static> {
    /// The classes that `contexts` reads.
    pub alphabet: Link<Alphabet>,
    /// Tells the context.
    pub contexts: Link<Contexts>,
    /// The automata. There is none where no match can start.
    pub automata: Store<Option<Link<T>>>,
}

/// Makes attempts for the end of a match.
pub type ForwardByContext = ByContext<dyn Forward>;

/// Makes attempts for its groups.
pub type CaptureByContext = ByContext<dyn Capture>;

impl<T: ?Sized> ByContext<T> {
    /// Gives `attempt` the automaton for `at`. What was read behind counts as read ahead, so that
    /// the meter sees it.
    #[inline(always)]
    fn attempt(&self, haystack: &[u8], at: usize, attempt: impl FnOnce(&T) -> Run) -> Run {
        let (state, read) = self.contexts.state_at(&self.alphabet, haystack, at);
        steps::count(read);
        let automaton = self.automata[self.contexts.context(state)].as_deref();
        let run = automaton.map_or(Run::failed(at), attempt);
        Run { stop: run.stop + 2 * read, ..run }
    }
}

impl Forward for ForwardByContext {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.attempt(haystack, at, |automaton| automaton.run(haystack, at, any))
    }
}

impl Capture for CaptureByContext {
    fn capture(&self, haystack: &[u8], at: usize, _: usize, slots: &mut [usize]) -> Run {
        self.attempt(haystack, at, |automaton| {
            let run = automaton.capture(haystack, at, haystack.len(), slots);
            Run { end: if run.accepted() { slots[1] } else { ABSENT }, ..run }
        })
    }
}

/// Finds the end of a match that has only one length, so that a plain DFA can read on past it.
pub struct FixedEnd {
    /// Accepts somewhere if there is a match.
    pub attempt: Link<dyn Forward>,
    /// The length in bytes.
    pub len: usize,
}

impl Forward for FixedEnd {
    fn run(&self, haystack: &[u8], at: usize, _: bool) -> Run {
        let run = self.attempt.run(haystack, at, true);
        Run { end: if run.accepted() { at + self.len } else { ABSENT }, ..run }
    }
}

/// Finds the end of a match with a tagged DFA that has no groups.
pub struct TaggedEnd {
    /// It writes the end to slot 1, and sets slot `2 + n` if bit `n` of the pattern's index is set.
    pub tagged: Link<dyn Capture>,
    /// How many slots it has.
    pub slots: usize,
}

impl Forward for TaggedEnd {
    fn run(&self, haystack: &[u8], at: usize, _: bool) -> Run {
        let slots = &mut [0; 2 + PATTERN_BITS][..self.slots];
        let run = self.tagged.capture(haystack, at, haystack.len(), slots);
        let pattern =
            slots[2..].iter().rfold(0, |bits, &slot| 2 * bits + usize::from(slot != ABSENT));
        if run.accepted() { Run { end: slots[1], pattern, ..run } } else { run }
    }
}

/// Finds the groups of one look-around.
pub struct InnerGroups {
    /// Matches its inside, whose groups are numbered from 1.
    pub tagged: Link<dyn Capture>,
    /// The pattern's first slot for those groups. The outer attempt notes there where it held.
    pub first_slot: usize,
    /// How many slots they have.
    pub slots: usize,
    /// How many bytes before that place it starts.
    pub back: usize,
}

/// Finds a match, and then the groups in its look-arounds.
pub struct WithInnerGroups {
    /// Finds the match and its other groups.
    pub outer: Link<dyn Capture>,
    /// The look-arounds.
    pub inner: Store<InnerGroups>,
}

impl Capture for WithInnerGroups {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        let mut run = self.outer.capture(haystack, at, limit, slots);
        for inner in self.inner.iter().take_while(|_| run.end != ABSENT) {
            let slots = &mut slots[inner.first_slot..][..inner.slots];
            if slots[0] != ABSENT {
                let (start, own) =
                    (slots[0] - inner.back, &mut [0; 2 + 2 * MAX_INNER_GROUPS][..2 + inner.slots]);
                run.stop =
                    run.stop.max(inner.tagged.capture(haystack, start, haystack.len(), own).stop);
                slots.copy_from_slice(&own[2..]);
            }
        }
        run
    }
}
