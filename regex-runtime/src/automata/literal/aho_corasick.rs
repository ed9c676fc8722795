//! Aho-Corasick: a trie of words, with a failure link from each node to its longest suffix that is
//! also in the trie.
//!
//! The trie is a double array. The child of a node on a class sits at `base + class`, if the node
//! found there names that parent. So a step takes constant time, and a node constant space.
//!
//! A word *wins* unless a preferred word is its prefix. Among winners with one start, the longest
//! is the match, under either rule for choosing.

use crate::base::bits::Bits;
use crate::base::steps;
use crate::base::store::{Link, Packed};
use crate::roles::cursor::Cursor;
use crate::roles::machine::{Forward, Run};
use crate::roles::{Search, SetMatcher, Span, Test};

/// The node for the empty string.
pub const ROOT: usize = 0;

/// The trie.
#[derive(Clone, Debug)]
pub struct Trie {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// For each node, its base, and one more than its parent.
    pub nodes: Packed<4>,
    /// For each node, one more than the pattern of the word that wins there, or 0.
    pub winners: Packed<2>,
}

impl Trie {
    /// The child of `node` on `byte`.
    #[inline(always)]
    pub fn child(&self, node: usize, byte: u8) -> Option<usize> {
        let child =
            self.nodes.get(2 * node) as usize + usize::from(self.classes[usize::from(byte)]);
        let parent = u32::from_le_bytes(*self.nodes.cells().get(2 * child + 1)?);
        (parent as usize == node + 1).then_some(child)
    }
}

/// The match from one start.
impl Forward for Trie {
    fn run(&self, haystack: &[u8], from: usize, any: bool) -> Run {
        let (mut node, mut run) = (ROOT, Run::failed(from));
        loop {
            if let Some(pattern) = self.winners.get(node).checked_sub(1) {
                (run.end, run.pattern) = (run.stop, usize::from(pattern));
            }
            match haystack.get(run.stop).and_then(|&byte| self.child(node, byte)) {
                Some(child) if !(any && run.accepted()) => (node, run.stop) = (child, run.stop + 1),
                _ => break,
            }
        }
        steps::count(run.stop - from + 1);
        run
    }
}

/// The trie with its failure links.
#[derive(Clone, Debug)]
pub struct AhoCorasick {
    /// The trie.
    pub trie: Link<Trie>,
    /// For each node: its failure link, its depth, and one more than the deepest node on its chain
    /// of failure links, itself included, where a word wins.
    pub links: Packed<4>,
}

impl AhoCorasick {
    #[inline(always)]
    pub(super) fn depth(&self, node: usize) -> usize {
        self.links.get(3 * node + 1) as usize
    }

    #[inline(always)]
    pub(super) fn advance(&self, trie: &Trie, mut node: usize, byte: u8) -> usize {
        loop {
            steps::count(1);
            match trie.child(node, byte) {
                Some(child) => return child,
                None if node == ROOT => return ROOT,
                None => node = self.links.get(3 * node) as usize,
            }
        }
    }

    fn search(&self, haystack: &[u8], mut at: usize, any: bool) -> Option<Span> {
        let (trie, mut node, mut best) = (&*self.trie, ROOT, None::<Span>);
        loop {
            if best.is_some_and(|best| any || at - self.depth(node) > best.start) {
                return best;
            }
            if let Some(word) = (self.links.get(3 * node + 2) as usize).checked_sub(1) {
                let start = at - self.depth(word);
                if best.is_none_or(|best| start <= best.start) {
                    best = Some(Span {
                        start,
                        end: at,
                        pattern: usize::from(trie.winners.get(word)) - 1,
                    });
                }
            }
            let Some(&byte) = haystack.get(at) else {
                return best;
            };
            (node, at) = (self.advance(trie, node, byte), at + 1);
        }
    }
}

impl Test for AhoCorasick {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.search(haystack, at, true).map(|span| span.end)
    }
}

impl Search for AhoCorasick {
    fn find(&self, haystack: &[u8], at: usize) -> Option<Span> {
        self.search(haystack, at, false)
    }

    fn find_many(&self, haystack: &[u8], cursor: &mut Cursor, found: &mut [Span]) -> usize {
        cursor.find_one(haystack, found, |cursor| self.find(haystack, cursor.at))
    }
}

/// Reports every word that occurs, winner or not.
#[derive(Clone, Debug)]
pub struct AllWords {
    /// The automaton.
    pub automaton: Link<AhoCorasick>,
    /// For each node, the first entry of the list of words that end there, inherited ones last.
    pub heads: Packed<4>,
    /// Entries, each a pattern and the next entry. Entry 0 ends a list.
    pub entries: Packed<4>,
}

impl AllWords {
    /// The patterns of the words that end at `node`.
    #[inline(always)]
    pub(super) fn ending_at(&self, node: usize) -> impl Iterator<Item = usize> {
        let mut entry = self.heads.get(node) as usize;
        core::iter::from_fn(move || {
            let pattern = (entry != 0).then(|| self.entries.get(2 * entry))?;
            entry = self.entries.get(2 * entry + 1) as usize;
            Some(pattern as usize)
        })
    }
}

impl SetMatcher for AllWords {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let automaton = &*self.automaton;
        let mut report = |node: usize| {
            self.ending_at(node).for_each(|pattern| _ = matched.insert(pattern));
            node
        };
        let start = report(ROOT);
        haystack[at..]
            .iter()
            .fold(start, |node, &byte| report(automaton.advance(&automaton.trie, node, byte)));
    }
}
