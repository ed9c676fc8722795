//! Whether a stream holds a match, in constant memory.

use super::chunked::Chunked;
use super::{CONTEXT, MIN_BULK};
use crate::automata::dfa::table::{DEAD, Table};
use crate::automata::nfa::state_set::StateSet;
use crate::base::steps;
use core::fmt;

/// What a [`Stream`] knows so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// There is a match, whatever follows.
    Match,
    /// The answer depends on what follows, or on the input ending here.
    Pending,
    /// There is no match, whatever follows.
    Dead,
}

/// All attempts that are under way.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a stream must work without a heap")]
enum Attempts<'r> {
    Dfa(&'r Table, usize),
    Nfa(StateSet),
    /// There is no automaton, so the text of those attempts is kept.
    #[cfg(feature = "alloc")]
    Held(super::held::HeldText),
}

/// Room for the context, an unfinished character, and enough of a new chunk to move into it.
const SEAM: usize = 2 * CONTEXT + 2 * CONTEXT;

/// Tells whether input that arrives in chunks holds a match, without keeping any of it.
///
/// The answer is that of `is_match` on the joined chunks, wherever they are cut. Only a pattern
/// whose look-around or backreferences no automaton can follow keeps the text of an open attempt.
#[derive(Clone)]
pub struct Stream<'r> {
    chunked: &'r Chunked,
    attempts: Attempts<'r>,
    status: Status,
    /// The last bytes fed: some that have been read, then an unfinished character.
    seam: [u8; SEAM],
    seam_read: usize,
    seam_len: usize,
}

impl<'r> Stream<'r> {
    pub(crate) fn new(chunked: &'r Chunked) -> Stream<'r> {
        let attempts = match &chunked.forward {
            #[cfg(feature = "alloc")]
            _ if chunked.held_back.as_ref().is_some_and(|search| search.tests()) => {
                Attempts::Held(super::held::HeldText::new())
            }
            Some(table) => Attempts::Dfa(table, table.start(&[], 0)),
            None => Attempts::Nfa(StateSet::new(&chunked.nfa)),
        };
        Stream {
            chunked,
            attempts,
            status: Status::Pending,
            seam: [0; SEAM],
            seam_read: 0,
            seam_len: 0,
        }
    }

    /// Takes the next chunk. Once the status is not [`Status::Pending`], it never changes.
    pub fn feed(&mut self, chunk: &[u8]) -> Status {
        if self.status != Status::Pending || self.hold_back(chunk, false) {
            return self.status;
        }
        let (mut seam, old_len) = (self.seam, self.seam_len);
        let head = chunk.len().min(2 * CONTEXT);
        seam[old_len..][..head].copy_from_slice(&chunk[..head]);
        let seam = &seam[..old_len + head];
        let whole = self.chunked.whole_units(seam);
        let at = self.advance(seam, self.seam_read, whole, false);
        if head == chunk.len() {
            self.keep(seam, whole);
        } else if self.status == Status::Pending {
            let whole = self.chunked.whole_units(chunk);
            self.search(&chunk[..whole], at - old_len);
            self.keep(chunk, whole);
        }
        if self.status == Status::Pending {
            self.status = self.outlook();
        }
        self.status
    }

    /// Ends the input, and tells whether it held a match.
    pub fn finish(&mut self) -> bool {
        if self.status == Status::Pending && !self.hold_back(&[], true) {
            let seam = self.seam;
            self.advance(&seam[..self.seam_len], self.seam_read, self.seam_len + 1, false);
        }
        if self.status == Status::Pending {
            self.status = Status::Dead;
        }
        self.status == Status::Match
    }

    /// Gives `chunk` to the search that holds text back, if the stream has no automaton.
    fn hold_back(&mut self, chunk: &[u8], is_last: bool) -> bool {
        #[cfg(feature = "alloc")]
        if let (Attempts::Held(text), Some(search)) = (&mut self.attempts, &self.chunked.held_back)
        {
            self.status = search.test(text, self.chunked, chunk, is_last);
            return true;
        }
        let _ = (chunk, is_last);
        false
    }

    /// Saves the end of `bytes`, of which `read` have been read.
    fn keep(&mut self, bytes: &[u8], read: usize) {
        let kept = &bytes[read.saturating_sub(CONTEXT)..];
        self.seam[..kept.len()].copy_from_slice(kept);
        (self.seam_read, self.seam_len) = (read.min(CONTEXT), kept.len());
    }

    /// Reads the rest of `chunk` from `at`, handing as much as it can to the ordinary search.
    fn search(&mut self, chunk: &[u8], mut at: usize) {
        let chunked = self.chunked;
        if let Some(tail) = &chunked.tail {
            at = self.advance(chunk, at, chunk.len(), true);
            if self.status == Status::Pending && at + MIN_BULK <= chunk.len() {
                // A match that reaches the end of the chunk may owe that to `$` or `\b`.
                if chunked.search.find(chunk, at).is_some_and(|span| span.end < chunk.len()) {
                    self.status = Status::Match;
                    return;
                }
                at = tail.run_back(chunk, at, chunk.len(), false).end.min(chunk.len());
                match &mut self.attempts {
                    Attempts::Dfa(table, state) => *state = table.start(chunk, at),
                    Attempts::Nfa(states) => states.clear(),
                    #[cfg(feature = "alloc")]
                    Attempts::Held(_) => {}
                }
            }
        }
        self.advance(chunk, at, chunk.len(), false);
    }

    /// Reads the units that start from `from` up to `end`, and returns where it stopped. With
    /// `until_idle` it stops once it knows no more than a search that began there would.
    fn advance(&mut self, bytes: &[u8], from: usize, end: usize, until_idle: bool) -> usize {
        let (mut at, status) = (from, &mut self.status);
        if *status != Status::Pending {
            return at;
        }
        match &mut self.attempts {
            Attempts::Dfa(table, state) => {
                while at < end
                    && *status == Status::Pending
                    && !(until_idle && *state == table.start(bytes, at))
                {
                    if let (Some(skip), Some(cross)) = (
                        table.skip_of(*state).filter(|_| *state < table.first_straight as usize),
                        table.cross,
                    ) {
                        // The last unit is left to the step below, so that there is one.
                        let last = end.saturating_sub(CONTEXT).max(at);
                        at = cross(skip, &bytes[..last], at);
                    }
                    let (class, len) = table.alphabet.next(bytes, at);
                    let (next, output) = table.transition(*state, class);
                    if output != 0 {
                        *status = Status::Match;
                    } else if next == DEAD {
                        *status = Status::Dead;
                    }
                    (*state, at) = (next, at + len);
                }
                steps::count(at - from);
                at
            }
            #[cfg(feature = "alloc")]
            Attempts::Held(_) => at,
            Attempts::Nfa(states) => {
                let matched = core::cell::Cell::new(false);
                let proceed =
                    |states: &StateSet| !(matched.get() || (until_idle && states.is_empty()));
                at = states.advance(
                    &self.chunked.nfa,
                    bytes,
                    (at, end),
                    &mut |_| matched.set(true),
                    &proceed,
                );
                if matched.get() {
                    *status = Status::Match;
                }
                at
            }
        }
    }

    /// What the attempts under way say of all the input that could follow.
    fn outlook(&mut self) -> Status {
        let nfa = &*self.chunked.nfa;
        let (is_certain, is_hopeless) = match &mut self.attempts {
            Attempts::Dfa(table, state) => {
                let accepts = |class| table.transition(*state, class).1 != 0;
                ((0..=table.alphabet.edge()).rev().all(accepts), *state == DEAD)
            }
            #[cfg(feature = "alloc")]
            Attempts::Held(_) => (false, false),
            Attempts::Nfa(states) => {
                (states.is_certain(nfa), nfa.anchored && self.seam_read > 0 && states.is_empty())
            }
        };
        match (is_certain, is_hopeless) {
            (true, _) => Status::Match,
            (_, true) => Status::Dead,
            _ => Status::Pending,
        }
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("status", &self.status).finish_non_exhaustive()
    }
}
