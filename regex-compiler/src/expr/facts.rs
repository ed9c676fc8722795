//! What holds for every match of an expression.

use super::Expr;
use super::sets::Sets;
use crate::collections::ascending;
use crate::error::{Error, ErrorKind};
use crate::limits;
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::base::byte_set::ByteSet;

/// Bounds on a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    /// The least.
    pub min: usize,
    /// The most, or `usize::MAX` if there is no bound.
    pub max: usize,
}

impl Length {
    /// The length, if it never varies.
    pub fn fixed(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }
}

fn measure(expr: &Expr, of_set: &dyn Fn(usize) -> Length) -> Length {
    let lengths = expr.children().iter().map(|child| measure(child, of_set));
    match expr {
        Expr::Set(id) => of_set(*id),
        Expr::Alt(_) => lengths
            .reduce(|a, b| Length { min: a.min.min(b.min), max: a.max.max(b.max) })
            .unwrap_or(Length { min: 1, max: 1 }),
        Expr::Repeat(repeat) => {
            let once = measure(&repeat.sub, of_set);
            let most = repeat.max.map_or(usize::MAX, |max| max as usize);
            Length {
                min: once.min.saturating_mul(repeat.min as usize),
                max: once.max.saturating_mul(most),
            }
        }
        _ => lengths.fold(Length { min: 0, max: 0 }, |a, b| Length {
            min: a.min.saturating_add(b.min),
            max: a.max.saturating_add(b.max),
        }),
    }
}

/// The length of a match in bytes.
pub fn bytes(expr: &Expr, sets: &Sets) -> Length {
    measure(expr, &|id| match sets[id].encodings.as_slice() {
        [] => Length { min: 1, max: 1 },
        all => Length { min: all[0].len(), max: all[all.len() - 1].len() },
    })
}

/// The length of a match in units.
pub fn units(expr: &Expr) -> Length {
    measure(expr, &|_| Length { min: 1, max: 1 })
}

/// Whether all its matches from one start have the same end.
pub(crate) fn has_one_end(expr: &Expr, sets: &Sets) -> bool {
    let has_raw = expr.any(&|node| matches!(node, Expr::Set(id) if sets[*id].raw));
    if has_raw { bytes(expr, sets) } else { units(expr) }.fixed().is_some()
}

/// The groups that its backreferences name, ascending.
pub(crate) fn referenced_groups(expr: &Expr) -> Vec<u32> {
    let mut groups = Vec::new();
    expr.walk(&mut |node| {
        groups.extend(if let Expr::Reference(to) = node { Some(to.group) } else { None })
    });
    ascending(groups)
}

/// Whether it matches the empty string, where its assertions hold.
pub fn is_nullable(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) => false,
        Expr::Alt(branches) => branches.iter().any(is_nullable),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(is_nullable),
    }
}

/// Whether every match passes an assertion that holds only within `bound`.
fn always_asserts(expr: &Expr, bound: Look) -> bool {
    match expr {
        Expr::Look(look) => look.0 & !bound.0 == 0,
        Expr::Alt(branches) => branches.iter().all(|branch| always_asserts(branch, bound)),
        Expr::Repeat(repeat) if repeat.min == 0 => false,
        _ => expr.children().iter().any(|child| always_asserts(child, bound)),
    }
}

/// Whether every match starts at the start of the haystack.
pub fn is_anchored_at_start(expr: &Expr) -> bool {
    always_asserts(expr, Look(0xFF << (8 * Kind::EDGE.0)))
}

/// Whether every match ends at the end of the haystack.
pub fn is_anchored_at_end(expr: &Expr) -> bool {
    always_asserts(expr, Look(0x0101_0101_0101_0101 << Kind::EDGE.0))
}

/// The distinct assertions.
pub fn assertions(expr: &Expr) -> Vec<Look> {
    let mut found = Vec::new();
    expr.walk(&mut |node| match node {
        Expr::Look(look) if !found.contains(look) => found.push(*look),
        _ => {}
    });
    found
}

/// Whether an assertion may lead to an empty match in the middle of a character.
pub fn may_split_characters(expr: &Expr) -> bool {
    if expr.has_forms() {
        return may_hold_inside_character(expr);
    }
    is_nullable(expr)
        && assertions(expr).iter().any(|look| look.holds(Kind::INVALID, Kind::INVALID))
}

/// Whether `expr` may match inside a character, where no class of characters can.
fn may_hold_inside_character(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) => false,
        Expr::Look(look) => look.holds(Kind::INVALID, Kind::INVALID),
        Expr::Around(around) => around.negated || may_hold_inside_character(&around.sub),
        Expr::Alt(branches) => branches.iter().any(may_hold_inside_character),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(may_hold_inside_character),
    }
}

/// The bytes that a match that is not empty may start with.
pub fn first_bytes(expr: &Expr, sets: &Sets) -> ByteSet {
    outer_bytes(expr, sets, false)
}

/// The bytes that a match that is not empty may end with.
pub fn last_bytes(expr: &Expr, sets: &Sets) -> ByteSet {
    outer_bytes(expr, sets, true)
}

fn outer_bytes(expr: &Expr, sets: &Sets, at_end: bool) -> ByteSet {
    let is_solid = |item: &Expr| !is_nullable(item);
    let reachable = match expr {
        Expr::Set(id) if at_end => return sets[*id].last_bytes(),
        Expr::Set(id) => return sets[*id].first_bytes(),
        Expr::Concat(items) if at_end => &items[items.iter().rposition(is_solid).unwrap_or(0)..],
        Expr::Concat(items) => {
            &items[..items.iter().position(is_solid).map_or(items.len(), |last| last + 1)]
        }
        _ => expr.children(),
    };
    reachable.iter().fold(ByteSet::EMPTY, |all, child| all.union(outer_bytes(child, sets, at_end)))
}

/// The bytes that a match may hold.
pub fn all_bytes(expr: &Expr, sets: &Sets) -> ByteSet {
    match expr {
        Expr::Set(id) => sets[*id].all_bytes(),
        _ => expr
            .children()
            .iter()
            .fold(ByteSet::EMPTY, |all, child| all.union(all_bytes(child, sets))),
    }
}

/// At least the number of NFA states that it expands to.
pub(super) fn expanded_size(expr: &Expr) -> usize {
    let inside =
        expr.parts().iter().fold(0_usize, |sum, child| sum.saturating_add(expanded_size(child)));
    match expr {
        Expr::Set(_) | Expr::Look(_) | Expr::Accept(_) => 1,
        Expr::Concat(_) => inside,
        Expr::Alt(branches) => inside.saturating_add(branches.len()),
        Expr::Group(..) | Expr::Around(_) | Expr::Atomic(_) | Expr::Reference(_) => {
            inside.saturating_add(2)
        }
        Expr::Repeat(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
            let splits = repeat.max.map_or(2, |max| (max - repeat.min) as usize);
            inside.max(1).saturating_mul(copies).saturating_add(splits)
        }
    }
}

/// Refuses an expression whose NFA would be over the limit, before any of it is built.
pub(crate) fn check_size(expr: &Expr) -> Result<(), Error> {
    check_states(expanded_size(expr))
}

/// Refuses that many NFA `states`, if they are over the limit.
pub(super) fn check_states(states: usize) -> Result<(), Error> {
    if states <= limits::NFA_STATES {
        return Ok(());
    }
    let cause = format!(
        "with its repetitions written out, the pattern is over the size limit of {} NFA states",
        limits::NFA_STATES
    );
    Err(Error::new(ErrorKind::TooBig, cause))
}
