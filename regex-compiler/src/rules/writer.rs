//! Writes counted NFAs, from the end of a rule to its start.
//!
//! Each piece is written on top of what follows it, and is told the bytes with which that can
//! begin. Those become the guards that spare a backtracker most of its choices.

use super::classes::{Classes, needs_far_edge};
use super::cuts::Choice;
use crate::collections::sort_by_key;
use crate::expr::{Expr, Repeat, facts};
use regex_aot_runtime::automata::counted::classes::UnitClasses;
use regex_aot_runtime::automata::counted::{ClassRepeat, CountedNfa, Op, UNBOUNDED, Way};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Link;
use std::sync::Arc;

/// An instruction, and the bytes that can come next on a way from it to a match.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) address: u32,
    bytes: ByteSet,
}

pub(super) struct Writer {
    reversed: bool,
    words: Vec<u32>,
    first_words: Vec<u32>,
    first_counters: Vec<u32>,
    counters: u32,
    /// The addresses of the cuts of the current rule.
    cuts: Vec<u32>,
}

impl Writer {
    pub(super) fn new(reversed: bool) -> Writer {
        let (words, cuts) = (Vec::new(), Vec::new());
        Writer { reversed, words, first_words: vec![0], first_counters: vec![0], counters: 0, cuts }
    }

    /// Writes the next rule, and gives the address of each of its cuts.
    pub(super) fn add_rule(
        &mut self,
        rule: &Expr,
        cuts: Option<&Choice>,
        classes: &mut Classes<'_>,
    ) -> Vec<u32> {
        let accept = self.begin_rule();
        let entry = self.piece(rule, accept, cuts, classes);
        self.fall_into(entry);
        self.end_rule();
        std::mem::take(&mut self.cuts)
    }

    pub(super) fn begin_rule(&mut self) -> Entry {
        self.add(Op::Accept(self.first_words.len() as u32 - 1), ByteSet::ALL)
    }

    pub(super) fn end_rule(&mut self) {
        self.first_words.push(self.words.len() as u32);
        self.first_counters.push(self.counters);
    }

    pub(super) fn cells(&self) -> Vec<[u8; 4]> {
        self.words.iter().map(|word| word.to_le_bytes()).collect()
    }

    pub(super) fn finish(self, classes: &Link<UnitClasses>) -> Arc<CountedNfa> {
        Arc::new(CountedNfa {
            classes: classes.clone(),
            words: self.words[..].into(),
            first_words: self.first_words[..].into(),
            first_counters: self.first_counters[..].into(),
            reversed: self.reversed,
        })
    }

    fn add(&mut self, op: Op, bytes: ByteSet) -> Entry {
        op.append_to(&mut self.words);
        Entry { address: self.words.len() as u32 - 1, bytes }
    }

    /// Makes sure that the next instruction goes on to `next`.
    fn fall_into(&mut self, next: Entry) {
        if next.address as usize + 1 != self.words.len() {
            Op::Jump(next.address).append_to(&mut self.words);
        }
    }

    fn add_before(&mut self, op: Op, bytes: ByteSet, next: Entry) -> Entry {
        self.fall_into(next);
        self.add(op, bytes)
    }

    /// Writes `expr` on the way to `next`.
    pub(super) fn piece(
        &mut self,
        expr: &Expr,
        mut next: Entry,
        cuts: Option<&Choice>,
        classes: &mut Classes<'_>,
    ) -> Entry {
        let entry = match expr {
            Expr::Set(id) => {
                let set = classes.of_set(*id);
                self.add_before(Op::Unit(set.class), set.outer_bytes[self.reversed as usize], next)
            }
            Expr::Look(look) => {
                let bytes =
                    if needs_far_edge(*look, self.reversed) { ByteSet::EMPTY } else { next.bytes };
                self.add_before(Op::Assert(classes.of_look(*look)), bytes, next)
            }
            Expr::Concat(items) => {
                let mut done = 0;
                while done < items.len() {
                    let index = if self.reversed { done } else { items.len() - 1 - done };
                    let inside = match cuts {
                        Some(Choice::InItem(item, inside)) if *item == index => Some(&**inside),
                        _ => None,
                    };
                    next = self.piece(&items[index], next, inside, classes);
                    done += 1;
                }
                next
            }
            Expr::Alt(branches) => self.alternation(branches, next, cuts, classes),
            Expr::Repeat(repeat) => self.repeat(repeat, next, classes),
            Expr::Group(index, sub) => {
                let close = self.add_before(Op::Save(2 * index + 1), next.bytes, next);
                let inside = self.piece(sub, close, None, classes);
                self.add_before(Op::Save(2 * index), inside.bytes, inside)
            }
            Expr::Accept(_) => next,
            Expr::Around(_) | Expr::Atomic(_) | Expr::Reference(_) => {
                unreachable!("a rule with forms is not taken apart")
            }
        };
        if let Some(Choice::Here | Choice::AtStart) = cuts {
            self.cuts.push(entry.address);
        }
        entry
    }

    fn alternation(
        &mut self,
        branches: &[Expr],
        next: Entry,
        cuts: Option<&Choice>,
        classes: &mut Classes<'_>,
    ) -> Entry {
        let mut entries = Vec::with_capacity(branches.len());
        for (index, branch) in branches.iter().enumerate() {
            let inside = match cuts {
                Some(Choice::InBranches(inside)) => Some(&inside[index]),
                _ => None,
            };
            entries.push(self.piece(branch, next, inside, classes));
        }
        // Branches that cannot start alike may change places, and in order their guards can tell
        // the halves of a long list apart.
        if entries.len() > 4 && !branches.iter().any(facts::is_nullable) {
            let mut sorted = entries.clone();
            sort_by_key(&mut sorted, |entry| entry.bytes.bytes().next());
            let (mut seen, mut last) = (ByteSet::EMPTY, ByteSet::EMPTY);
            let is_safe = sorted.iter().all(|&Entry { bytes, .. }| {
                let is_apart = bytes == last || seen.intersection(bytes).is_empty();
                (seen, last) = (seen.union(bytes), bytes);
                is_apart
            });
            if is_safe {
                entries = sorted;
            }
        }
        self.any_of(&entries, next, classes)
    }

    /// A balanced tree of splits that leads to each of `entries`, the earlier preferred.
    fn any_of(&mut self, entries: &[Entry], next: Entry, classes: &mut Classes<'_>) -> Entry {
        match entries {
            [] => self.add_before(Op::Unit(classes.of_bytes(ByteSet::EMPTY)), ByteSet::EMPTY, next),
            [only] => *only,
            _ => {
                let (first, second) = entries.split_at(entries.len() / 2);
                let (first, second) =
                    (self.any_of(first, next, classes), self.any_of(second, next, classes));
                self.add(split(first, second, classes), first.bytes.union(second.bytes))
            }
        }
    }

    /// The shape is that of Thompson's construction, on which the groups of an empty round depend.
    fn repeat(&mut self, repeat: &Repeat, next: Entry, classes: &mut Classes<'_>) -> Entry {
        let &Repeat { ref sub, min, max, greedy } = repeat;
        if let Expr::Set(id) = *sub {
            let set = classes.of_set(id);
            let bytes = set.outer_bytes[self.reversed as usize];
            let passed = set.single_bytes.intersection(ByteSet(next.bytes.0.map(|word| !word)));
            let repeat = ClassRepeat {
                class: set.class,
                min,
                max: max.unwrap_or(UNBOUNDED),
                greedy,
                possessive: max == Some(min) || bytes.intersection(next.bytes).is_empty(),
                then: classes.of_bytes(next.bytes),
                passed: classes.of_bytes(passed),
                counters: self.counters,
            };
            self.counters += repeat.top_count() + 1;
            let bytes = if min == 0 { bytes.union(next.bytes) } else { bytes };
            return self.add_before(Op::Repeat(repeat), bytes, next);
        }
        let choice = |again: Entry, classes: &mut Classes<'_>| {
            let (first, second) = if greedy { (again, next) } else { (next, again) };
            (split(first, second, classes), again.bytes.union(next.bytes))
        };
        let (mut entry, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let (op, bytes) = choice(self.piece(sub, entry, None, classes), classes);
                entry = self.add(op, bytes);
            }
        } else {
            // The split after a round is rewritten once the round has an address.
            let (first_word, mut words) = (self.words.len(), Vec::new());
            let after_one = self.add(choice(next, classes).0, ByteSet::ALL);
            let (round, after_one) = (self.piece(sub, after_one, None, classes), after_one.address);
            let (op, bytes) = choice(round, classes);
            op.append_to(&mut words);
            self.words[first_word..][..words.len()].copy_from_slice(&words);
            (entry, copies) = match min {
                0 if facts::is_nullable(sub) => (self.add(op, bytes), 0),
                0 => (Entry { address: after_one, bytes }, 0),
                _ => (round, min - 1),
            };
        }
        (0..copies).fold(entry, |next, _| self.piece(sub, next, None, classes))
    }
}

fn split(first: Entry, second: Entry, classes: &mut Classes<'_>) -> Op {
    let mut way =
        |entry: Entry| Way { target: entry.address, guard: classes.of_bytes(entry.bytes) };
    Op::Split(way(first), way(second))
}
