//! NFAs in which a repeated class is one instruction with a counter.
//!
//! `[^;]{1,100}` takes six words here, and two hundred states in a Thompson NFA. The NFAs of all
//! the rules of a set lie in one table, so a rule costs a program neither an item nor a pointer.
//!
//! A table is written from the end of a rule to its start, so the instruction that follows another
//! lies *below* it.

mod backtrack;
pub mod classes;
pub(crate) mod simulation;

use crate::base::store::{Link, Packed};
use crate::roles::ABSENT;
use classes::UnitClasses;
use core::ops::Range;

/// The `max` of a [`ClassRepeat`] that has none.
pub const UNBOUNDED: u32 = u32::MAX;

/// A class, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassRepeat {
    /// The class.
    pub class: u32,
    /// The fewest times.
    pub min: u32,
    /// The most times, or [`UNBOUNDED`].
    pub max: u32,
    /// Whether more is preferred.
    pub greedy: bool,
    /// Whether only the longest run can be followed by the rest of the rule.
    pub possessive: bool,
    /// The guard of what follows.
    pub then: u32,
    /// The bytes that are members by themselves, and that the guard does not hold.
    pub passed: u32,
    /// The first of its counters. It has one for each count that matters.
    pub counters: u32,
}

impl ClassRepeat {
    /// The words that it takes.
    pub const WORDS: usize = 6;

    /// The highest count that differs from those above it.
    #[inline(always)]
    pub const fn top_count(&self) -> u32 {
        if self.max == UNBOUNDED { self.min } else { self.max }
    }
}

/// One way on from a split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    /// The instruction.
    pub target: u32,
    /// A class that holds the next byte, if there is one and this way leads to a match.
    pub guard: u32,
}

/// An instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Reads a unit of this class.
    Unit(u32),
    /// Reads a run.
    Repeat(ClassRepeat),
    /// Goes both ways, preferring the first.
    Split(Way, Way),
    /// Goes to this instruction.
    Jump(u32),
    /// Goes on if the assertion with this index holds.
    Assert(u32),
    /// Records the position in this slot.
    Save(u32),
    /// Accepts this rule.
    Accept(u32),
}

impl Op {
    /// Appends the instruction to `words`. Its address is that of the last word.
    #[cfg(feature = "owned")]
    pub fn append_to(self, words: &mut alloc::vec::Vec<u32>) {
        let (tag, argument) = match self {
            Op::Unit(class) => (0, class),
            Op::Repeat(ClassRepeat {
                class,
                min,
                max,
                greedy,
                possessive,
                then,
                passed,
                counters,
            }) => {
                words.extend_from_slice(&[counters, passed, then, max, min]);
                (1, class << 2 | u32::from(possessive) << 1 | u32::from(greedy))
            }
            Op::Split(first, second) => {
                words.extend_from_slice(&[second.target, second.guard, first.target]);
                (2, first.guard)
            }
            Op::Jump(target) => (3, target),
            Op::Assert(look) => (4, look),
            Op::Save(slot) => (5, slot),
            Op::Accept(rule) => (6, rule),
        };
        words.push(argument << 3 | tag);
    }

    /// The class of the instruction at `address`, if that is a [`Op::Unit`].
    #[inline(always)]
    fn unit_at(words: &[[u8; 4]], address: usize) -> Option<u32> {
        let word = u32::from_le_bytes(words[address]);
        (word & 7 == 0).then_some(word >> 3)
    }

    /// The instruction at `address`.
    #[inline(always)]
    pub fn at(words: &[[u8; 4]], address: usize) -> Op {
        let word = |below: usize| u32::from_le_bytes(words[address - below]);
        let (tag, argument) = (word(0) & 7, word(0) >> 3);
        match tag {
            0 => Op::Unit(argument),
            1 => Op::Repeat(ClassRepeat {
                class: argument >> 2,
                greedy: argument & 1 != 0,
                possessive: argument & 2 != 0,
                min: word(1),
                max: word(2),
                then: word(3),
                passed: word(4),
                counters: word(5),
            }),
            2 => Op::Split(
                Way { target: word(1), guard: argument },
                Way { target: word(3), guard: word(2) },
            ),
            3 => Op::Jump(argument),
            4 => Op::Assert(argument),
            5 => Op::Save(argument),
            _ => Op::Accept(argument),
        }
    }
}

/// The NFAs of some rules, all read in one direction.
#[derive(Clone, Debug)]
pub struct CountedNfa {
    /// The classes and assertions that they name.
    pub classes: Link<UnitClasses>,
    /// The instructions. A rule begins with the last of its own.
    pub words: Packed<4>,
    /// Where the words of each rule start, and where the last end.
    pub first_words: Packed<4>,
    /// The same for counters.
    pub first_counters: Packed<4>,
    /// Whether they read the haystack backwards.
    pub reversed: bool,
}

/// Which of the ends of an attempt is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    Preferred,
    Furthest,
    /// Only the bound.
    Bound,
}

/// One run of a rule, or of the rest of one.
#[derive(Clone, Copy)]
pub(crate) struct Attempt<'h> {
    pub(crate) haystack: &'h [u8],
    pub(crate) rule: usize,
    /// The first instruction.
    pub(crate) address: usize,
    pub(crate) at: usize,
    /// The position past which it reads nothing.
    pub(crate) bound: usize,
    pub(crate) wanted: Wanted,
}

struct Outcome {
    /// Where the attempt ended, or [`ABSENT`].
    end: usize,
    /// Whether it tried to read or assert anything at its bound.
    saw_bound: bool,
}

impl CountedNfa {
    /// How many rules there are.
    #[inline]
    pub(crate) fn rules(&self) -> usize {
        self.first_words.cells().len() - 1
    }

    /// The first instruction of `rule`.
    #[inline]
    pub(crate) fn entry(&self, rule: usize) -> usize {
        self.first_words.get(rule + 1) as usize - 1
    }

    /// Where `attempt` ends, if it succeeds; it then has written the slots of its groups. Adds the
    /// steps that it took to `steps`.
    ///
    /// Backtracking goes first, for a number of steps in proportion to the bytes that it has seen.
    /// So an attempt is linear, like the simulation that takes over.
    #[inline]
    pub(crate) fn attempt(
        &self,
        attempt: &Attempt<'_>,
        slots: &mut [usize],
        steps: &mut usize,
    ) -> Option<usize> {
        let end = self.run(attempt, slots, steps).end;
        (end != ABSENT).then_some(end)
    }

    /// Whether the outcome of `attempt` may depend on what lies at its bound.
    pub(crate) fn comes_to_bound(&self, attempt: &Attempt<'_>, steps: &mut usize) -> bool {
        let outcome = self.run(attempt, &mut [], steps);
        outcome.saw_bound || outcome.end == attempt.bound
    }

    #[inline]
    fn run(&self, attempt: &Attempt<'_>, slots: &mut [usize], steps: &mut usize) -> Outcome {
        let outcome = match self.reversed {
            true => backtrack::run::<true>(self, attempt, slots, steps),
            false => backtrack::run::<false>(self, attempt, slots, steps),
        };
        outcome.unwrap_or_else(|| simulation::attempt(self, attempt, slots, steps))
    }

    fn words_of(&self, rules: &Range<usize>) -> Range<usize> {
        self.first_words.get(rules.start) as usize..self.first_words.get(rules.end) as usize
    }

    fn counters_of(&self, rules: &Range<usize>) -> Range<usize> {
        self.first_counters.get(rules.start) as usize..self.first_counters.get(rules.end) as usize
    }
}
