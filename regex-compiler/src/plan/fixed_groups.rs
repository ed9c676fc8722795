//! Groups that lie at fixed distances from the ends of a match: `"([^"]*)"`, `([0-9]{4})-([0-9]{2})`.
//!
//! Correct when every group takes part exactly once, and all that stands on one side of each of its
//! ends has one length. It pays because no automaton need know about the groups at all.

use crate::expr::sets::Sets;
use crate::expr::{Expr, Pattern, facts};
use regex_aot_runtime::strategy::groups::{FixedGroups, Offset};

pub(super) fn plan(pattern: &Pattern) -> Option<FixedGroups> {
    let mut parts = Vec::new();
    flatten(&pattern.with_groups, &pattern.sets, &mut parts);
    let mut offsets = vec![None; 2 * pattern.group_names.len() - 2];
    let mut measure = |parts: &[Part], offset: fn(usize) -> Offset| {
        parts.iter().try_fold(0, |distance, part| match *part {
            Part::Slot(slot) => {
                offsets[slot - 2] = Some(offset(distance));
                Some(distance)
            }
            Part::Bytes(len) => Some(distance + len?),
        })
    };
    measure(&parts, Offset::AfterStart);
    parts.reverse();
    measure(&parts, Offset::BeforeEnd);
    Some(FixedGroups { offsets: offsets.into_iter().collect::<Option<Vec<_>>>()?.into() })
}

enum Part {
    Slot(usize),
    /// Something of this length, if that is fixed. Any groups inside it get no offset.
    Bytes(Option<usize>),
}

fn flatten(expr: &Expr, sets: &Sets, parts: &mut Vec<Part>) {
    match expr {
        Expr::Concat(items) => items.iter().for_each(|item| flatten(item, sets, parts)),
        Expr::Group(index, sub) => {
            parts.push(Part::Slot(2 * *index as usize));
            flatten(sub, sets, parts);
            parts.push(Part::Slot(2 * *index as usize + 1));
        }
        _ => parts.push(Part::Bytes(facts::bytes(expr, sets).fixed())),
    }
}
