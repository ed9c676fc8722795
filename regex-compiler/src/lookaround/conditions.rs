//! What look-around asks of the text, and what is left of that after one more unit.
//!
//! A *question* is a variable about one position: "can the region be left from this node?", or
//! "does this look-behind end here?". A look-ahead is thus a formula, and reading a unit turns each
//! question into a formula about the next position. Look-behinds run alongside, as *trackers*.

use super::formula::{FALSE, Formula, Formulas, TRUE, Variable};
use super::graph::{FAIL, Graph, NodeId, Op, RegionId, Role};
use crate::alphabet::Classes;
use crate::collections::Map;
use regex_aot_runtime::alphabet::look::Kind;

/// The most nodes on a path that reads nothing, which bounds the recursion here.
const MAX_DEPTH: usize = 300;

/// The nodes that look-behinds have reached, each with the condition on which it has.
pub(super) type Trackers = Vec<(NodeId, Formula)>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Question {
    /// Whether the node leads out of the region.
    Leaves(NodeId, RegionId),
    /// Whether the preferred way from the first node ends at the second, which is a `Leave`.
    LeavesBy(NodeId, NodeId),
    /// Whether a match of the look-behind that this node enters ends here.
    Behind(NodeId),
}

pub(super) struct Conditions<'a> {
    pub(super) graph: &'a Graph,
    classes: &'a Classes,
    pub(super) formulas: Formulas,
    /// For each region, its `Leave` nodes. There are several if it sets a group's value.
    leaves: Vec<Vec<NodeId>>,
    questions: Vec<Question>,
    variables: Map<Question, Formula>,
    depth: usize,
}

/// One unit being read, and what has been worked out for it.
pub(super) struct Step<'t> {
    before: Kind,
    class: u32,
    trackers: &'t [(NodeId, Formula)],
    answers: Map<Question, Formula>,
    advanced: Map<Formula, Formula>,
    /// The trackers at the next position, of the look-behinds that have been asked about.
    pub(super) next_trackers: Map<NodeId, Formula>,
    /// Whether the kind `before` mattered.
    pub(super) used_kind: bool,
}

impl<'t> Step<'t> {
    pub(super) fn new(before: Kind, class: u32, trackers: &'t [(NodeId, Formula)]) -> Self {
        let (answers, advanced, next_trackers) = Default::default();
        Step { before, class, trackers, answers, advanced, next_trackers, used_kind: false }
    }
}

impl<'a> Conditions<'a> {
    pub(super) fn new(graph: &'a Graph, classes: &'a Classes, steps: usize) -> Self {
        let mut leaves = vec![Vec::new(); graph.regions.len()];
        for (id, node) in (0..).zip(&graph.nodes).filter(|(_, node)| node.op == Op::Leave) {
            leaves[node.region].push(id);
        }
        let (formulas, questions, variables) = (Formulas::new(steps), Vec::new(), Map::new());
        Conditions { graph, classes, formulas, leaves, questions, variables, depth: 0 }
    }

    pub(super) fn leaves(&self, region: RegionId) -> &[NodeId] {
        &self.leaves[region]
    }

    /// The formula that asks `question`.
    pub(super) fn ask(&mut self, question: Question) -> Formula {
        if let Some(&known) = self.variables.get(&question) {
            return known;
        }
        let formula = match question {
            Question::Leaves(node, region) if self.is_done(node, region, &mut 32) => TRUE,
            _ => {
                self.questions.push(question);
                self.formulas.variable(self.questions.len() as Variable - 1)
            }
        };
        self.variables.insert(question, formula);
        formula
    }

    /// Whether `id` is soon seen to lead out of `region` whatever the text. Knowing that saves a unit.
    fn is_done(&self, id: NodeId, region: RegionId, fuel: &mut usize) -> bool {
        let node = self.graph.node(id);
        *fuel = fuel.saturating_sub(1);
        *fuel > 0
            && match node.op {
                Op::Leave if node.region == region => true,
                Op::Leave | Op::Save(_) => self.is_done(node.next, region, fuel),
                Op::Split(other) if node.region == region => {
                    self.is_done(other, region, fuel) || self.is_done(node.next, region, fuel)
                }
                _ => false,
            }
    }

    /// Where the look-around that `enter` opens goes on: each node with its question, and whether
    /// the answer must be yes.
    pub(super) fn outcomes(
        &self,
        enter: NodeId,
        region: RegionId,
    ) -> Vec<(NodeId, Question, bool)> {
        let (body, otherwise) = (self.graph.node(enter).next, self.graph.regions[region].otherwise);
        let matches = match self.graph.regions[region].role {
            Role::Behind => Question::Behind(enter),
            _ => Question::Leaves(body, region),
        };
        let then = |leave: NodeId| self.graph.node(leave).next;
        match self.leaves[region][..] {
            _ if otherwise != FAIL => vec![(otherwise, matches, false)],
            [only] => vec![(then(only), matches, true)],
            ref all => {
                all.iter().map(|&by| (then(by), Question::LeavesBy(body, by), true)).collect()
            }
        }
    }

    /// What `formula` asks of the position after the unit.
    pub(super) fn advance(&mut self, formula: Formula, step: &mut Step<'_>) -> Formula {
        if formula <= TRUE {
            return formula;
        }
        if let Some(&known) = step.advanced.get(&formula) {
            return known;
        }
        let advanced = self.deeper(|this| {
            let branch = this.formulas.branch(formula);
            let test = this.answer(this.questions[branch.variable as usize], step);
            let then = if test == FALSE { FALSE } else { this.advance(branch.then, step) };
            let otherwise = if test == TRUE { FALSE } else { this.advance(branch.otherwise, step) };
            this.formulas.choose(test, then, otherwise)
        });
        step.advanced.insert(formula, advanced);
        advanced
    }

    fn deeper(&mut self, work: impl FnOnce(&mut Self) -> Formula) -> Formula {
        if !self.formulas.spend(if self.depth < MAX_DEPTH { 2 } else { usize::MAX }) {
            return FALSE;
        }
        self.depth += 1;
        let formula = work(self);
        self.depth -= 1;
        formula
    }

    /// The same for one question.
    pub(super) fn answer(&mut self, question: Question, step: &mut Step<'_>) -> Formula {
        if let Some(&known) = step.answers.get(&question) {
            return known;
        }
        let answer = self.deeper(|this| match question {
            Question::Leaves(id, region) => {
                this.ahead(id, (region, None), &|id| Question::Leaves(id, region), step)
            }
            Question::LeavesBy(id, by) => {
                let region = this.graph.node(by).region;
                this.ahead(id, (region, Some(by)), &|id| Question::LeavesBy(id, by), step)
            }
            Question::Behind(enter) => this.behind(enter, step),
        });
        step.answers.insert(question, answer);
        answer
    }

    /// Whether the node `id` lets the unit or the position of `step` pass.
    fn passes(&self, id: NodeId, step: &mut Step<'_>) -> bool {
        match self.graph.node(id).op {
            Op::Read(set) => self.classes.of_set[set].contains(&step.class),
            Op::Assert(look) => {
                step.used_kind = true;
                look.holds(step.before, self.classes.alphabet.leading_kind(step.class as usize))
            }
            _ => true,
        }
    }

    /// Answers the question that `from` asks of `id`: whether it leaves `region`, perhaps `by` a node.
    fn ahead(
        &mut self,
        id: NodeId,
        (region, by): (RegionId, Option<NodeId>),
        from: &dyn Fn(NodeId) -> Question,
        step: &mut Step<'_>,
    ) -> Formula {
        let node = self.graph.node(id);
        match node.op {
            _ if !self.passes(id, step) => FALSE,
            Op::Read(_) => self.ask(from(node.next)),
            Op::Leave if node.region == region => Formula::from(by.is_none_or(|by| by == id)),
            Op::Split(other) => {
                let preferred = self.answer(from(node.next), step);
                // Where only the first way counts, the second is open if the first is not.
                let decides = match node.region == region && by.is_none() {
                    true => preferred,
                    false => self.answer(Question::Leaves(node.next, node.region), step),
                };
                let second = if decides == TRUE { FALSE } else { self.answer(from(other), step) };
                self.formulas.choose(decides, preferred, second)
            }
            Op::Enter(inner) if self.graph.regions[inner].role != Role::Atomic => {
                self.outcomes(id, inner).into_iter().fold(FALSE, |any, (then, question, wanted)| {
                    let (holds, rest) =
                        (self.holds(question, wanted, step), self.answer(from(then), step));
                    let both = self.formulas.and(holds, rest);
                    self.formulas.or(any, both)
                })
            }
            Op::Assert(_) | Op::Save(_) | Op::Enter(_) | Op::Leave => {
                self.answer(from(node.next), step)
            }
            Op::Reference(..) | Op::Accept(_) | Op::Fail => FALSE,
        }
    }

    fn holds(&mut self, question: Question, wanted: bool, step: &mut Step<'_>) -> Formula {
        let answer = self.answer(question, step);
        if wanted { answer } else { self.formulas.not(answer) }
    }

    /// Moves the trackers of the look-behind that `enter` opens, and tells whether one has arrived.
    fn behind(&mut self, enter: NodeId, step: &mut Step<'_>) -> Formula {
        let (body, trackers) = (self.graph.node(enter).next, step.trackers);
        let region = self.graph.node(body).region;
        let mut pending = vec![(body, TRUE)];
        for &(id, condition) in
            trackers.iter().filter(|(id, _)| self.graph.node(*id).region == region)
        {
            pending.push((id, self.advance(condition, step)));
        }
        let (mut reached, mut arrived) = (Map::new(), FALSE);
        while let Some((id, condition)) = pending.pop() {
            let (node, known) = (self.graph.node(id), reached.get_or_make(id, |_| FALSE));
            let wider = self.formulas.or(*known, condition);
            if std::mem::replace(known, wider) == wider
                || !self.formulas.spend(2)
                || !self.passes(id, step)
            {
                continue;
            }
            match node.op {
                Op::Read(_) => {
                    let next = step.next_trackers.get_or_make(node.next, |_| FALSE);
                    *next = self.formulas.or(*next, condition);
                }
                Op::Leave => arrived = self.formulas.or(arrived, condition),
                Op::Enter(inner) => {
                    for (then, question, wanted) in self.outcomes(id, inner) {
                        let holds = self.holds(question, wanted, step);
                        pending.push((then, self.formulas.and(condition, holds)));
                    }
                }
                _ => pending.extend(self.graph.successors(id).map(|next| (next, condition))),
            }
        }
        arrived
    }
}
