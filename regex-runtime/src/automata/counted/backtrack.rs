//! Plain backtracking, which is the quickest way through a rule that has few real choices.
//!
//! It remembers nothing, so it gives up once it has taken too many steps for the bytes that it has
//! seen, or has too many choices open. A loop that reads nothing ends in the same way. Any answer
//! that it does reach is that of the simulation, which differs only in leaving out such loops and
//! ways that have already failed.

use super::classes::{Class, UnitClasses, peek};
use super::{Attempt, ClassRepeat, CountedNfa, Op, Outcome, UNBOUNDED, Wanted};
use crate::base::{steps, utf8};
use crate::roles::ABSENT;

/// The most choices that may be open. Each is a frame on the stack.
const MAX_DEPTH: usize = 64;

/// The steps allowed to any attempt, and those for each byte up to the furthest that it has seen.
const FIRST_STEPS: usize = 2048;
const STEPS_PER_BYTE: usize = 64;

struct Backtracker<'a, const BACK: bool> {
    words: &'a [[u8; 4]],
    classes: &'a UnitClasses,
    attempt: &'a Attempt<'a>,
    slots: &'a mut [usize],
    outcome: Outcome,
    steps: usize,
    allowed_steps: usize,
    gave_up: bool,
}

/// The outcome of `attempt`, unless it gives up.
#[inline(always)]
pub(super) fn run<const BACK: bool>(
    nfa: &CountedNfa,
    attempt: &Attempt<'_>,
    slots: &mut [usize],
    taken: &mut usize,
) -> Option<Outcome> {
    let mut backtracker = Backtracker::<BACK> {
        words: nfa.words.cells(),
        classes: &nfa.classes,
        attempt,
        slots,
        outcome: Outcome { end: ABSENT, saw_bound: false },
        steps: 0,
        allowed_steps: FIRST_STEPS,
        gave_up: false,
    };
    backtracker.explore(attempt.address, attempt.at, 0);
    steps::count(backtracker.steps);
    *taken += backtracker.steps;
    (!backtracker.gave_up).then_some(backtracker.outcome)
}

impl<const BACK: bool> Backtracker<'_, BACK> {
    /// Tries every way on from `address` and `at`, and tells whether the attempt is over.
    fn explore(&mut self, mut address: usize, mut at: usize, depth: usize) -> bool {
        let Attempt { haystack, bound, wanted, .. } = *self.attempt;
        let (words, classes) = (self.words, self.classes);
        loop {
            self.steps += 1;
            match Op::at(words, address) {
                Op::Unit(_) => match self.read_units(address, at) {
                    Some(next) => (address, at) = next,
                    None => return false,
                },
                Op::Repeat(repeat) => {
                    let (class, then) = (classes.get(repeat.class), classes.get(repeat.then));
                    let min = repeat.min as usize;
                    let max =
                        if repeat.max == UNBOUNDED { usize::MAX } else { repeat.max as usize };
                    let (shortest, count) =
                        self.read_run(class, at, if repeat.possessive { max } else { min });
                    if count < min {
                        return false;
                    }
                    (address, at) = (address - ClassRepeat::WORDS, shortest);
                    if repeat.possessive {
                        continue;
                    } else if self.must_give_up(at, depth) {
                        return true;
                    } else if BACK || !repeat.greedy || wanted == Wanted::Any {
                        return self.try_ever_longer(&repeat, max - min, address, at, depth);
                    }
                    at = self.read_run(class, at, max - min).0;
                    self.allow_for(at);
                    while at > shortest {
                        if self.passes(then, at) && self.branch(address, at, depth) {
                            return true;
                        }
                        at = match classes.get(repeat.passed).span::<true>(
                            haystack,
                            at,
                            shortest,
                            usize::MAX,
                        ) {
                            passed if at - passed == shortest => shortest,
                            passed if class.has(haystack[at - passed - 1]) => at - passed - 1,
                            passed => utf8::last_start(haystack, at - passed),
                        };
                    }
                }
                Op::Split(first, second) => {
                    if self.must_give_up(at, depth) {
                        return true;
                    }
                    address = second.target as usize;
                    if self.passes(classes.get(first.guard), at) {
                        if !self.passes(classes.get(second.guard), at) {
                            address = first.target as usize;
                        } else if self.branch(first.target as usize, at, depth) {
                            return true;
                        }
                    }
                }
                Op::Jump(target) => address = target as usize,
                Op::Assert(look) if classes.holds(look, haystack, at) => address -= 1,
                Op::Assert(_) => {
                    self.outcome.saw_bound |= at == bound;
                    return false;
                }
                Op::Save(slot) => {
                    // Outside any choice, nothing comes back to need the old value.
                    let old = core::mem::replace(&mut self.slots[slot as usize], at);
                    address -= 1;
                    if depth > 0 {
                        if self.must_give_up(at, depth) || self.explore(address, at, depth + 1) {
                            return true;
                        }
                        self.slots[slot as usize] = old;
                        return false;
                    }
                }
                Op::Accept(_) => return self.accept(at, at == bound, wanted),
            }
        }
    }

    #[inline(always)]
    fn accept(&mut self, at: usize, is_at_bound: bool, wanted: Wanted) -> bool {
        let is_final = is_at_bound || matches!(wanted, Wanted::Any | Wanted::Preferred);
        let is_further = self.outcome.end == ABSENT || (at < self.outcome.end) == BACK;
        if is_final || (wanted == Wanted::Furthest && is_further) {
            self.outcome.end = at;
        }
        is_final
    }

    #[inline(always)]
    fn read(&mut self, class: Class<'_>, at: usize) -> Option<usize> {
        if at == self.attempt.bound {
            self.outcome.saw_bound = true;
            return None;
        }
        self.classes.read::<BACK>(class, self.attempt.haystack, at, self.attempt.bound)
    }

    /// Runs the instructions from `address` for as long as they read single units.
    #[inline(always)]
    fn read_units(&mut self, mut address: usize, mut at: usize) -> Option<(usize, usize)> {
        while let Some(class) = Op::unit_at(self.words, address) {
            self.steps += 1;
            (address, at) = (address - 1, self.read(self.classes.get(class), at)?);
        }
        Some((address, at))
    }

    /// Reads up to `most` units of `class`, and gives the position after them and their number.
    #[inline(always)]
    fn read_run(&mut self, class: Class<'_>, mut at: usize, most: usize) -> (usize, usize) {
        let mut count = 0;
        while count < most {
            count += self.skip(class, &mut at, most - count);
            let Some(next) = self.read(class, at).filter(|_| count < most) else { break };
            (at, count) = (next, count + 1);
        }
        self.steps += count;
        (at, count)
    }

    /// Moves `at` over up to `most` bytes that are members of `class` by themselves, and counts them.
    #[inline(always)]
    fn skip(&self, class: Class<'_>, at: &mut usize, most: usize) -> usize {
        let len = class.span::<BACK>(self.attempt.haystack, *at, self.attempt.bound, most);
        *at = if BACK { *at - len } else { *at + len };
        len
    }

    /// Goes on at `address` after each further unit of `repeat`, of which there may be `more`.
    #[inline(always)]
    fn try_ever_longer(
        &mut self,
        repeat: &ClassRepeat,
        mut more: usize,
        address: usize,
        mut at: usize,
        depth: usize,
    ) -> bool {
        let classes = self.classes;
        loop {
            let skipped = self.skip(classes.get(repeat.passed), &mut at, more);
            (more, self.steps) = (more - skipped, self.steps + skipped + 1);
            if self.passes(classes.get(repeat.then), at) && self.branch(address, at, depth) {
                return true;
            }
            let Some(next) = self.read(classes.get(repeat.class), at).filter(|_| more > 0) else {
                self.allow_for(at);
                return false;
            };
            (at, more) = (next, more - 1);
        }
    }

    /// Tries one side of a choice. Most fail within a few units, and so need no call.
    #[inline(always)]
    fn branch(&mut self, address: usize, at: usize, depth: usize) -> bool {
        self.read_units(address, at)
            .is_some_and(|(address, at)| self.explore(address, at, depth + 1))
    }

    #[inline(always)]
    fn passes(&self, guard: Class<'_>, at: usize) -> bool {
        peek::<BACK>(self.attempt.haystack, at, self.attempt.bound)
            .is_none_or(|byte| guard.has(byte))
    }

    #[inline(always)]
    fn allow_for(&mut self, at: usize) {
        let earned = at.abs_diff(self.attempt.at).saturating_mul(STEPS_PER_BYTE);
        self.allowed_steps = self.allowed_steps.max(earned.saturating_add(FIRST_STEPS));
    }

    #[inline(always)]
    fn must_give_up(&mut self, at: usize, depth: usize) -> bool {
        if self.steps <= self.allowed_steps && depth < MAX_DEPTH {
            return false;
        }
        self.allow_for(at);
        self.gave_up = self.steps > self.allowed_steps || depth >= MAX_DEPTH;
        self.gave_up
    }
}
