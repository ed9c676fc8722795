//! Boolean formulas as ordered decision diagrams, in which equal formulas have equal numbers.

use crate::collections::Map;

pub(super) type Formula = u32;
pub(super) type Variable = u32;

pub(super) const FALSE: Formula = 0;
pub(super) const TRUE: Formula = 1;

/// The most variables along a path, which bounds the recursion here.
const MAX_DEPTH: usize = 200;

/// A test of one variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Branch {
    pub(super) variable: Variable,
    pub(super) then: Formula,
    pub(super) otherwise: Formula,
}

pub(super) struct Formulas {
    branches: Vec<Branch>,
    numbers: Map<Branch, Formula>,
    chosen: Map<[Formula; 3], Formula>,
    depth: usize,
    /// The steps that may still be taken. With none left, results mean nothing.
    pub(super) steps_left: usize,
}

impl Formulas {
    pub(super) fn new(steps_left: usize) -> Formulas {
        let constant = |value| Branch { variable: Variable::MAX, then: value, otherwise: value };
        let branches = vec![constant(FALSE), constant(TRUE)];
        Formulas { branches, numbers: Map::new(), chosen: Map::new(), depth: 0, steps_left }
    }

    /// Counts `steps`, and tells whether any are left.
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// The first test of a formula that is no constant.
    pub(super) fn branch(&self, formula: Formula) -> Branch {
        self.branches.as_slice()[formula as usize]
    }

    pub(super) fn variable(&mut self, variable: Variable) -> Formula {
        self.number(Branch { variable, then: TRUE, otherwise: FALSE })
    }

    pub(super) fn and(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, b, FALSE)
    }

    pub(super) fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, TRUE, b)
    }

    pub(super) fn not(&mut self, a: Formula) -> Formula {
        self.choose(a, FALSE, TRUE)
    }

    /// `then` where `test` holds, and `otherwise` elsewhere.
    pub(super) fn choose(&mut self, test: Formula, then: Formula, otherwise: Formula) -> Formula {
        if test == TRUE || then == otherwise {
            return then;
        } else if test == FALSE {
            return otherwise;
        } else if then == TRUE && otherwise == FALSE {
            return test;
        }
        let operands = [test, then, otherwise];
        if let Some(&known) = self.chosen.get(&operands) {
            return known;
        }
        if !self.spend(if self.depth < MAX_DEPTH { 4 } else { usize::MAX }) {
            return FALSE;
        }
        let first = operands.iter().fold(Variable::MAX, |min, &f| min.min(self.branch(f).variable));
        self.depth += 1;
        let [then, otherwise] = [true, false].map(|value| {
            let [a, b, c] = operands.map(|formula| match self.branch(formula) {
                Branch { variable, .. } if variable != first => formula,
                branch if value => branch.then,
                branch => branch.otherwise,
            });
            self.choose(a, b, c)
        });
        self.depth -= 1;
        let chosen = self.number(Branch { variable: first, then, otherwise });
        self.chosen.insert(operands, chosen);
        chosen
    }

    fn number(&mut self, branch: Branch) -> Formula {
        if branch.then == branch.otherwise {
            return branch.then;
        }
        *self.numbers.get_or_make(branch, |_| {
            self.branches.push(branch);
            self.branches.len() as Formula - 1
        })
    }
}
