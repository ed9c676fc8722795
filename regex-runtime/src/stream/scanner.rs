//! The matches in a stream, with their offsets and text.

use super::chunked::Chunked;
use super::window::{Sequel, WindowSearch};
use crate::base::compat::or_on_16_bits;
use crate::roles::Span;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// The bytes of a new chunk that are first joined to what is kept, in the hope of moving past it.
const FIRST_JOIN: usize = 128;

/// A match in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StreamMatch<'a> {
    start: u64,
    bytes: &'a [u8],
    pattern: usize,
}

impl<'a> StreamMatch<'a> {
    /// The index in its set of the pattern that matched, and 0 outside sets.
    #[inline]
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// The offset in the stream of the first byte.
    #[inline]
    pub fn start(&self) -> u64 {
        self.start
    }

    /// The offset in the stream after the last byte.
    #[inline]
    pub fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64
    }

    /// From [`start`](Self::start) to [`end`](Self::end).
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.start()..self.end()
    }

    /// The bytes matched.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }
}

/// Why a [`Scanner`] cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// A match that is still undecided needs more bytes kept than the scanner's limit.
    #[non_exhaustive]
    LimitExceeded {
        /// The offset at which that match would start. All before it have been reported.
        start: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// Input was fed after [`Scanner::finish`].
    Finished,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::LimitExceeded { start, limit } => write!(
                f,
                "a possible match from offset {start} is still undecided past the buffer limit of \
                 {limit} bytes; raise it with `Scanner::with_limit`"
            ),
            StreamError::Finished => f.write_str("the scanner was fed after `finish`"),
        }
    }
}

impl core::error::Error for StreamError {}

/// What a scanner has decided about a part of its input.
pub(crate) enum Event<'a> {
    /// A match in `window`, which starts at `offset` in the stream and holds the match's context.
    Match { window: &'a [u8], offset: u64, span: Span },
    /// No match that has yet to be reported starts in these bytes, which start at `offset`. They
    /// cover all that has not been seen in an earlier event.
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    Passed { bytes: &'a [u8], offset: u64 },
}

/// Finds the matches in input that arrives in chunks.
///
/// They are those of `find_iter` on the joined chunks, wherever these are cut. The scanner keeps
/// only the bytes that an undecided match still needs.
#[derive(Clone)]
pub struct Scanner<'r> {
    search: WindowSearch<'r>,
    kept: Vec<u8>,
    /// The offset in the stream of the search's window, which between calls is `kept`.
    offset: u64,
    limit: usize,
    stopped: Option<StreamError>,
}

impl<'r> Scanner<'r> {
    /// The limit that a scanner starts with: 64 MiB.
    pub const DEFAULT_LIMIT: usize = or_on_16_bits(64 << 20, 16 << 10);

    pub(crate) fn new(chunked: &'r Chunked, text: bool) -> Scanner<'r> {
        let search = WindowSearch::new(chunked, text);
        Scanner {
            search,
            kept: Vec::new(),
            offset: 0,
            limit: Scanner::DEFAULT_LIMIT,
            stopped: None,
        }
    }

    /// Sets the most bytes that may be kept for an undecided match from one chunk to the next.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Scanner<'r> {
        self.search.held.iter_mut().for_each(|held| held.limit = bytes);
        Scanner { limit: bytes, ..self }
    }

    /// Takes the next chunk, and calls `on_match` for each match that is now decided.
    ///
    /// # Errors
    /// If an undecided match outgrows the limit, or after [`finish`](Self::finish). Every later call
    /// returns the same error.
    pub fn feed(
        &mut self,
        chunk: &[u8],
        on_match: impl FnMut(StreamMatch<'_>),
    ) -> Result<(), StreamError> {
        self.feed_events(chunk, &mut matches_only(on_match))
    }

    /// Ends the input, and calls `on_match` for each match that was still undecided.
    ///
    /// # Errors
    /// The error of an earlier call, if there was one.
    pub fn finish(&mut self, on_match: impl FnMut(StreamMatch<'_>)) -> Result<(), StreamError> {
        self.finish_events(&mut matches_only(on_match))
    }

    /// Reports each match only in a window that also decides its groups.
    #[cfg(feature = "std")]
    pub(crate) fn for_groups(mut self) -> Scanner<'r> {
        self.search.is_eager = false;
        self
    }

    pub(crate) fn feed_events(
        &mut self,
        chunk: &[u8],
        sink: &mut impl FnMut(Event<'_>),
    ) -> Result<(), StreamError> {
        self.stopped.clone().map_or(Ok(()), Err)?;
        // Join only as much of the chunk as it takes to decide what was kept, then search in place.
        let (old_len, mut joined) = (self.kept.len(), 0);
        while self.search.droppable() < old_len {
            let upto = chunk.len().min((2 * joined).max(FIRST_JOIN));
            self.kept.extend_from_slice(&chunk[joined..upto]);
            joined = upto;
            let sequel = if joined < chunk.len() { Sequel::AtHand } else { Sequel::Unknown };
            advance(&mut self.search, &self.kept, self.offset, sequel, sink);
            if joined == chunk.len() {
                // Waiting until half can go keeps the cost of moving the rest linear.
                let droppable = self.search.droppable();
                if 2 * droppable >= self.kept.len() {
                    self.kept.drain(..droppable);
                    self.rebase(droppable);
                }
                return self.check_limit();
            }
        }
        self.rebase(old_len);
        advance(&mut self.search, chunk, self.offset, Sequel::Unknown, sink);
        let droppable = self.search.droppable();
        self.kept.clear();
        self.kept.extend_from_slice(&chunk[droppable..]);
        self.rebase(droppable);
        self.check_limit()
    }

    pub(crate) fn finish_events(
        &mut self,
        sink: &mut impl FnMut(Event<'_>),
    ) -> Result<(), StreamError> {
        match self.stopped.clone() {
            None => advance(&mut self.search, &self.kept, self.offset, Sequel::End, sink),
            Some(StreamError::Finished) => {}
            Some(error) => return Err(error),
        }
        (self.kept, self.stopped) = (Vec::new(), Some(StreamError::Finished));
        Ok(())
    }

    fn rebase(&mut self, dropped: usize) {
        self.search.rebase(dropped);
        self.offset += dropped as u64;
    }

    fn check_limit(&mut self) -> Result<(), StreamError> {
        let start = self.search.undecided();
        if self.kept.len() - self.search.needed() <= self.limit {
            return Ok(());
        }
        let error =
            StreamError::LimitExceeded { start: self.offset + start as u64, limit: self.limit };
        (self.kept, self.stopped) = (Vec::new(), Some(error.clone()));
        Err(error)
    }
}

fn advance(
    search: &mut WindowSearch<'_>,
    window: &[u8],
    offset: u64,
    sequel: Sequel,
    sink: &mut impl FnMut(Event<'_>),
) {
    search.advance(window, sequel, &mut |span| sink(Event::Match { window, offset, span }));
    sink(Event::Passed { bytes: &window[..search.undecided().min(window.len())], offset });
}

pub(super) fn matches_only(mut on_match: impl FnMut(StreamMatch<'_>)) -> impl FnMut(Event<'_>) {
    move |event| {
        if let Event::Match { window, offset, span } = event {
            on_match(StreamMatch {
                start: offset + span.start as u64,
                bytes: &window[span.start..span.end],
                pattern: span.pattern,
            });
        }
    }
}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("kept", &self.kept.len())
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
