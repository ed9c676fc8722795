//! Takes the groups out of look-arounds, since a folded NFA does not know the path through one.
//!
//! `a(?=(b+)c)` becomes `a()(?=b+c)`, whose empty group notes where the look-ahead held. Once the
//! match is known, `(b+)c` is matched there by itself.

use crate::expr::sets::Sets;
use crate::expr::{Around, Expr, facts, rewrite};
use regex_aot_runtime::strategy::around::attempts::MAX_INNER_GROUPS;

/// The inside of a look-around.
#[derive(Clone, Debug)]
pub(crate) struct Hoisted {
    /// A plain expression, whose groups are numbered from 1.
    pub(crate) expr: Expr,
    /// The pattern's number for the first of them, which also notes the place.
    pub(crate) first_group: u32,
    pub(crate) groups: u32,
    /// How many bytes before that place it starts.
    pub(crate) back: usize,
}

/// `expr` without the groups that can be taken out, which are added to `hoisted`. In a loop they
/// cannot, since any round may be the last to set a group.
pub(super) fn hoist(expr: &Expr, sets: &Sets, hoisted: &mut Vec<Hoisted>) -> Expr {
    match expr {
        Expr::Repeat(repeat) if repeat.max != Some(1) => expr.clone(),
        Expr::Around(around) => match inside(around, sets) {
            Some(inside) => {
                let place = Expr::Group(inside.first_group, Box::new(Expr::Concat(Vec::new())));
                hoisted.push(inside);
                Expr::concat([place, rewrite::without_groups(expr)])
            }
            None => expr.clone(),
        },
        _ => expr.map_children(&mut |child| hoist(child, sets, hoisted)),
    }
}

fn inside(around: &Around, sets: &Sets) -> Option<Hoisted> {
    let (sub, back) = match around.sub.items() {
        _ if around.negated => return None,
        _ if !around.behind => (&around.sub, 0),
        // A look-behind of fixed length has become a step back and a look-ahead.
        [Expr::Around(ahead), step @ ..] if !ahead.behind && !ahead.negated => {
            step.iter().all(|item| groups(item).is_empty()).then_some(())?;
            (&ahead.sub, facts::bytes(&around.sub, sets).fixed()?)
        }
        _ => return None,
    };
    let numbers = groups(sub);
    let (first_group, last_group) = (*numbers.iter().min()?, *numbers.iter().max()?);
    let groups = last_group - first_group + 1;
    (!sub.has_forms() && groups as usize <= MAX_INNER_GROUPS).then(|| Hoisted {
        expr: renumbered(sub, first_group - 1),
        first_group,
        groups,
        back,
    })
}

fn groups(expr: &Expr) -> Vec<u32> {
    let mut numbers = Vec::new();
    expr.walk(&mut |node| {
        numbers.extend(if let Expr::Group(index, _) = node { Some(*index) } else { None })
    });
    numbers
}

fn renumbered(expr: &Expr, by: u32) -> Expr {
    match expr.map_children(&mut |child| renumbered(child, by)) {
        Expr::Group(index, sub) => Expr::Group(index - by, sub),
        other => other,
    }
}
