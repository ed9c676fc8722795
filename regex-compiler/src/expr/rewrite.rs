//! Changes to an expression that keep its matches.

use super::Expr;
use super::sets::{SetId, Sets};
use crate::collections::Map;
use regex_syntax::utf8::Utf8Sequences;

/// How many levels of shared prefixes may nest, which bounds the depth of the result.
const MAX_SHARING_DEPTH: usize = 48;

pub(crate) fn without_groups(expr: &Expr) -> Expr {
    match expr {
        Expr::Group(_, sub) => without_groups(sub),
        _ => expr.map_children(&mut without_groups),
    }
}

/// A plain expression without groups that has every match of `expr`, and maybe more.
pub(crate) fn loosened(expr: &Expr) -> Expr {
    match expr {
        Expr::Around(_) => Expr::Concat(Vec::new()),
        Expr::Group(..) | Expr::Atomic(_) | Expr::Reference(_) => loosened(&expr.children()[0]),
        _ => expr.map_children(&mut loosened),
    }
}

/// The expression for reading backwards. The members of a set become one pattern.
pub(crate) fn reversed(expr: &Expr) -> Expr {
    match expr {
        Expr::Concat(items) => Expr::concat(items.iter().rev().map(reversed)),
        Expr::Accept(_) => Expr::Concat(Vec::new()),
        _ => expr.map_children(&mut reversed),
    }
}

/// Spells out each non-ASCII character as its bytes. `spelled` remembers the sets done so far.
pub(crate) fn in_bytes(expr: &Expr, sets: &mut Sets, spelled: &mut Map<SetId, Expr>) -> Expr {
    match *expr {
        Expr::Set(id) if sets[id].is_wide() => spelled.get_or_make(id, |_| spell(id, sets)).clone(),
        _ => expr.map_children(&mut |child| in_bytes(child, sets, spelled)),
    }
}

fn spell(id: SetId, sets: &mut Sets) -> Expr {
    let ascii: Vec<_> = sets[id]
        .ranges
        .iter()
        .filter(|range| range.0 < 0x80)
        .map(|&(first, last)| (first, last.min(0x7F)))
        .collect();
    let mut branches =
        Vec::from_iter((!ascii.is_empty()).then(|| Expr::Set(sets.intern(ascii, false))));
    for (first, last) in sets[id].ranges.clone() {
        let (Some(first), Some(last)) = (char::from_u32(first.max(0x80)), char::from_u32(last))
        else {
            continue;
        };
        for sequence in Utf8Sequences::new(first, last) {
            let bytes = sequence
                .as_slice()
                .iter()
                .map(|range| vec![(u32::from(range.start), u32::from(range.end))]);
            branches.push(Expr::concat(bytes.map(|ranges| Expr::Set(sets.intern(ranges, true)))));
        }
    }
    Expr::alt(branches)
}

/// Turns `ab|cd|ae` into `a(?:b|e)|cd`, so that a list of words becomes a trie and an attempt
/// follows one thread instead of one for each word. `classes` holds the classes in each set.
///
/// A branch moves forward only past branches that cannot start as it does, so the order of
/// preference is kept: `ab|[ac]|ad` stays as it is.
pub(crate) fn with_shared_prefixes(expr: &Expr, classes: &[Vec<u32>], depth: usize) -> Expr {
    match expr {
        Expr::Alt(branches) => share(branches.iter().map(Expr::items).collect(), classes, depth),
        _ => expr.map_children(&mut |child| with_shared_prefixes(child, classes, depth)),
    }
}

fn share(branches: Vec<&[Expr]>, classes: &[Vec<u32>], depth: usize) -> Expr {
    let mut families: Vec<Vec<&[Expr]>> = Vec::new();
    // The last family that can start with each class, and the first that a branch may still join.
    let (mut last_with_class, mut barrier) = (Map::<u32, usize>::new(), 0);
    for branch in branches {
        let head = match branch.first() {
            Some(Expr::Set(id)) if depth < MAX_SHARING_DEPTH => classes[*id].as_slice(),
            _ => &[],
        };
        match head.iter().filter_map(|class| last_with_class.get(class)).max() {
            Some(&family) if family >= barrier && families[family][0][0] == branch[0] => {
                families[family].push(branch)
            }
            _ => {
                head.iter().for_each(|&class| _ = last_with_class.insert(class, families.len()));
                families.push(vec![branch]);
                if head.is_empty() {
                    barrier = families.len();
                }
            }
        }
    }
    Expr::alt(families.into_iter().map(|family| {
        let first = family[0];
        if family.len() == 1 {
            return Expr::concat(
                first.iter().map(|item| with_shared_prefixes(item, classes, depth)),
            );
        }
        let is_common = |&index: &usize| {
            matches!(first[index], Expr::Set(_))
                && family.iter().all(|branch| branch.get(index) == Some(&first[index]))
        };
        let common = (0..first.len()).take_while(is_common).count();
        let rest =
            share(family.iter().map(|branch| &branch[common..]).collect(), classes, depth + 1);
        Expr::concat(first[..common].iter().cloned().chain([rest]))
    }))
}
