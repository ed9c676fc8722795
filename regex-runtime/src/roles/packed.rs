//! Hundreds of matches that lie close together, found ahead of the caller and kept in five bytes each.

use crate::roles::Span;
use core::ops::Range;

/// Whether memory is too scarce for buffers of several kilobytes.
const IS_SMALL_TARGET: bool = cfg!(any(target_os = "none", target_pointer_width = "16"));

/// The matches of one batch lie within fewer bytes than this.
pub(crate) const WINDOW: usize = if IS_SMALL_TARGET { 256 } else { 2048 };

/// The most matches in a batch, and how many a lexer holds.
pub(crate) const CAPACITY: usize = WINDOW / 4;

/// How many any other iterator holds. Adaptors copy it, and `memcpy` is much slower from 2 KB on.
pub(crate) const SMALL_CAPACITY: usize = if IS_SMALL_TARGET { CAPACITY } else { 320 };

/// How many matches that may lie anywhere fit in the same memory.
const LOOSE_CAPACITY: usize = if IS_SMALL_TARGET { 16 } else { 24 };

/// The matches of one window of a haystack.
#[derive(Clone)]
struct Batch<const N: usize> {
    base: usize,
    /// The start and the end of each, as offsets from `base`.
    bounds: [[u16; 2]; N],
    patterns: [u8; N],
}

/// The two arrays of a batch, for a search to fill. They are equally long.
pub(crate) struct Room<'a> {
    pub(crate) bounds: &'a mut [[u16; 2]],
    pub(crate) patterns: &'a mut [u8],
    /// How many it has written.
    pub(crate) count: &'a mut usize,
}

/// What holds a batch of any size.
pub(crate) trait Holder {
    /// Drops the matches, and makes room for those of a window from `base`.
    fn room(&mut self, base: usize) -> Room<'_>;
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "an iteration must not allocate")]
enum Held<const N: usize> {
    /// Nothing is written until it is needed, so that a short iteration pays nothing for it.
    Nothing,
    Loose([Span; LOOSE_CAPACITY]),
    Packed(Batch<N>),
}

/// The matches that an iteration has found and not yet given.
#[derive(Clone)]
pub(crate) struct Unread<const N: usize> {
    held: Held<N>,
    indices: Range<usize>,
}

impl<const N: usize> Holder for Unread<N> {
    fn room(&mut self, base: usize) -> Room<'_> {
        if !matches!(self.held, Held::Packed(_)) {
            self.held = Held::Packed(Batch { base, bounds: [[0; 2]; N], patterns: [0; N] });
        }
        let Held::Packed(batch) = &mut self.held else { unreachable!() };
        (batch.base, self.indices) = (base, 0..0);
        Room {
            bounds: &mut batch.bounds,
            patterns: &mut batch.patterns,
            count: &mut self.indices.end,
        }
    }
}

impl<const N: usize> Unread<N> {
    #[inline(always)]
    pub(crate) fn none() -> Self {
        Unread { held: Held::Nothing, indices: 0..0 }
    }

    /// Replaces the matches by those that `fill` writes and counts.
    #[inline(always)]
    pub(crate) fn fill_loosely(&mut self, fill: impl FnOnce(&mut [Span]) -> usize) {
        if !matches!(self.held, Held::Loose(_)) {
            self.held = Held::Loose([Span::default(); LOOSE_CAPACITY]);
        }
        if let Held::Loose(spans) = &mut self.held {
            self.indices = 0..fill(spans);
        }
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
        let index = self.indices.next()?;
        match &self.held {
            Held::Loose(spans) => spans.get(index).copied(),
            _ => self.packed(index),
        }
    }

    /// `next` for a caller that never fills it loosely.
    #[inline(always)]
    pub(crate) fn next_packed(&mut self) -> Option<Span> {
        let index = self.indices.next()?;
        self.packed(index)
    }

    #[inline(always)]
    fn packed(&self, index: usize) -> Option<Span> {
        let Held::Packed(batch) = &self.held else { return None };
        let [start, end] = batch.bounds.get(index)?;
        Some(Span {
            start: batch.base + usize::from(*start),
            end: batch.base + usize::from(*end),
            pattern: usize::from(batch.patterns[index]),
        })
    }

    /// Whether every packed match is a slice of `text`.
    pub(crate) fn lies_on_characters(&self, text: &str) -> bool {
        let Held::Packed(batch) = &self.held else { return true };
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
    pub(crate) unread: &'a mut dyn Holder,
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
