//! Keeps, of the occurrences that a scan offers in any order, what the caller asked for.

use crate::base::bits::Bits;
use crate::base::store::Packed;
use crate::roles::Span;
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) enum Goal<'a> {
    Any,
    EarliestEnd,
    Leftmost {
        longest: bool,
    },
    /// Every occurrence at the first start that has any.
    AllLeftmost,
    /// The leftmost occurrence of one word.
    Word(usize),
    /// The least word that occurs.
    FirstWord(&'a mut usize),
    All {
        matched: &'a mut Bits,
        repeats: &'a Packed<4>,
    },
}

pub(super) struct Found<'a> {
    goal: Goal<'a>,
    /// Its `pattern` is the index of the word.
    pub(super) best: Option<Span>,
    /// Under [`Goal::AllLeftmost`], all that start where it does.
    pub(super) ties: Vec<Span>,
    /// No occurrence matters that starts here or later.
    pub(super) bound: usize,
    /// Nor one that ends here or later.
    pub(super) end_bound: usize,
}

impl<'a> Found<'a> {
    pub(super) fn new(goal: Goal<'a>) -> Self {
        Found { goal, best: None, ties: Vec::new(), bound: usize::MAX, end_bound: usize::MAX }
    }

    /// Drops the best occurrence, and tells whether there was one.
    pub(super) fn forget(&mut self) -> bool {
        (self.bound, self.end_bound) = (usize::MAX, usize::MAX);
        self.ties.clear();
        self.best.take().is_some()
    }

    pub(super) fn offer(&mut self, start: usize, end: usize, mut word: usize) {
        if start >= self.bound || end >= self.end_bound {
            return;
        }
        match &mut self.goal {
            Goal::Any => (self.bound, self.end_bound) = (0, 0),
            Goal::EarliestEnd => (self.bound, self.end_bound) = (end, end),
            Goal::Leftmost { longest } => {
                let rank =
                    |start, end, word| (start, Reverse(if *longest { end } else { 0 }), word);
                let is_better =
                    |best: Span| rank(start, end, word) < rank(best.start, best.end, best.pattern);
                if !self.best.is_none_or(is_better) {
                    return;
                }
                self.bound = start + 1;
            }
            Goal::AllLeftmost => {
                self.ties.retain(|tie| tie.start == start);
                self.ties.push(Span { start, end, pattern: word });
                self.bound = start + 1;
            }
            Goal::Word(wanted) if *wanted == word => self.bound = start,
            Goal::Word(_) => return,
            Goal::FirstWord(first) => return **first = word.min(**first),
            Goal::All { matched, repeats } => {
                while matched.insert(word) && repeats.get(word) != 0 {
                    word = repeats.get(word) as usize;
                }
                return;
            }
        }
        self.best = Some(Span { start, end, pattern: word });
    }
}
