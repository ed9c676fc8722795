//! A very long list of words, in a hash table.
//!
//! A trie of a million keys takes seconds to build, tens of bytes for each byte of a key, and a cache
//! miss for each byte of input. Here a word costs one insertion. At each start, Bloom filters of the
//! words' first bytes tell which lengths are worth looking up.
//!
//! For `{cat, cattle, dog}` on `cattle`, the filter for heads of 3 bytes gives the length 3 and that for
//! heads of 6 gives 6, so both are looked up. On `cow` neither gives any.
//!
//! The work at a start is bounded, since only words of up to [`MAX_HASHED_LEN`] bytes are found this
//! way. Where the head of a longer one stands, Aho-Corasick takes over.

pub mod edges;
pub mod filter;
pub mod folding;
mod found;
mod scan;
mod sets;
pub mod table;

use super::aho_corasick::AllWords;
use crate::base::store::{Link, Packed, Store};
use crate::roles::cursor::Cursor;
use crate::roles::{Search, Span, Test};
use edges::Edges;
use filter::Level;
use folding::{Folding, Window};
use found::{Found, Goal};
use table::WordTable;

/// The bytes in a gram. Shorter words have filters of their own.
pub const GRAM_LEN: usize = 8;

/// The longest word that is looked up from every start.
pub const MAX_HASHED_LEN: usize = 255;

/// How much is folded at first, beyond what one attempt needs, and at most unless a word needs more.
const FIRST_WINDOW: usize = 32;
const LARGEST_WINDOW: usize = 16 << 10;

/// The words, in order of preference, and the ways to them.
pub struct HashedWords {
    /// The words.
    pub table: WordTable,
    /// The length of the longest.
    pub max_len: usize,
    /// The first empty word.
    pub empty: Option<u32>,
    /// The other words that are shorter than a gram. Each is in one of these levels.
    pub short: Store<Level>,
    /// The grams of the remaining words, at each of their first `stride` offsets.
    pub grams: Level,
    /// How far apart the scan may sample.
    pub stride: usize,
    /// The remaining words. Each passes through the levels before its own.
    pub levels: Store<Level>,
    /// Those that pass through every level.
    pub long: Option<Link<AllWords>>,
    /// What must stand beside a match.
    pub edges: Option<Link<Edges>>,
    /// Set if case is ignored. The words are then folded.
    pub folding: Option<Link<Folding>>,
    /// Whether the longest match at a start wins, rather than the first word.
    pub longest: bool,
    /// In a set, where each word is a pattern: the next with the same bytes, or 0. Otherwise empty.
    pub repeats: Packed<4>,
}

impl HashedWords {
    fn search(&self, haystack: &[u8], at: usize, goal: Goal<'_>) -> Option<Span> {
        let mut found = Found::new(goal);
        self.run(haystack, at, &mut found);
        let is_set = !self.repeats.0.is_empty();
        found.best.map(|span| Span { pattern: if is_set { span.pattern } else { 0 }, ..span })
    }

    fn run(&self, haystack: &[u8], at: usize, found: &mut Found) {
        match &self.folding {
            Some(folding) => self.search_folded(folding, haystack, at, found),
            None => _ = self.scan(haystack, at, true, found),
        }
    }

    /// Scans folded copies of the haystack. They start small, since a match may be near.
    fn search_folded(&self, folding: &Folding, haystack: &[u8], mut at: usize, found: &mut Found) {
        let (mut window, mut size) = (Window::default(), self.reach() + FIRST_WINDOW);
        loop {
            let is_last = window.fill(folding, haystack, at, size);
            let undecided = self.scan(&window.text, window.start, is_last, found);
            if is_last || found.bound <= undecided {
                for span in found.best.iter_mut().chain(&mut found.ties) {
                    (span.start, span.end) = (window.origin(span.start), window.origin(span.end));
                }
                return;
            }
            // A match that a later one may still beat is found again, in a larger window.
            let next = if found.forget() { at } else { window.origin(undecided) };
            if size < LARGEST_WINDOW || next - at < size / 2 {
                size *= 2;
            }
            at = next;
        }
    }
}

impl Test for HashedWords {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.search(haystack, at, Goal::EarliestEnd).map(|span| span.end)
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.search(haystack, at, Goal::Any).is_some()
    }
}

impl Search for HashedWords {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.search(haystack, at, Goal::Leftmost { longest: self.longest })
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}
