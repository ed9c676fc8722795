//! The bytes that the assertions at the ends of a pattern allow just outside a match.

use crate::expr::sets::Sets;
use crate::expr::{Expr, facts, looks};
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::base::byte_set::ByteSet;

/// The bytes that a unit of `kind` may have at its ends.
fn bytes_of(kind: Kind, terminator: u8) -> ByteSet {
    let ascii =
        |holds: &dyn Fn(u8) -> bool| (0..0x80).filter(|&byte| holds(byte)).collect::<ByteSet>();
    match kind {
        Kind::EDGE => ByteSet::EMPTY,
        Kind::LINE_END => ByteSet::range(terminator, terminator),
        Kind::CR => ByteSet::range(b'\r', b'\r'),
        Kind::ASCII_WORD => ascii(&regex_syntax::is_word_byte),
        Kind::OTHER => ascii(&|byte| byte != terminator && !regex_syntax::is_word_byte(byte))
            .union(ByteSet::range(0x80, 0xFF)),
        _ => ByteSet::range(0x80, 0xFF),
    }
}

/// The assertions that `items` begin with, as one.
fn joined<'a>(items: impl Iterator<Item = &'a Expr>) -> Look {
    let look_of = |item: &Expr| {
        if let Expr::Look(look) = item { Some(look.0) } else { None }
    };
    Look(items.map_while(look_of).fold(u64::MAX, |all, look| all & look))
}

fn bytes_where(terminator: u8, allows: impl Fn(Kind) -> bool) -> ByteSet {
    looks::kinds()
        .filter(|&kind| allows(kind))
        .fold(ByteSet::EMPTY, |all, kind| all.union(bytes_of(kind, terminator)))
}

/// The bytes that may stand before a match.
pub(crate) fn before(expr: &Expr, sets: &Sets, terminator: u8) -> ByteSet {
    let look = joined(expr.items().iter());
    if look == Look::ALWAYS {
        return ByteSet::ALL;
    }
    let (first, is_nullable) = (facts::first_bytes(expr, sets), facts::is_nullable(expr));
    let opens =
        |&kind: &Kind| is_nullable || !bytes_of(kind, terminator).intersection(first).is_empty();
    let opening: Vec<Kind> = looks::kinds().filter(opens).collect();
    bytes_where(terminator, |before| opening.iter().any(|&after| look.holds(before, after)))
}

/// The bytes that may stand after a match.
pub(crate) fn after(expr: &Expr, terminator: u8) -> ByteSet {
    match joined(expr.items().iter().rev()) {
        Look::ALWAYS => ByteSet::ALL,
        look => {
            bytes_where(terminator, |after| looks::kinds().any(|before| look.holds(before, after)))
        }
    }
}
