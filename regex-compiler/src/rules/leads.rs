//! The part of a rule before a cut: its backward NFA, and bounds on its length.

use super::classes::Classes;
use super::cuts::Choice;
use super::writer::{Entry, Writer};
use crate::expr::{Expr, facts};
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::store::Packed;
use regex_aot_runtime::prefilter::windows::WINDOW;
use regex_aot_runtime::strategy::rules::reach::{FarReach, REACH, Reach};

/// What lies before one cut.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    /// Its first backward instruction.
    pub(super) address: u32,
    /// The most bytes, or `usize::MAX`.
    pub(super) max_len: usize,
    pub(super) is_optional: bool,
    /// Whether the cut is tried only at the start of the haystack.
    pub(super) is_anchored: bool,
    /// The bytes of the items that have no bound.
    repeated: ByteSet,
    /// The most other bytes.
    others: usize,
}

pub(super) struct Leads<'a, 'c> {
    writer: &'a mut Writer,
    classes: &'a mut Classes<'c>,
    found: Vec<Lead>,
}

/// Whether `expr` matches the empty string with no assertion to pass.
fn is_optional(expr: &Expr) -> bool {
    match expr {
        Expr::Set(_) | Expr::Look(_) => false,
        Expr::Alt(branches) => branches.iter().any(is_optional),
        Expr::Repeat(repeat) if repeat.min == 0 => true,
        _ => expr.children().iter().all(is_optional),
    }
}

impl<'a, 'c> Leads<'a, 'c> {
    /// Writes the leads of the next rule, and describes each.
    pub(super) fn write(
        rule: &Expr,
        cuts: &Choice,
        writer: &'a mut Writer,
        classes: &'a mut Classes<'c>,
    ) -> Vec<Lead> {
        let accept = writer.begin_rule();
        let mut leads = Leads { writer, classes, found: Vec::new() };
        let empty = Lead {
            address: accept.address,
            max_len: 0,
            is_optional: true,
            is_anchored: false,
            repeated: ByteSet::EMPTY,
            others: 0,
        };
        leads.descend(rule, cuts, accept, empty);
        leads.writer.end_rule();
        leads.found
    }

    fn descend(&mut self, expr: &Expr, cuts: &Choice, mut entry: Entry, mut lead: Lead) {
        match cuts {
            Choice::Here | Choice::AtStart => {
                let is_anchored = matches!(cuts, Choice::AtStart);
                self.found.push(Lead { address: entry.address, is_anchored, ..lead });
            }
            Choice::InBranches(choices) => {
                for (branch, cuts) in expr.children().iter().zip(choices) {
                    self.descend(branch, cuts, entry, lead);
                }
            }
            Choice::InItem(index, cuts) => {
                let (items, sets) = (expr.children(), self.classes.sets);
                for item in &items[..*index] {
                    entry = self.writer.piece(item, entry, None, self.classes);
                    let (len, bytes) = (facts::bytes(item, sets).max, facts::all_bytes(item, sets));
                    lead.max_len = lead.max_len.saturating_add(len);
                    lead.is_optional &= is_optional(item);
                    if len == usize::MAX {
                        lead.repeated = lead.repeated.union(bytes);
                    } else if lead.repeated.union(bytes) != lead.repeated {
                        lead.others += len;
                    }
                }
                self.descend(&items[*index], cuts, entry, lead);
            }
        }
    }
}

/// A [`Reach`] that is being gathered.
#[derive(Clone, Copy, Default)]
struct Bounds {
    near: usize,
    far: Option<(ByteSet, usize)>,
}

impl Bounds {
    fn add(&mut self, lead: &Lead) {
        // A window may stand a few bytes after its cut.
        if lead.max_len != usize::MAX {
            self.near = self.near.max(lead.max_len + WINDOW);
        } else {
            let (repeated, others) = self.far.unwrap_or_default();
            self.far = Some((repeated.union(lead.repeated), others.max(lead.others + WINDOW)));
        }
    }

    fn append_to(self, numbers: &mut Vec<u32>, classes: &mut Classes<'_>) {
        let far = self.far.map(|(bytes, others)| FarReach {
            repeated: classes.of_bytes(bytes),
            others: others as u32,
        });
        numbers.extend(Reach { near: self.near as u32, far }.pack());
    }
}

/// The reach of each rule so far, and of all.
#[derive(Default)]
pub(super) struct Reaches {
    numbers: Vec<u32>,
    all: Bounds,
}

impl Reaches {
    pub(super) fn add_rule(&mut self, leads: &[Lead], classes: &mut Classes<'_>) {
        let mut own = Bounds::default();
        for lead in leads {
            own.add(lead);
            self.all.add(lead);
        }
        own.append_to(&mut self.numbers, classes);
    }

    pub(super) fn finish(mut self, classes: &mut Classes<'_>) -> Packed<REACH> {
        self.all.append_to(&mut self.numbers, classes);
        Packed(Packed::<4>::from(&self.numbers[..]).0)
    }
}
