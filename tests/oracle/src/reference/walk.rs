//! Depth-first search of a program's paths, in order of preference.

use super::look;
use super::program::{Program, Side, Step, StepId};
use regex_syntax::hir::{Class, LookSet};
use std::ops::{ControlFlow, Range};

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
    slots: Vec<Option<usize>>,
    tasks: Vec<Task>,
}

impl<'a> Walk<'a> {
    pub fn new(program: &'a Program, haystack: &'a [u8], origin: usize) -> Self {
        Walk {
            program,
            haystack,
            origin,
            seen: Vec::new(),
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
        self.tasks.push(Task::Visit(self.program.entry, start));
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

    fn first_visit(&mut self, id: StepId, at: usize) -> bool {
        let index = (at - self.origin) * self.program.steps.len() + id;
        if index >= self.seen.len() {
            self.seen.resize(index + 1, false);
        }
        !std::mem::replace(&mut self.seen[index], true)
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
