//! Depth-first search of a program's paths, in order of preference.

use super::look;
use super::program::{Program, Side, Step, StepId};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, LookSet};
use std::collections::HashSet;
use std::ops::{ControlFlow, Range};

type Slots = Vec<Option<usize>>;

type Report<'a> = dyn FnMut(usize, usize, &[Option<usize>]) -> ControlFlow<()> + 'a;

enum Task {
    Visit(StepId, usize),
    Restore(usize, Option<usize>),
}

/// One search. No step is taken twice at one offset: whatever follows from there was seen the
/// first time, by a path that is preferred. That also ends a loop whose body matched nothing.
pub(super) struct Walk<'a> {
    program: &'a Program,
    haystack: &'a [u8],
    origin: usize,
    /// A row of steps for each offset from `origin` on.
    seen: Vec<bool>,
    /// In place of `seen`, where what follows also depends on the groups that are referred to.
    seen_with_groups: HashSet<(StepId, usize, Slots)>,
    entry: StepId,
    slots: Slots,
    tasks: Vec<Task>,
}

impl<'a> Walk<'a> {
    pub fn new(program: &'a Program, haystack: &'a [u8], origin: usize) -> Self {
        Walk {
            program,
            haystack,
            origin,
            seen: Vec::new(),
            seen_with_groups: HashSet::new(),
            entry: program.entry,
            slots: vec![None; program.slots],
            tasks: Vec::new(),
        }
    }

    /// Reports the pattern, end and slots of the matches at `start`, with `window` as the haystack.
    pub fn from(
        &mut self,
        start: usize,
        window: Range<usize>,
        mut report: impl FnMut(usize, usize, &[Option<usize>]) -> ControlFlow<()>,
    ) {
        self.explore(start, window, &mut report);
    }

    fn explore(&mut self, start: usize, window: Range<usize>, report: &mut Report<'_>) {
        self.tasks.push(Task::Visit(self.entry, start));
        while let Some(task) = self.tasks.pop() {
            let (id, at) = match task {
                Task::Visit(id, at) if self.first_visit(id, at) => (id, at),
                Task::Visit(..) => continue,
                Task::Restore(slot, value) => {
                    self.slots[slot] = value;
                    continue;
                }
            };
            let (before, after) = self.haystack[window.clone()].split_at(at - window.start);
            // Decoding backwards from a stray continuation byte takes no notice of line starts.
            let all_before = &self.haystack[..at];
            let (taken, next) = match &self.program.steps[id] {
                Step::Literal(text, next) => (after.starts_with(text).then_some(text.len()), next),
                Step::Class(class, next) => (member_len(class, after), next),
                Step::Look(look, next) if LookSet::singleton(*look).contains_word() => {
                    (look::holds(*look, all_before, after).then_some(0), next)
                }
                Step::Look(look, next) => (look::holds(*look, before, after).then_some(0), next),
                Step::NoWord { side, nullable, next } => {
                    let word = |side| look::word_on(side, self.program.unicode, all_before, after);
                    let amid_invalid = word(Side::Before).or(word(Side::After)).is_none();
                    let holds = word(*side) != Some(true) && !(*nullable && amid_invalid);
                    (holds.then_some(0), next)
                }
                Step::Save(slot, next) => {
                    let old = self.slots[*slot].replace(at);
                    self.tasks.push(Task::Restore(*slot, old));
                    (Some(0), next)
                }
                Step::Around { branches, behind, negated, next } => {
                    let starts = if *behind { window.start } else { at }..at + 1;
                    let found = branches.iter().find_map(|&branch| {
                        self.inner_match(branch, starts.clone(), &window, behind.then_some(at))
                    });
                    let holds = found.is_some() != *negated;
                    found.filter(|_| holds).inspect(|(_, slots)| self.adopt(slots));
                    (holds.then_some(0), next)
                }
                Step::Atomic(body, next) => {
                    let found = self.inner_match(*body, at..at + 1, &window, None);
                    (found.inspect(|(_, slots)| self.adopt(slots)).map(|(end, _)| end - at), next)
                }
                Step::Reference { group, letter, next } => {
                    let held = self.slots[2 * group].zip(self.slots[2 * group + 1]);
                    (
                        held.and_then(|(from, to)| {
                            same_len(&self.haystack[from..to], after, letter)
                        }),
                        next,
                    )
                }
                Step::Fork(choices) => {
                    let visits = choices.iter().rev().map(|&next| Task::Visit(next, at));
                    self.tasks.extend(visits);
                    continue;
                }
                Step::Match(pattern) => match report(*pattern, at, &self.slots) {
                    ControlFlow::Continue(()) => continue,
                    ControlFlow::Break(()) => return,
                },
            };
            self.tasks.extend(taken.map(|len| Task::Visit(*next, at + len)));
        }
    }

    /// The end and slots of the first match of the steps at `entry`, from one of `starts`, and at
    /// the given `end` if there is one.
    fn inner_match(
        &self,
        entry: StepId,
        starts: Range<usize>,
        window: &Range<usize>,
        end: Option<usize>,
    ) -> Option<(usize, Slots)> {
        let mut walk = Walk {
            entry,
            slots: self.slots.clone(),
            ..Walk::new(self.program, self.haystack, starts.start)
        };
        starts.rev().find_map(|start| {
            let mut found = None;
            walk.explore(start, window.clone(), &mut |_, at, slots| {
                found = end.is_none_or(|end| end == at).then(|| (at, slots.to_vec()));
                if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            found
        })
    }

    /// Takes over the slots of an inner match, until the path is given up.
    fn adopt(&mut self, slots: &Slots) {
        for (slot, &value) in slots.iter().enumerate() {
            self.tasks.push(Task::Restore(slot, std::mem::replace(&mut self.slots[slot], value)));
        }
    }

    fn first_visit(&mut self, id: StepId, at: usize) -> bool {
        let referenced = self.program.referenced_at(id);
        if !referenced.is_empty() {
            let slots = |&group: &usize| [self.slots[2 * group], self.slots[2 * group + 1]];
            let held = referenced.iter().flat_map(slots).collect();
            return self.seen_with_groups.insert((id, at, held));
        }
        let index = (at - self.origin) * self.program.steps.len() + id;
        if index >= self.seen.len() {
            self.seen.resize(index + 1, false);
        }
        !std::mem::replace(&mut self.seen[index], true)
    }
}

/// The length of the start of `text` that is `held` again. Case is ignored as it is in `letter`.
fn same_len(held: &[u8], text: &[u8], letter: &Hir) -> Option<usize> {
    match letter.kind() {
        HirKind::Literal(_) => text.starts_with(held).then_some(held.len()),
        HirKind::Class(Class::Bytes(_)) => {
            text.get(..held.len())?.eq_ignore_ascii_case(held).then_some(held.len())
        }
        _ => held.utf8_chunks().try_fold(0, |mut len, chunk| {
            for c in chunk.valid().chars() {
                let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                cases.case_fold_simple();
                len += member_len(&Class::Unicode(cases), &text[len..])?;
            }
            let is_same = text[len..].starts_with(chunk.invalid());
            is_same.then_some(len + chunk.invalid().len())
        }),
    }
}

/// The length of the member of `class` that `text` starts with.
fn member_len(class: &Class, text: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = text.first()?;
            let mut ranges = class.iter().map(|range| range.start()..=range.end());
            ranges.any(|range| range.contains(byte)).then_some(1)
        }
        Class::Unicode(class) => {
            let c = look::first_char(text)?;
            let index = class.ranges().partition_point(|range| range.end() < c);
            (class.ranges().get(index)?.start() <= c).then_some(c.len_utf8())
        }
    }
}
