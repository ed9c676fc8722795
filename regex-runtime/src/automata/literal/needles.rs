//! Searches for one literal or several with an engine that takes one at a time.

use crate::base::store::{Link, Packed, Store};
use crate::roles::cursor::Cursor;
use crate::roles::{Part, Search, Span, Test};

/// A search for one literal.
pub trait Needle: Part {
    /// The literal.
    fn bytes(&self) -> &[u8];

    /// Where it first occurs at or after `at`.
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize>;
}

/// Literals in order of preference.
pub struct Needles {
    /// A search for each.
    pub needles: Store<Link<dyn Needle>>,
    /// The pattern that each comes from.
    pub patterns: Packed<4>,
}

impl Search for Needles {
    fn find(&self, haystack: &[u8], mut at: usize) -> Option<Span> {
        // Starts are tried in windows that double, so a rare literal is not followed to the end of
        // the haystack once for each match of a common one.
        let mut window: usize = if self.needles.len() == 1 { haystack.len() + 1 } else { 32 };
        while at <= haystack.len() {
            let (mut best, mut bound) = (None, at.saturating_add(window));
            for (index, needle) in self.needles.iter().enumerate() {
                let len = needle.bytes().len();
                let visible = &haystack[..haystack.len().min(bound.saturating_add(len) - 1)];
                if let Some(start) = needle.find(visible, at) {
                    best = Some(Span {
                        start,
                        end: start + len,
                        pattern: self.patterns.get(index) as usize,
                    });
                    bound = start;
                }
                if bound == at {
                    break;
                }
            }
            if best.is_some() {
                return best;
            }
            (at, window) = (bound, window.saturating_mul(2));
        }
        None
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}

impl Test for Needles {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let leftmost = self.find(haystack, at)?;
        Some(self.needles.iter().fold(leftmost.end, |end, needle| {
            let start = needle.find(&haystack[..end], leftmost.start);
            start.map_or(end, |start| start + needle.bytes().len())
        }))
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.find(haystack, at).is_some()
    }
}
