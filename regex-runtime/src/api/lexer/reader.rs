//! The matches of a lexer's rules, from a place that its user may move.
//!
//! Matches are read ahead only in packed windows, whose [`Pace`] learns when they are thrown away.

use super::Rules;
use crate::roles::Span;
use crate::roles::cursor::Cursor;
use crate::roles::packed::{CAPACITY, Pace, Packing, Unread};

#[derive(Clone)]
pub(super) struct Reader {
    cursor: Cursor,
    unread: Unread<CAPACITY>,
}

/// Drops matches that a panic has kept from being checked.
struct Unchecked<'a>(&'a mut Unread<CAPACITY>);

impl Drop for Unchecked<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

impl Reader {
    #[inline(always)]
    pub(super) fn new(at: usize, pace: Pace) -> Reader {
        let mut cursor = Cursor::new(at, true);
        // The first token is found alone, since many callers want no more.
        cursor.pace = Pace { is_stopped: true, ..pace };
        Reader { cursor, unread: Unread::none() }
    }

    /// The next match that is not skipped. It is a slice of `text`, which must be the same on every call.
    #[inline(always)]
    pub(super) fn next(&mut self, rules: &Rules, text: &str) -> Option<Span> {
        if let Some(span) = self.unread.next_packed() {
            return Some(span);
        }
        let mut found = [Span::default()];
        self.read_on(rules, text, &mut found).then_some(found[0])
    }

    #[inline(never)]
    fn read_on(&mut self, rules: &Rules, text: &str, found: &mut [Span; 1]) -> bool {
        while self.cursor.at < text.len() {
            let unread = Unchecked(&mut self.unread);
            let packing = Packing { unread: &mut *unread.0, unwanted: rules.skipped.clone() };
            rules.search.find_packed(text.as_bytes(), &mut self.cursor, packing);
            assert!(unread.0.lies_on_characters(text));
            core::mem::forget(unread);
            if let Some(span) = self.unread.next_packed() {
                found[0] = span;
                return true;
            }
            if rules.search.find_many(text.as_bytes(), &mut self.cursor, found) == 0 {
                break;
            }
            if !rules.skipped.contains(&found[0].pattern) {
                assert!(text.get(found[0].start..found[0].end).is_some());
                return true;
            }
        }
        false
    }

    /// Goes on from `at`, which is after the last match that was given.
    pub(super) fn seek(&mut self, at: usize) {
        if !self.unread.skip_to(at) {
            self.cursor.pace = self.pace_after_leaving();
            self.unread.clear();
            (self.cursor.at, self.cursor.failures) = (at, None);
        }
    }

    /// The pace, given that what has been read ahead will not be used.
    #[inline]
    pub(super) fn pace_after_leaving(&self) -> Pace {
        self.cursor.pace.after_waste(self.unread.len())
    }
}
