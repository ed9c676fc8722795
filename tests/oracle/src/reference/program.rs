//! A pattern as a graph of steps.

use crate::forms::{self, Form, is_nullable};
use crate::{Flag, Spec};
use regex_syntax::hir::{Capture, Class, Hir, HirKind, Look, LookSet, Repetition};

pub(super) type StepId = usize;

pub(super) enum Step {
    Literal(Box<[u8]>, StepId),
    Class(Class, StepId),
    Look(Look, StepId),
    /// Holds unless a word character lies on `side`. Around a pattern that can match nothing, it
    /// also fails between two invalid bytes, which is how the inside of a character looks.
    NoWord {
        side: Side,
        nullable: bool,
        next: StepId,
    },
    /// Records the offset in a slot; group `n` has the slots `2n` and `2n + 1`.
    Save(usize, StepId),
    /// Tries each in order.
    Fork(Vec<StepId>),
    /// The pattern with this index has matched.
    Match(usize),
    /// Holds if one of `branches` matches from here, or if `behind` up to here.
    Around {
        branches: Vec<StepId>,
        behind: bool,
        negated: bool,
        next: StepId,
    },
    /// Takes the first match of the steps from the first id.
    Atomic(StepId, StepId),
    /// Reads what the group holds. `letter` is what the flags there make of a `k`.
    Reference {
        group: usize,
        letter: Hir,
        next: StepId,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Before,
    After,
}

pub(super) struct Program {
    pub steps: Vec<Step>,
    pub entry: StepId,
    pub slots: usize,
    pub unicode: bool,
    /// For each pattern, its first step and the groups that its backreferences name.
    referenced: Vec<(StepId, Vec<usize>)>,
    /// The real groups of the pattern being added, if it has others that stand for forms.
    groups: Vec<Capture>,
    within_lines: bool,
}

impl Program {
    pub fn new(spec: &Spec) -> Option<Program> {
        let mut program = Program {
            steps: Vec::new(),
            entry: 0,
            slots: 2,
            referenced: Vec::new(),
            groups: Vec::new(),
            unicode: !spec.has(Flag::NoUnicode),
            within_lines: spec.has(Flag::WithinLines),
        };
        let mut entries = Vec::new();
        for (index, hir) in spec.parse()?.iter().enumerate() {
            let has_forms = forms::any(hir, &mut |hir| forms::form_of(hir).is_some());
            program.groups =
                forms::groups(hir).into_iter().filter(|_| has_forms).cloned().collect();
            program.referenced.push((program.steps.len(), Vec::new()));
            let mut next = program.push(Step::Match(index));
            next = program.edge(spec, hir, Side::After, next);
            next = program.add(hir, next);
            entries.push(program.edge(spec, hir, Side::Before, next));
        }
        program.entry = program.push(Step::Fork(entries));
        Some(program)
    }

    /// The groups that backreferences name in the pattern that holds the step `id`.
    pub fn referenced_at(&self, id: StepId) -> &[usize] {
        self.referenced.iter().rfind(|(first, _)| *first <= id).map_or(&[], |(_, groups)| groups)
    }

    fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Adds what happens at one end of a match.
    fn edge(&mut self, spec: &Spec, hir: &Hir, side: Side, mut next: StepId) -> StepId {
        let (slot, anchor) = match side {
            Side::Before => (0, Look::Start),
            Side::After => (1, Look::End),
        };
        if spec.has(Flag::FullMatch) {
            next = self.push(Step::Look(anchor, next));
        }
        if spec.has(Flag::WholeWords) {
            next = self.push(Step::NoWord { side, nullable: self.is_nullable(hir), next });
        }
        self.push(Step::Save(slot, next))
    }

    /// Adds steps that match `hir` and go on to `next`, and returns the first.
    fn add(&mut self, hir: &Hir, next: StepId) -> StepId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => self.push(Step::Literal(literal.0.clone(), next)),
            HirKind::Class(class) => self.push(Step::Class(class.clone(), next)),
            HirKind::Look(look)
                if self.within_lines && LookSet::singleton(*look).contains_anchor() =>
            {
                let at_start = matches!(look, Look::Start | Look::StartLF | Look::StartCRLF);
                self.push(Step::Look(if at_start { Look::Start } else { Look::End }, next))
            }
            HirKind::Look(look) => self.push(Step::Look(*look, next)),
            HirKind::Capture(group) => {
                if let Some(form) = Form::of(group) {
                    return self.form(form, &group.sub, next);
                }
                let place = self.groups.iter().position(|real| real.index == group.index);
                let slot = 2 * place.map_or(group.index as usize, |place| place + 1);
                self.slots = self.slots.max(slot + 2);
                let close = self.push(Step::Save(slot + 1, next));
                let body = self.add(&group.sub, close);
                self.push(Step::Save(slot, body))
            }
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.add(part, next)),
            HirKind::Alternation(choices) => {
                let entries = choices.iter().map(|hir| self.add(hir, next)).collect();
                self.push(Step::Fork(entries))
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn form(&mut self, form: Form, sub: &Hir, next: StepId) -> StepId {
        let done = self.push(Step::Match(0));
        let step = match form {
            Form::Around { behind, negated } => {
                let branches = match sub.kind() {
                    HirKind::Alternation(choices) => choices,
                    _ => std::slice::from_ref(sub),
                };
                let branches = branches.iter().map(|branch| self.add(branch, done)).collect();
                Step::Around { branches, behind, negated, next }
            }
            Form::Atomic => Step::Atomic(self.add(sub, done), next),
            Form::Reference(group) => {
                self.referenced.last_mut().expect("a pattern is being added").1.push(group);
                Step::Reference { group, letter: sub.clone(), next }
            }
        };
        self.push(step)
    }

    fn is_nullable(&self, hir: &Hir) -> bool {
        is_nullable(hir, &Vec::from_iter(&self.groups))
    }

    fn repeat(&mut self, repetition: &Repetition, exit: StepId) -> StepId {
        let Repetition { min, max, greedy, sub } = repetition;
        let fork = |again| Step::Fork(if *greedy { vec![again, exit] } else { vec![exit, again] });
        let (tail, copies) = match max {
            Some(max) => {
                let optional = (*min..*max).fold(exit, |next, _| {
                    let body = self.add(sub, next);
                    self.push(fork(body))
                });
                (optional, *min)
            }
            None => {
                let turn = self.push(Step::Fork(Vec::new()));
                let body = self.add(sub, turn);
                self.steps[turn] = fork(body);
                match (min, sub.properties().minimum_len()) {
                    (0, Some(1..)) if !self.is_nullable(sub) => (turn, 0),
                    // As `(?:x+)?`, so that one empty round of `x` counts, as it does in `regex`.
                    (0, _) => (self.push(fork(body)), 0),
                    _ => (body, min - 1),
                }
            }
        };
        (0..copies).fold(tail, |next, _| self.add(sub, next))
    }
}
