//! What the strategies ask of an automaton, whatever its form.
//!
//! A table, generated code, a lazy DFA and an NFA simulation can each stand behind these traits,
//! so a strategy is written once for all of them.

use crate::base::utf8;
use crate::roles::{ABSENT, Part, Span};

/// What came of running an automaton until it died or the input ran out.
///
/// No two fields are neighbours both here and in a [`Span`]. They would be copied as one, and that
/// stalls just after they are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Run {
    /// The last position at which it accepted, or [`ABSENT`].
    pub end: usize,
    /// How far it read.
    pub stop: usize,
    /// The pattern that it accepted last.
    pub pattern: usize,
}

impl Run {
    /// A run that read as far as `stop` and never accepted.
    #[inline(always)]
    pub const fn failed(stop: usize) -> Run {
        Run { end: ABSENT, pattern: 0, stop }
    }

    /// Whether it accepted at all.
    #[inline(always)]
    pub const fn accepted(&self) -> bool {
        self.end != ABSENT
    }

    /// Where it last accepted, if it did.
    #[inline(always)]
    pub const fn accept(&self) -> Option<usize> {
        if self.accepted() { Some(self.end) } else { None }
    }

    /// The match, given where it starts.
    #[inline(always)]
    pub const fn span_from(&self, start: usize) -> Option<Span> {
        if self.accepted() {
            Some(Span { start, end: self.end, pattern: self.pattern })
        } else {
            None
        }
    }
}

impl Default for Run {
    fn default() -> Run {
        Run::failed(0)
    }
}

/// An automaton that reads forwards.
pub trait Forward: Part {
    /// Runs from `at`. With `any`, it stops where it first accepts.
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run;
}

/// An automaton that reads backwards.
pub trait Backward: Part {
    /// Runs from `at` towards `floor`, and accepts nowhere before it. `any` is as for [`Forward`].
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize, any: bool) -> Run;
}

/// An automaton that reads forwards and records groups.
pub trait Capture: Part {
    /// Tries for a match that starts exactly at `at`. If there is one, it writes every slot.
    ///
    /// `limit` is the end of the match where that is known, and else the end of the haystack.
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run;
}

/// The haystack as far as a run must read to accept at `limit`: one whole unit further.
#[inline(always)]
pub fn through(haystack: &[u8], limit: usize) -> &[u8] {
    if limit >= haystack.len() {
        haystack
    } else {
        &haystack[..limit + utf8::step(haystack, limit)]
    }
}
