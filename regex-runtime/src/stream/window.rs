//! An iteration over a haystack that grows at its end and is dropped from its start.

use super::chunked::Chunked;
use super::held::Progress;
use super::watch::Watch;
use super::{CONTEXT, MIN_BULK};
use crate::automata::nfa::pike::{Pike, memory_words};
use crate::base::utf8;
use crate::roles::cursor::Cursor;
use crate::roles::machine::Backward;
use crate::roles::{ABSENT, Span};
use alloc::vec;
use alloc::vec::Vec;

/// How many times the ordinary search may be asked again about one window. It is asked when a match
/// swallows the place where the tail seemed to begin, as a closing quote does.
const BULK_ROUNDS: usize = 4;

/// How many matches the ordinary search is asked for at once. A chunk is long, and all are wanted.
const BATCH: usize = 64;

/// How many bytes may be read again, to leave a simulation, for each byte that arrives.
const REREADS: usize = 2;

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
    /// Whether a match that is certain may be reported before the unit after it has arrived. Its
    /// groups may still depend on that unit, as in `(a)$|(a)`.
    pub(super) is_eager: bool,
    /// The attempt from `at`, if it is followed instead of simulated.
    watch: Option<Watch<'r>>,
    /// Where the last window ended, and how many bytes may still be read again.
    seen: usize,
    credit: usize,
    /// Takes the place of all of that, where the pattern sees past its matches.
    pub(super) held: Option<Progress>,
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
            is_eager: true,
            watch: None,
            seen: 0,
            credit: 0,
            held: chunked.held_back.as_ref().map(|_| Progress::new()),
        }
    }

    /// The position before which every match has been reported.
    pub(super) fn undecided(&mut self) -> usize {
        self.held.as_ref().map(|held| held.at).or(self.pike.earliest_start()).unwrap_or(self.at)
    }

    /// Where the text starts that an undecided match needs, apart from one character of context.
    pub(super) fn needed(&mut self) -> usize {
        self.held.as_ref().map(|held| held.floor).unwrap_or_else(|| self.undecided())
    }

    /// How many bytes at the start of the window are no longer needed.
    pub(super) fn droppable(&mut self) -> usize {
        self.needed().saturating_sub(CONTEXT)
    }

    /// Renumbers positions after `dropped` bytes are gone from the start of the window.
    pub(super) fn rebase(&mut self, dropped: usize) {
        if let Some(held) = &mut self.held {
            return held.rebase(dropped);
        }
        self.pike.rebase(dropped);
        self.at -= dropped;
        self.seen = self.seen.saturating_sub(dropped);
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
        if let (Some(search), Some(held)) = (&self.chunked.held_back, &mut self.held) {
            return search.advance(held, window, self.text, sequel == Sequel::End, report);
        }
        self.credit = self.credit.saturating_add(REREADS * whole.saturating_sub(self.seen));
        self.seen = self.seen.max(whole);
        if self.follow_watch(window, sequel, report) {
            return;
        }
        let mut is_fresh =
            self.chunked.nfa.anchored && self.at == 0 && !self.must_step && !window.is_empty();
        if let Some(tail) = &self.chunked.tail {
            let began = self.at;
            for _ in 0..BULK_ROUNDS {
                let Some(tail_start) = self.search_bulk(&**tail, window, report) else {
                    break;
                };
                is_fresh = true;
                if self.at == tail_start {
                    break;
                }
            }
            // What is left is best decided in bulk too, together with the bytes at hand.
            if is_fresh && sequel == Sequel::AtHand || self.can_wait(window, began, sequel) {
                return;
            }
        }
        let is_fresh = is_fresh || self.leave_simulation(window);
        if is_fresh && self.at < window.len() && !self.must_step {
            self.watch =
                self.chunked.attempt.as_ref().map(|table| Watch::new(table, window, self.at));
            if self.follow_watch(window, sequel, report) {
                return;
            }
        }
        self.simulate(window, sequel == Sequel::End, report);
    }

    /// Whether the tail, which only a simulation could read, can be left to the next search in bulk.
    /// It can if it holds no match to report, and the search since `began` has paid for its reading.
    fn can_wait(&self, window: &[u8], began: usize, sequel: Sequel) -> bool {
        let is_idle = !self.pike.is_live() && self.pike.best.is_none() && !self.must_step;
        let is_paid = self.at.saturating_sub(began) >= window.len().saturating_sub(self.at).max(1);
        self.chunked.attempt.is_none()
            && is_idle
            && match sequel {
                Sequel::AtHand => true,
                Sequel::Unknown => is_paid && self.chunked.search.find(window, self.at).is_none(),
                Sequel::End => false,
            }
    }

    /// Lets the watched attempt read the rest of `window`, and tells whether it is still undecided.
    fn follow_watch(
        &mut self,
        window: &[u8],
        sequel: Sequel,
        report: &mut impl FnMut(Span),
    ) -> bool {
        let Some(watch) = &mut self.watch else {
            return false;
        };
        let Some(run) = watch.follow(window, self.at, sequel == Sequel::End, self.is_eager) else {
            return true;
        };
        self.watch = None;
        match run.span_from(self.at) {
            Some(span) => self.admit(span, report),
            None => self.at += self.chunked.nfa.alphabet.next(window, self.at).1,
        }
        false
    }

    /// Goes back to the earliest open attempt, if a DFA can follow it and the credit pays for that.
    fn leave_simulation(&mut self, window: &[u8]) -> bool {
        if self.chunked.attempt.is_none() || self.chunked.nfa.anchored || self.must_step {
            return false;
        }
        let from = self.undecided();
        let cost = window.len().saturating_sub(from);
        let is_worth_it = (MIN_BULK..=self.credit).contains(&cost);
        if is_worth_it {
            self.pike.failed = None;
            self.pike.restart();
            (self.at, self.credit) = (from, self.credit - cost);
        }
        is_worth_it
    }

    /// Moves past `span`, and reports it unless it is empty where the last match ended.
    #[inline(always)]
    fn admit(&mut self, span: Span, report: &mut impl FnMut(Span)) {
        if span.end != self.last_end {
            report(span);
        }
        self.move_past(span);
    }

    #[inline(always)]
    fn move_past(&mut self, span: Span) {
        (self.at, self.last_end, self.must_step) = (span.end, span.end, span.start == span.end);
    }

    fn step_past_empty_match(&mut self, window: &[u8]) {
        if self.must_step && self.at < window.len() {
            self.at += if self.text { utf8::step(window, self.at) } else { 1 };
            self.must_step = false;
        }
    }

    /// Lets the ordinary search report the matches that start before the tail of `window`. If
    /// that gained any ground, gives the start of the tail.
    fn search_bulk(
        &mut self,
        tail: &dyn Backward,
        window: &[u8],
        report: &mut impl FnMut(Span),
    ) -> Option<usize> {
        self.step_past_empty_match(window);
        let (from, fresh) = (self.undecided(), window.len().saturating_sub(self.at));
        if fresh < MIN_BULK {
            return None;
        }
        // Reading back over old bytes for every small chunk would be quadratic.
        let floor = if self.at - from <= fresh { from } else { self.at };
        let run = tail.run_back(window, floor, window.len(), false);
        let tail_start = run.end.min(window.len());
        if tail_start <= self.at || (floor > from && run.stop < floor + CONTEXT) {
            return None;
        }
        self.pike.failed = None;
        self.pike.restart();
        self.at = from;
        let mut cursor = Cursor { last_end: self.last_end, ..Cursor::new(from, self.text) };
        // The cursor has already left out the empty matches that do not count.
        let mut batch = [Span::default(); BATCH];
        loop {
            let found = self.chunked.search.find_many(window, &mut cursor, &mut batch);
            let decided = &batch[..batch[..found].partition_point(|span| span.start < tail_start)];
            decided.iter().for_each(|&span| report(span));
            if let Some(&last) = decided.last() {
                self.move_past(last);
            }
            if decided.is_empty() || decided.len() < found {
                break;
            }
        }
        if self.at < tail_start {
            (self.at, self.must_step) = (tail_start, false);
        }
        Some(tail_start)
    }

    /// Reads the rest of `window` one unit at a time.
    fn simulate(&mut self, window: &[u8], is_last: bool, report: &mut impl FnMut(Span)) {
        loop {
            self.step_past_empty_match(window);
            if self.chunked.nfa.anchored && self.at > 0 && !self.pike.is_live() {
                self.at = self.at.max(window.len());
                return;
            }
            if self.must_step || self.at >= window.len() + usize::from(is_last) {
                if let Some(span) = self.is_eager.then(|| self.pike.take_certain(self.at)).flatten()
                {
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
