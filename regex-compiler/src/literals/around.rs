//! What a pattern's look-around says about the text in and beside a match.

use super::choice::{Choice, Extent, cheapest};
use super::pieces::Finder;
use crate::expr::sets::Sets;
use crate::expr::{Around, Expr, facts, rewrite};
use regex_aot_runtime::base::byte_set::ByteSet;

/// How many look-aheads are searched for pieces.
const MAX_LOOK_AHEADS: usize = 4;

/// The most bytes of a look-behind that a scan is offered.
const MAX_BEHIND_BYTES: usize = 12;

/// The look-arounds in one direction among the assertions that open `items`.
fn opening<'a>(
    items: impl Iterator<Item = &'a Expr>,
    behind: bool,
) -> impl Iterator<Item = &'a Around> {
    let assertions = items.take_while(|item| matches!(item, Expr::Look(_) | Expr::Around(_)));
    assertions.filter_map(move |item| match item {
        Expr::Around(around) if around.behind == behind => Some(&**around),
        _ => None,
    })
}

/// The bytes that the look-arounds at the head of `items` allow next to them, in one direction.
pub(crate) fn next_bytes<'a>(
    items: impl Iterator<Item = &'a Expr>,
    behind: bool,
    sets: &Sets,
) -> ByteSet {
    opening(items, behind).fold(ByteSet::ALL, |allowed, Around { sub, negated, .. }| {
        allowed.intersection(match sub {
            // A CR that ends a line is in no set.
            Expr::Set(id) if *negated => {
                let banned = sets[*id].single_bytes();
                (0..=u8::MAX).filter(|&byte| byte == b'\r' || !banned.contains(byte)).collect()
            }
            _ if *negated || facts::is_nullable(sub) => ByteSet::ALL,
            _ if behind => last_bytes(sub, sets),
            _ => facts::first_bytes(sub, sets),
        })
    })
}

fn last_bytes(expr: &Expr, sets: &Sets) -> ByteSet {
    let first = facts::first_bytes(&rewrite::reversed(expr), sets);
    let is_wide = !first.intersection(ByteSet::range(0xC0, 0xFF)).is_empty();
    if is_wide { first.union(ByteSet::range(0x80, 0xBF)) } else { first }
}

/// The best scans for what the look-aheads of `expr` need, and for the end of a look-behind that
/// opens it.
pub(crate) fn choices(finder: &Finder<'_>, expr: &Expr) -> Vec<Choice> {
    let items = expr.items();
    let with_ahead = items.iter().enumerate().filter_map(|(index, item)| match item {
        Expr::Around(around) if !around.behind && !around.negated => {
            Some(Expr::concat(items[..index].iter().chain([&around.sub]).cloned()))
        }
        _ => None,
    });
    let ahead = with_ahead.take(MAX_LOOK_AHEADS).filter(|longer| !longer.items().is_empty());
    let ahead =
        ahead.filter_map(|longer| cheapest(finder, finder.candidates(&longer), Extent::Inside));
    let behind =
        opening(items.iter(), true).filter(|around| !around.negated).filter_map(|around| {
            let (before, mut len) = (around.sub.items(), 0);
            let fits = |item: &&Expr| {
                let longer = facts::bytes(item, finder.sets).fixed().map(|more| len + more);
                longer
                    .filter(|&longer| longer <= MAX_BEHIND_BYTES)
                    .inspect(|&longer| len = longer)
                    .is_some()
            };
            let ending = &before[before.len() - before.iter().rev().take_while(fits).count()..];
            let piece = finder.opening(&[ending, items].concat()).filter(|_| len > 0);
            cheapest(finder, piece, Extent::Behind(len))
        });
    ahead.chain(behind).collect()
}
