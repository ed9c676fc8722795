//! The texts that a group can match, as far as a backreference to it cares.

use super::Expr;
use super::sets::{Range, Sets};
use crate::collections::ascending;
use crate::limits;
use crate::syntax::forms::Case;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// The longest text, in bytes, that counts as one of a group's few.
const MAX_VALUE_BYTES: usize = 1024;

type Values = Vec<Vec<u8>>;

/// Whether the plain expression `expr` matches so few texts that an automaton can remember which.
pub(super) fn are_few(expr: &Expr, sets: &Sets) -> bool {
    of(expr, sets).is_some()
}

/// `values` in order and each once, if they are few.
fn checked(values: Values) -> Option<Values> {
    let values = ascending(values);
    let is_short = |value: &Vec<u8>| value.len() <= MAX_VALUE_BYTES;
    (values.len() <= limits::GROUP_VALUES && values.iter().all(is_short)).then_some(values)
}

fn joined(heads: &Values, tails: &Values) -> Option<Values> {
    let pairs =
        heads.iter().flat_map(|head| tails.iter().map(move |tail| [&**head, tail].concat()));
    checked(pairs.collect())
}

fn of(expr: &Expr, sets: &Sets) -> Option<Values> {
    let empty = vec![Vec::new()];
    match expr {
        Expr::Set(id) => {
            let set = Some(&sets[*id]).filter(|set| set.size() <= limits::GROUP_VALUES)?;
            let encode = |unit: u32| match set.raw {
                true => Some(vec![unit as u8]),
                false => char::from_u32(unit).map(|c| String::from(c).into_bytes()),
            };
            checked(
                set.ranges.iter().flat_map(|range| range.0..=range.1).filter_map(encode).collect(),
            )
        }
        Expr::Alt(branches) => branches
            .iter()
            .try_fold(Values::new(), |all, branch| checked([all, of(branch, sets)?].concat())),
        Expr::Repeat(repeat) => {
            let once = of(&repeat.sub, sets)?;
            let (mut row, mut all) = (empty, Values::new());
            for count in 0..=repeat.max.unwrap_or(u32::MAX) {
                let longer = if count == 0 { row.clone() } else { joined(&row, &once)? };
                let is_settled = count > 0 && longer == row;
                row = longer;
                if count >= repeat.min || is_settled {
                    all = checked([&all[..], &row].concat())?;
                }
                if is_settled {
                    break;
                }
            }
            Some(all)
        }
        _ => expr.children().iter().try_fold(empty, |all, item| joined(&all, &of(item, sets)?)),
    }
}

/// `ranges` and the other cases of their members.
pub(crate) fn with_other_cases(ranges: &[Range], case: Case, raw: bool) -> Vec<Range> {
    let range = |&(first, last): &Range| {
        Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
    };
    let mut class = ClassUnicode::new(ranges.iter().filter_map(range));
    let mut others = class.clone();
    let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
    match case {
        Case::Exact => {}
        Case::Unicode if !raw => others.case_fold_simple(),
        _ => {
            others.intersect(&ascii);
            others.case_fold_simple();
            others.intersect(&ascii);
        }
    }
    class.union(&others);
    ranges_of(&class)
}

/// The characters that have another case, and a few more.
pub(crate) fn cased_letters() -> Vec<Range> {
    match regex_syntax::parse(r"(?i)\p{Cased}").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => ranges_of(&class),
        _ => unreachable!("a property is a class"),
    }
}

fn ranges_of(class: &ClassUnicode) -> Vec<Range> {
    class.iter().map(|range| (range.start() as u32, range.end() as u32)).collect()
}

/// `expr`, with each letter also in its other cases.
pub(super) fn in_every_case(expr: &Expr, case: Case, sets: &mut Sets) -> Expr {
    match *expr {
        _ if case == Case::Exact => expr.clone(),
        Expr::Set(id) => {
            let raw = sets[id].raw;
            Expr::Set(sets.intern(with_other_cases(&sets[id].ranges, case, raw), raw))
        }
        _ => expr.map_children(&mut |child| in_every_case(child, case, sets)),
    }
}
