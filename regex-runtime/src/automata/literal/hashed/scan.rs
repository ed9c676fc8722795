//! Finds the occurrences of words in a text, which is the haystack or a folded window of it.

use super::edges::{Edges, is_word_byte};
use super::filter::{GOES_ON, Level};
use super::found::Found;
use super::table::{Prefixes, finish, load};
use super::{GRAM_LEN, HashedWords, MAX_HASHED_LEN};
use crate::automata::literal::aho_corasick::{AllWords, ROOT};
use crate::base::steps;

/// The bytes after a match that assertions may look at: one character, or CR LF.
const LOOK_AHEAD: usize = 4;

struct Scan<'s, 'g> {
    words: &'s HashedWords,
    edges: Option<&'s Edges>,
    text: &'s [u8],
    /// Whether the text ends where the haystack does.
    is_last: bool,
    found: &'s mut Found<'g>,
    /// The first start that the text is too short to decide.
    undecided: usize,
    /// The first start that has not been searched for long words.
    long_from: usize,
}

impl HashedWords {
    /// The most bytes that an attempt reads, unless it is for a long word.
    pub(super) fn reach(&self) -> usize {
        self.max_len.min(MAX_HASHED_LEN + 1) + LOOK_AHEAD
    }

    /// Offers `found` the occurrences from `at` that matter to it, and returns the first start that
    /// needs more of the haystack than `text`.
    pub(super) fn scan(&self, text: &[u8], at: usize, is_last: bool, found: &mut Found) -> usize {
        let undecided = match is_last {
            true => text.len() + 1,
            false => text.len().saturating_sub(self.reach()).max(at),
        };
        let edges = self.edges.as_deref();
        let mut scan = Scan { words: self, edges, text, is_last, found, undecided, long_from: 0 };
        match edges {
            Some(edges) if edges.whole_lines => scan.lines(edges, at),
            _ if self.stride > 1 => scan.samples(at),
            _ => scan.every_start(at),
        }
        scan.undecided
    }

    /// The facts of `level`, whose heads are no longer than a gram, about the start of `gram`.
    #[inline(always)]
    fn facts(&self, level: &Level, gram: u64) -> u64 {
        level.facts_of(finish(self.table.seed, gram, level.depth))
    }

    /// The first of the places `at`, `at + stride`, … below `end` that may hold a gram of a word.
    #[inline(never)]
    fn next_sample(&self, text: &[u8], mut at: usize, end: usize) -> usize {
        while at < end
            && self.grams.facts_of(finish(self.table.seed, load(text, at), GRAM_LEN)) == 0
        {
            steps::count(1);
            at += self.stride;
        }
        at
    }

    /// The first place from `at` and below `end` where a word that is not empty may start.
    fn next_start(&self, text: &[u8], at: usize, end: usize) -> usize {
        let grams = &self.grams;
        // With a fixed number of filters, what each needs stays in registers.
        match (&self.short[..], grams.facts != 0) {
            ([], _) => self.next_sample(text, at, end),
            ([a], false) => self.next_head([a], text, at, end),
            ([a], true) => self.next_head([a, grams], text, at, end),
            ([a, b], false) => self.next_head([a, b], text, at, end),
            ([a, b], true) => self.next_head([a, b, grams], text, at, end),
            ([a, b, c, ..], _) => self.next_head([a, b, c, grams], text, at, end),
        }
    }

    #[inline(never)]
    fn next_head<const N: usize>(
        &self,
        levels: [&Level; N],
        text: &[u8],
        mut at: usize,
        end: usize,
    ) -> usize {
        let whole_words = self.edges.as_ref().is_some_and(|edges| edges.whole_words);
        while at < end {
            steps::count(1);
            if !(whole_words && text[..at].last().is_some_and(|&byte| is_word_byte(byte))) {
                let gram = load(text, at);
                if levels.iter().fold(0, |facts, level| facts | self.facts(level, gram)) != 0 {
                    break;
                }
            }
            at += 1;
        }
        at
    }
}

impl Scan<'_, '_> {
    /// The first start that is not to be tried.
    fn end(&self) -> usize {
        self.undecided.min(self.found.bound)
    }

    fn every_start(&mut self, mut at: usize) {
        loop {
            if self.words.empty.is_none() {
                at = self.words.next_start(self.text, at, self.end());
            }
            if at >= self.end() {
                return;
            }
            self.attempt(at);
            at += 1;
        }
    }

    /// Every word has a gram at each of `stride` offsets, so one of them is sampled.
    fn samples(&mut self, at: usize) {
        let stride = self.words.stride;
        let mut sample = at + stride - 1;
        loop {
            let end = (self.end() + stride - 1).min(self.text.len());
            sample = self.words.next_sample(self.text, sample, end);
            if sample >= end {
                return;
            }
            (sample + 1 - stride..(sample + 1).min(self.end()))
                .for_each(|start| self.attempt(start));
            sample += stride;
        }
    }

    /// Looks up each line as a whole.
    fn lines(&mut self, edges: &Edges, mut start: usize) {
        let (text, words) = (self.text, self.words);
        while start <= text.len() && start < self.found.bound {
            let stop = edges.terminator.and_then(|byte| memchr::memchr(byte, &text[start..]));
            let line = &text[start..start + stop.unwrap_or(text.len() - start)];
            steps::count(1 + stop.unwrap_or(0) / 8);
            if stop.is_none() && !self.is_last {
                let may_be_word = line.len() <= words.max_len + 1 && self.may_start(start);
                let next_line = if edges.terminator.is_some() { text.len() } else { usize::MAX };
                self.undecided = if may_be_word { start } else { next_line };
                return;
            }
            match line.strip_suffix(b"\r").filter(|_| edges.crlf && stop.is_some()).unwrap_or(line)
            {
                [] => self.offer_empty(start),
                line if line.len() <= words.max_len && self.may_start(start) => {
                    let hash = Prefixes::new(words.table.seed, line).hash(line.len());
                    if let Some(word) = words.table.find(line, hash) {
                        self.found.offer(start, start + line.len(), word);
                    }
                }
                _ => {}
            }
            start += line.len() + 1;
        }
        self.undecided = start;
    }

    fn may_start(&self, at: usize) -> bool {
        self.edges.is_none_or(|edges| edges.hold(edges.start, self.text, at))
    }

    fn may_end(&self, at: usize) -> bool {
        self.edges.is_none_or(|edges| edges.hold(edges.end, self.text, at))
    }

    fn offer_empty(&mut self, at: usize) {
        let fits = || self.edges.is_none_or(|edges| edges.hold(edges.empty, self.text, at));
        if let Some(word) = self.words.empty.filter(|_| fits()) {
            self.found.offer(at, at, word as usize);
        }
    }

    /// Offers the words that stand at `start`.
    fn attempt(&mut self, start: usize) {
        let (words, rest) = (self.words, &self.text[start..]);
        steps::count(1);
        self.offer_empty(start);
        let gram = load(rest, 0);
        let has_gram = words.facts(&words.grams, gram) != 0;
        if (words.short.is_empty() && !has_gram) || !self.may_start(start) {
            return;
        }
        let mut prefixes = Prefixes::new(words.table.seed, rest);
        for level in words.short.iter() {
            self.look_up(start, level.depth, words.facts(level, gram), &mut prefixes);
        }
        let mut goes_on = has_gram;
        for level in words.levels.iter() {
            if !goes_on || level.depth > rest.len() {
                return;
            }
            let facts = level.facts_of(prefixes.hash(level.depth));
            self.look_up(start, level.depth, facts & !(1 << GOES_ON), &mut prefixes);
            goes_on = facts >> GOES_ON != 0;
        }
        if let Some(long) = words.long.as_ref().filter(|_| goes_on && start >= self.long_from) {
            self.follow_long_words(long, start);
        }
    }

    /// Offers the words at `start` that are longer than `depth` by a member of `lengths`.
    #[inline(always)]
    fn look_up(&mut self, start: usize, depth: usize, mut lengths: u64, prefixes: &mut Prefixes) {
        while lengths != 0 {
            let len = depth + lengths.trailing_zeros() as usize;
            let end = start + len;
            if end > self.text.len() || end >= self.found.end_bound {
                return;
            }
            if self.may_end(end) {
                let word = self.words.table.find(&self.text[start..end], prefixes.hash(len));
                word.into_iter().for_each(|word| self.found.offer(start, end, word));
            }
            lengths &= lengths - 1;
        }
    }

    /// Runs Aho-Corasick from `start`, until no attempt is under way that has read the head of a long
    /// word. What it has read is then read again for at most the length of a head.
    #[cold]
    fn follow_long_words(&mut self, long: &AllWords, start: usize) {
        let automaton = &*long.automaton;
        let end = if self.is_last { self.text.len() } else { self.text.len() - LOOK_AHEAD };
        let (mut node, mut at) = (ROOT, start);
        while at < end {
            (node, at) = (automaton.advance(&automaton.trie, node, self.text[at]), at + 1);
            for word in long.ending_at(node) {
                let start = at - self.words.table.word(word).len();
                if self.may_start(start) && self.may_end(at) {
                    self.found.offer(start, at, word);
                }
            }
            let depth = automaton.depth(node);
            self.long_from = at - depth;
            let is_shallow = self.long_from > start && depth <= MAX_HASHED_LEN;
            if is_shallow || self.long_from >= self.found.bound || at >= self.found.end_bound {
                self.long_from = self.long_from.max(start + 1);
                return;
            }
        }
        if !self.is_last {
            self.undecided = self.undecided.min(self.long_from.max(start));
        }
        self.long_from = usize::MAX;
    }
}
