//! Turns look-around and atomic groups into cheaper ones, or into none.
//!
//! Most of those in real patterns end up looking at one unit, which costs an automaton no more
//! than `\b` does: `\d++` becomes `\d+(?!\d)`, and `(?=\s+)` becomes `(?=\s)`.

use super::sets::Sets;
use super::{Around, Expr, Repeat, facts};

/// `expr`, simplified. Under `longest` a match does not stop at the first way through a group.
pub(super) fn simplify(expr: &Expr, sets: &Sets, longest: bool) -> Expr {
    Simplifier { sets, referenced: facts::referenced_groups(expr) }.node(expr, !longest)
}

struct Simplifier<'a> {
    sets: &'a Sets,
    referenced: Vec<u32>,
}

/// Whether `expr` matches at every position.
fn cannot_fail(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) | Expr::Look(_) | Expr::Around(_) | Expr::Reference(_) => false,
        Expr::Alt(branches) => branches.iter().any(cannot_fail),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(cannot_fail),
    }
}

fn repeat(sub: &Expr, min: u32, max: Option<u32>) -> Expr {
    match (min, max) {
        (_, Some(0)) => Expr::Concat(Vec::new()),
        (1, Some(1)) => sub.clone(),
        _ => Expr::Repeat(Box::new(Repeat { sub: sub.clone(), min, max, greedy: true })),
    }
}

impl Simplifier<'_> {
    /// If `is_final`, nothing after `expr` can make a match go back into it.
    fn node(&self, expr: &Expr, is_final: bool) -> Expr {
        match expr {
            Expr::Concat(items) => {
                let last_test = items.iter().rposition(|item| !cannot_fail(item)).unwrap_or(0);
                let item = |(index, item)| self.node(item, is_final && index >= last_test);
                Expr::concat(items.iter().enumerate().map(item))
            }
            Expr::Repeat(repeat) => {
                // A loop refuses a round that matches nothing, which is a way to fail.
                let may_stop =
                    repeat.min <= 1 && (repeat.max.is_some() || !facts::is_nullable(&repeat.sub));
                expr.map_children(&mut |sub| self.node(sub, is_final && may_stop))
            }
            Expr::Atomic(sub) => self.atomic(self.node(sub, true), is_final),
            Expr::Around(around) => self.around(around),
            Expr::Reference(_) => expr.clone(),
            _ => expr.map_children(&mut |child| self.node(child, is_final)),
        }
    }

    fn has_group(&self, expr: &Expr, only_referenced: bool) -> bool {
        expr.any(&|node| {
            matches!(node, Expr::Group(index, _) if !only_referenced || self.referenced.binary_search(index).is_ok())
        })
    }

    fn atomic(&self, sub: Expr, is_final: bool) -> Expr {
        if is_final || (facts::has_one_end(&sub, self.sets) && !self.has_group(&sub, true)) {
            return sub;
        }
        match &sub {
            Expr::Group(index, inner) => {
                Expr::Group(*index, Box::new(self.atomic((**inner).clone(), false)))
            }
            Expr::Repeat(run) if matches!(run.sub, Expr::Set(_)) => {
                let (class, no_more) = (&run.sub, Around::ahead(run.sub.clone(), true));
                match run.max {
                    _ if !run.greedy => repeat(class, run.min, Some(run.min)),
                    None => Expr::concat([sub.clone(), no_more]),
                    Some(max) => Expr::alt([
                        repeat(class, max, Some(max)),
                        Expr::concat([repeat(class, run.min, Some(max - 1)), no_more]),
                    ]),
                }
            }
            _ => Expr::Atomic(Box::new(sub)),
        }
    }

    fn around(&self, &Around { ref sub, behind, negated }: &Around) -> Expr {
        let mut sub = self.node(sub, !behind);
        // The groups of a negative look-around are never reported.
        if !self.has_group(&sub, negated) {
            sub = least(&super::rewrite::without_groups(&sub), behind);
        }
        Expr::Around(Box::new(Around { sub, behind, negated }))
    }
}

/// An expression that matches wherever `expr` does, but stops as soon as that is certain.
fn least(expr: &Expr, behind: bool) -> Expr {
    match expr {
        _ if cannot_fail(expr) => Expr::Concat(Vec::new()),
        Expr::Concat(items) => {
            let mut tests = (0..items.len()).filter(|&index| !cannot_fail(&items[index]));
            let far = if behind { tests.next() } else { tests.next_back() }.unwrap_or(0);
            let far_item = [least(&items[far], behind)];
            Expr::concat(match behind {
                true => [&far_item, &items[far + 1..]].concat(),
                false => [&items[..far], &far_item].concat(),
            })
        }
        Expr::Alt(_) => expr.map_children(&mut |branch| least(branch, behind)),
        Expr::Repeat(run) if run.min == 1 => least(&run.sub, behind),
        Expr::Repeat(run) => repeat(&run.sub, run.min, Some(run.min)),
        _ => expr.clone(),
    }
}
