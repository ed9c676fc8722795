//! Streams for a pattern that sees past its matches. They hold back the text that an undecided
//! attempt or a look-behind needs, and search it again when more has come.

use super::chunked::Chunked;
use super::{CONTEXT, Status};
use crate::automata::around::contexts::Reach;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::{ABSENT, Part, Search, Span};
use crate::strategy::around::backtracking::Backtracking;
use alloc::vec::Vec;

/// Up to this many bytes are searched again after every chunk. More wait until they have doubled,
/// which keeps the time linear.
const EAGER_BYTES: usize = 1024;

/// How far such a stream has come. Positions are offsets in its window.
#[derive(Clone, Debug)]
pub struct Progress {
    /// Where the first undecided attempt starts.
    pub(super) at: usize,
    last_end: usize,
    /// Where the text starts that is still needed.
    pub(super) floor: usize,
    /// How much of that there must be before it is searched again.
    due: usize,
    /// With more than this, it is searched anyway.
    pub(super) limit: usize,
}

impl Progress {
    pub(super) const fn new() -> Progress {
        Progress { at: 0, last_end: ABSENT, floor: 0, due: 0, limit: usize::MAX }
    }

    /// Whether `window` has grown enough to be searched again.
    pub(super) fn is_due(&self, window: &[u8]) -> bool {
        window.len() >= self.floor + self.due.min(self.limit)
    }

    pub(super) fn cursor(&self, text: bool) -> Cursor {
        Cursor { last_end: self.last_end, ..Cursor::new(self.at, text) }
    }

    /// Catches up with `cursor`. `floor_of` tells where the text starts that an attempt needs.
    pub(super) fn move_to(
        &mut self,
        cursor: &Cursor,
        window: &[u8],
        floor_of: impl Fn(usize) -> usize,
    ) {
        (self.at, self.last_end) = (cursor.at.min(window.len()), cursor.last_end);
        self.floor = floor_of(self.at).max(self.floor);
        let held = window.len() - self.floor;
        self.due = if held > EAGER_BYTES { 2 * held } else { 0 };
    }

    /// Renumbers positions after `dropped` bytes are gone from the start of the window.
    pub(super) fn rebase(&mut self, dropped: usize) {
        (self.at, self.floor) = (self.at - dropped, self.floor - dropped);
        if self.last_end != ABSENT {
            self.last_end = self.last_end.checked_sub(dropped).unwrap_or(ABSENT);
        }
    }
}

/// The window of a stream that only tells yes or no.
#[derive(Clone, Debug)]
pub struct HeldText {
    window: Vec<u8>,
    progress: Progress,
}

impl HeldText {
    pub(super) const fn new() -> HeldText {
        HeldText { window: Vec::new(), progress: Progress::new() }
    }

    /// Adds `chunk`, and tells what `search` now knows. If it `is_anchored`, it has one attempt.
    pub(super) fn feed(
        &mut self,
        search: &impl HeldSearch,
        chunked: &Chunked,
        chunk: &[u8],
        is_last: bool,
        is_anchored: bool,
    ) -> Status {
        let (HeldText { window, progress }, mut status) = (self, Status::Pending);
        window.extend_from_slice(chunk);
        let whole = if is_last { window.len() } else { chunked.whole_units(window) };
        search.advance(progress, &window[..whole], false, is_last, &mut |_| status = Status::Match);
        let droppable = progress.floor.saturating_sub(CONTEXT);
        if 2 * droppable >= window.len() {
            window.drain(..droppable);
            progress.rebase(droppable);
        }
        let is_hopeless = is_anchored && progress.at > 0;
        if status == Status::Pending && is_hopeless { Status::Dead } else { status }
    }

    /// The text from the first undecided attempt on, if it is short enough to search after every chunk.
    pub(super) fn short_tail(&self) -> Option<&[u8]> {
        Some(&self.window[self.progress.at..]).filter(|tail| tail.len() <= EAGER_BYTES)
    }
}

/// Searches a window. It is a trait so that no other pattern's streams link [`HeldBack`].
pub trait HeldSearch: Part {
    /// Reports the matches that `window` decides. Unless it `is_last`, more may follow it.
    fn advance(
        &self,
        progress: &mut Progress,
        window: &[u8],
        text: bool,
        is_last: bool,
        report: &mut dyn FnMut(Span),
    );

    /// Whether a stream that only tells yes or no needs this too, for want of an automaton.
    fn tests(&self) -> bool;

    /// Adds `chunk` to such a stream, and tells what it now knows.
    fn test(&self, held: &mut HeldText, chunked: &Chunked, chunk: &[u8], is_last: bool) -> Status;
}

/// The [`HeldSearch`] of a pattern that sees past its matches.
pub struct HeldBack {
    /// Finds the matches that start too early to see the end of the window.
    pub search: Link<dyn Search>,
    /// Tries the later starts, and knows when it has seen the end.
    pub backtracking: Link<Backtracking>,
    /// What an attempt can read before its start.
    pub behind: Reach,
    /// What it can read from there on.
    pub ahead: Reach,
    /// The value of [`HeldSearch::tests`].
    pub tests: bool,
}

/// Reports the matches from `decided` that start before `bound`, and gives a cursor past them.
pub(super) fn search_before(
    search: &dyn Search,
    bound: usize,
    window: &[u8],
    mut decided: Cursor,
    report: &mut dyn FnMut(Span),
) -> Cursor {
    let (mut cursor, mut batch) = (decided.clone(), [Span::default(); 32]);
    while decided.at < bound {
        let found = search.find_many(window, &mut cursor, &mut batch);
        let count = batch[..found].partition_point(|span| span.start < bound);
        for &span in &batch[..count] {
            decided.admit(window, span.start, span.end);
            report(span);
        }
        if count < found.max(1) {
            decided.at = decided.at.max(bound);
        }
    }
    decided
}

impl HeldSearch for HeldBack {
    fn advance(
        &self,
        progress: &mut Progress,
        window: &[u8],
        text: bool,
        is_last: bool,
        report: &mut dyn FnMut(Span),
    ) {
        if !is_last && !progress.is_due(window) {
            return;
        }
        let bound = if is_last { window.len() + 1 } else { self.ahead.start(window, window.len()) };
        let mut cursor = search_before(&*self.search, bound, window, progress.cursor(text), report);
        let mut explorer = self.backtracking.explorer(window, cursor.at, 0);
        explorer.horizon = window.len();
        while cursor.at < window.len() {
            cursor.at = self.backtracking.starts(window, cursor.at).next().unwrap_or(window.len());
            let start = cursor.at;
            let run = (start < window.len()).then(|| explorer.attempt(start, &mut [], None));
            match run.filter(|_| !explorer.is_undecided).map(|run| run.span_from(start)) {
                None => break,
                Some(None) => cursor.at += 1,
                Some(Some(span)) if cursor.admit(window, span.start, span.end) => report(span),
                Some(Some(_)) => {}
            }
        }
        progress.move_to(&cursor, window, |at| self.behind.start(window, at));
    }

    fn tests(&self) -> bool {
        self.tests
    }

    fn test(&self, held: &mut HeldText, chunked: &Chunked, chunk: &[u8], is_last: bool) -> Status {
        held.feed(self, chunked, chunk, is_last, self.backtracking.anchored)
    }
}
