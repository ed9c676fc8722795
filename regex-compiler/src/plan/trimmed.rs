//! A test for a pattern without the repeats at its ends.
//!
//! Correct because `.*money.*` has a match wherever `money` has, and its earliest end is the same. It
//! pays because the scan then finds the start of a match, and nothing need be read backwards.

use super::automata::Automata;
use super::facts::Facts;
use super::searcher::Searcher;
use crate::expr::{Expr, Repeat};
use crate::options::Goal;

/// An attempt stops at its first accept anyway, so only a repeat at the start is worth a second plan.
pub(super) fn improve_test(facts: &Facts<'_>, mut searcher: Searcher) -> Searcher {
    // Rules that come down to words are found sooner by a DFA than by being taken apart.
    let are_words = || !trim_both(&facts.pattern.expr).any(&|node| matches!(node, Expr::Repeat(_)));
    let applies = facts.is_auto()
        && facts.options.goal == Goal::Speed
        && (searcher.guidance.is_some() || searcher.is_taken_apart && are_words());
    if !applies
        || facts.classes.remainder.is_some()
        || trim(&facts.pattern.expr, End::Start) == facts.pattern.expr
    {
        return searcher;
    }
    let trimmed = facts.rewritten(trim_both);
    // Without a heap, a part of that plan which the test does not use may be refused.
    if let Ok(other) = super::choose(&Automata::new(&trimmed)) {
        searcher.test = other.test;
        searcher.notes.uses("trimmed test");
        searcher
            .notes
            .note("is_match", format!("without the outer repeats; {}", other.notes.summary()));
    }
    searcher
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Start,
    Finish,
}

fn trim_both(expr: &Expr) -> Expr {
    trim(&trim(expr, End::Start), End::Finish)
}

/// `expr` with the repeats at one `end` cut down to their fewest copies.
fn trim(expr: &Expr, end: End) -> Expr {
    match expr {
        Expr::Alt(branches) => Expr::alt(branches.iter().map(|branch| trim(branch, end))),
        Expr::Repeat(repeat) => match repeat.min {
            0 => Expr::Concat(Vec::new()),
            1 => trim(&repeat.sub, end),
            min => Expr::Repeat(Box::new(Repeat { max: Some(min), ..(**repeat).clone() })),
        },
        Expr::Concat(items) => {
            if let (End::Finish, [member @ .., accept @ Expr::Accept(_)]) = (end, &items[..]) {
                return Expr::concat([trim(&Expr::Concat(member.to_vec()), end), accept.clone()]);
            }
            let mut rest = &items[..];
            loop {
                let outer = if end == End::Start { rest.split_first() } else { rest.split_last() };
                let Some((outer, inner)) = outer else { return Expr::Concat(Vec::new()) };
                let (outer, kept) = (trim(outer, end), inner.iter().cloned());
                match end {
                    _ if outer.items().is_empty() => rest = inner,
                    End::Start => return Expr::concat([outer].into_iter().chain(kept)),
                    End::Finish => return Expr::concat(kept.chain([outer])),
                }
            }
        }
        _ => expr.clone(),
    }
}
