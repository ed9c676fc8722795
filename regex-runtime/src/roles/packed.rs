//! Hundreds of matches that lie close together, found ahead of the caller and kept in five bytes each.

use crate::roles::Span;
use core::ops::Range;

/// Whether memory is too scarce for buffers of several kilobytes.
const IS_SMALL_TARGET: bool = cfg!(any(target_os = "none", target_pointer_width = "16"));

/// The matches of one batch lie within fewer bytes than this.
pub(crate) const WINDOW: usize = if IS_SMALL_TARGET { 256 } else { 2048 };

/// How many matches fit in a batch.
pub(crate) const CAPACITY: usize = WINDOW / 4;

/// The matches of one window of a haystack.
#[derive(Clone)]
pub(crate) struct Batch {
    pub(crate) base: usize,
    /// The start and the end of each, as offsets from `base`.
    pub(crate) bounds: [[u16; 2]; CAPACITY],
    pub(crate) patterns: [u8; CAPACITY],
}

/// The matches that an iteration has found and not yet given.
#[derive(Clone)]
pub(crate) struct Unread {
    /// It is not written until it is needed, so that other iterations pay nothing for it.
    batch: Option<Batch>,
    indices: Range<usize>,
}

impl Unread {
    #[inline(always)]
    pub(crate) fn none() -> Unread {
        Unread { batch: None, indices: 0..0 }
    }

    /// Replaces the matches by those that `fill` writes and counts.
    #[inline(always)]
    pub(crate) fn refill<R>(&mut self, fill: impl FnOnce(&mut Batch) -> (usize, R)) -> R {
        let empty = || Batch { base: 0, bounds: [[0; 2]; CAPACITY], patterns: [0; CAPACITY] };
        let (count, result) = fill(self.batch.get_or_insert_with(empty));
        self.indices = 0..count;
        result
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.indices = 0..0;
    }

    #[inline(always)]
    pub(crate) fn next(&mut self) -> Option<Span> {
        let (index, batch) = (self.indices.next()? % CAPACITY, self.batch.as_ref()?);
        let [start, end] = &batch.bounds[index];
        Some(Span {
            start: batch.base + usize::from(*start),
            end: batch.base + usize::from(*end),
            pattern: usize::from(batch.patterns[index]),
        })
    }

    /// Whether every match is a slice of `text`.
    pub(crate) fn lies_on_characters(&self, text: &str) -> bool {
        let Some(batch) = &self.batch else { return true };
        let bounds = &batch.bounds[..self.indices.end];
        let (mut furthest, mut backwards) = (0, 0);
        for &[start, end] in bounds {
            (furthest, backwards) = (furthest.max(end), backwards | start.saturating_sub(end));
        }
        let window = text.get(batch.base..).and_then(|rest| rest.get(..usize::from(furthest)));
        window.is_some_and(|window| {
            let is_boundary = |&offset: &u16| window.is_char_boundary(offset.into());
            backwards == 0 && (window.is_ascii() || bounds.as_flattened().iter().all(is_boundary))
        })
    }

    /// Drops the matches that start before `at`. Tells whether one starts or ends just there, so that
    /// the rest are those of an iteration from `at`.
    pub(crate) fn skip_to(&mut self, at: usize) -> bool {
        while let Some(span) = self.next() {
            if span.start >= at {
                self.indices.start -= 1;
                return span.start == at;
            }
            if span.end >= at {
                return span.end == at;
            }
        }
        false
    }
}

/// A request to [`Search::find_packed`](super::Search::find_packed).
pub struct Packing<'a> {
    /// Where the matches go.
    pub(crate) unread: &'a mut Unread,
    /// Patterns whose matches the caller has no use for. If there are any, it promises that some
    /// pattern matches at every position.
    pub(crate) unwanted: Range<usize>,
}

/// What an iteration has learned about reading whole windows ahead of its caller. Costs and gains are
/// in the time that a window takes for a byte.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pace {
    /// How many bytes the next window may have.
    pub(crate) reach: u16,
    /// What windows have saved of late, less what they have cost.
    pub(crate) balance: i16,
    /// Whether the next match is left to another search.
    pub(crate) is_stopped: bool,
    /// Whether lanes that started just anywhere have guessed badly.
    pub(crate) is_wary: bool,
    /// Whether a window has had text between its matches.
    pub(crate) has_gaps: bool,
}

impl Pace {
    /// What a match costs when it is found alone.
    pub(crate) const MATCH_GAIN: usize = 24;

    /// The loss at which windows are given up. Twice that is the most to be made good.
    const CREDIT: i32 = 2048;

    /// The most savings that are remembered.
    const MAX_SAVINGS: i32 = 8 * Pace::CREDIT;

    #[inline(always)]
    pub(crate) fn windows_pay(&self) -> bool {
        i32::from(self.balance) >= -Pace::CREDIT
    }

    /// `cost` and `gain` are those of one window or less.
    #[inline]
    pub(crate) fn book(&mut self, cost: usize, gain: usize) {
        let balance = i32::from(self.balance) + gain as i32 - cost as i32;
        self.balance = balance.clamp(-2 * Pace::CREDIT, Pace::MAX_SAVINGS) as i16;
    }

    /// The pace after `matches` were thrown away, and as many again that were not wanted.
    #[inline]
    pub(crate) fn after_waste(mut self, matches: usize) -> Pace {
        self.book(2 * matches * Pace::MATCH_GAIN, 0);
        Pace { reach: self.reach / 2, is_stopped: false, ..self }
    }
}
