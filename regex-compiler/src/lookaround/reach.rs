//! How far an attempt can see.

use crate::expr::sets::Sets;
use crate::expr::{Expr, facts};
use regex_aot_runtime::automata::around::contexts::Reach;
use regex_aot_runtime::base::byte_set::ByteSet;

/// The text that all look-behinds, or all look-aheads, can read if each starts where the last ends.
pub(crate) fn of_arounds(expr: &Expr, sets: &Sets, behind: bool) -> Reach {
    let mut reach = Reach { bytes: ByteSet::EMPTY, len: 0 };
    expr.walk(&mut |node| match node {
        Expr::Around(around) if around.behind == behind => reach = with(reach, &around.sub, sets),
        _ => {}
    });
    reach
}

/// The text that an attempt can read from its start on.
pub(crate) fn of_attempt(expr: &Expr, sets: &Sets) -> Reach {
    with(of_arounds(expr, sets, false), expr, sets)
}

/// The most bytes past the end of a match that decide it. An atomic group can lie there too, since
/// its second way is open only once the first has failed.
pub(crate) fn past_end(expr: &Expr, sets: &Sets) -> usize {
    let mut reach = of_arounds(expr, sets, false);
    expr.walk(&mut |node| {
        if let Expr::Atomic(sub) = node {
            reach = with(reach, sub, sets);
        }
    });
    reach.len.saturating_add(char::MAX.len_utf8())
}

fn with(reach: Reach, expr: &Expr, sets: &Sets) -> Reach {
    Reach {
        bytes: reach.bytes.union(facts::all_bytes(expr, sets)),
        len: reach.len.saturating_add(facts::bytes(expr, sets).max),
    }
}
