//! An iteration over a haystack that grows at its end and is dropped from its start.

use super::chunked::Chunked;
use super::{CONTEXT, MIN_BULK};
use crate::cursor::Cursor;
use crate::machine::Backward;
use crate::nfa::pike::{Pike, memory_words};
use crate::program::{ABSENT, Span};
use crate::spans::Spans;
use crate::utf8;
use alloc::vec;
use alloc::vec::Vec;

/// How many times the ordinary search may be asked again about one window. It is asked when a match
/// swallows the place where the tail seemed to begin, as a closing quote does.
const BULK_ROUNDS: usize = 4;

/// What may follow a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    /// More bytes, which are already at hand.
    AtHand,
    /// More bytes, or the end; nobody knows when.
    Unknown,
    /// Nothing.
    End,
}

/// Positions are offsets in the current window.
#[derive(Clone)]
pub(super) struct WindowSearch<'r> {
    chunked: &'r Chunked,
    text: bool,
    /// The attempts that are under way.
    pike: Pike<'r, Vec<usize>>,
    /// Where `pike` reads next.
    at: usize,
    /// Where the last match ended, or [`ABSENT`].
    last_end: usize,
    /// Whether an empty match lies at `at`, so that the next search starts one unit on.
    must_step: bool,
}

impl<'r> WindowSearch<'r> {
    pub(super) fn new(chunked: &'r Chunked, text: bool) -> Self {
        let mut pike = Pike::new(&chunked.nfa, 1, vec![0; memory_words(&chunked.nfa, 1)]);
        pike.remembers = true;
        WindowSearch {
            chunked,
            text,
            pike,
            at: 0,
            last_end: ABSENT,
            must_step: false,
        }
    }

    /// The position before which every match has been reported.
    pub(super) fn undecided(&mut self) -> usize {
        self.pike.earliest_start().unwrap_or(self.at)
    }

    /// How many bytes at the start of the window are no longer needed.
    pub(super) fn droppable(&mut self) -> usize {
        self.undecided().saturating_sub(CONTEXT)
    }

    /// Renumbers positions after `dropped` bytes are gone from the start of the window.
    pub(super) fn rebase(&mut self, dropped: usize) {
        self.pike.rebase(dropped);
        self.at -= dropped;
        if self.last_end != ABSENT {
            self.last_end = self.last_end.checked_sub(dropped).unwrap_or(ABSENT);
        }
    }

    /// Reports the matches that `window` decides.
    pub(super) fn advance(&mut self, window: &[u8], sequel: Sequel, report: &mut impl FnMut(Span)) {
        let whole = match sequel {
            Sequel::End => window.len(),
            _ if self.text => utf8::complete_len(window).min(self.chunked.whole_units(window)),
            _ => self.chunked.whole_units(window),
        };
        let window = &window[..whole];
        if let Some(tail) = &self.chunked.tail {
            let rounds = (0..BULK_ROUNDS)
                .take_while(|_| self.search_bulk(&**tail, window, report))
                .count();
            // What is left is best decided in bulk too, together with the bytes at hand.
            if sequel == Sequel::AtHand && rounds > 0 {
                return;
            }
        }
        self.simulate(window, sequel == Sequel::End, report);
    }

    /// Moves past `span`, and reports it unless it is empty where the last match ended.
    #[inline(always)]
    fn admit(&mut self, span: Span, report: &mut impl FnMut(Span)) {
        if span.end != self.last_end {
            report(span);
        }
        (self.at, self.last_end, self.must_step) = (span.end, span.end, span.start == span.end);
    }

    fn step_past_empty_match(&mut self, window: &[u8]) {
        if self.must_step && self.at < window.len() {
            self.at += if self.text {
                utf8::step(window, self.at)
            } else {
                1
            };
            self.must_step = false;
        }
    }

    /// Lets the ordinary search report the matches that start before the tail of `window`. Tells
    /// whether that gained any ground.
    fn search_bulk(
        &mut self,
        tail: &dyn Backward,
        window: &[u8],
        report: &mut impl FnMut(Span),
    ) -> bool {
        self.step_past_empty_match(window);
        let (from, fresh) = (self.undecided(), window.len().saturating_sub(self.at));
        if fresh < MIN_BULK {
            return false;
        }
        // Reading back over old bytes for every small chunk would be quadratic.
        let floor = if self.at - from <= fresh {
            from
        } else {
            self.at
        };
        let run = tail.run_back(window, floor, window.len());
        let tail_start = run.end.min(window.len());
        if tail_start <= self.at || (floor > from && run.stop < floor + CONTEXT) {
            return false;
        }
        self.pike.doomed = None;
        self.pike.restart();
        self.at = from;
        let cursor = Cursor {
            last_end: self.last_end,
            ..Cursor::new(from, self.text)
        };
        for span in Spans::new(&*self.chunked.search, window, cursor) {
            if span.start >= tail_start {
                break;
            }
            self.admit(span, report);
        }
        if self.at < tail_start {
            (self.at, self.must_step) = (tail_start, false);
        }
        true
    }

    /// Reads the rest of `window` one unit at a time.
    fn simulate(&mut self, window: &[u8], is_last: bool, report: &mut impl FnMut(Span)) {
        loop {
            self.step_past_empty_match(window);
            if self.must_step || self.at >= window.len() + usize::from(is_last) {
                if let Some(span) = self.pike.take_certain(self.at) {
                    self.admit(span, report);
                }
                return;
            }
            self.at += self.pike.step(window, self.at, true, &mut []);
            if let Some(span) = self.pike.best.filter(|_| !self.pike.is_live()) {
                self.pike.restart();
                self.admit(span, report);
            }
        }
    }
}
