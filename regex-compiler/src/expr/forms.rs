//! Lowers look-around, atomic groups and backreferences, and refuses those that have no meaning
//! or no linear engine.

use super::lower::Lowering;
use super::sets::Sets;
use super::{Around, Expr, Reference, Repeat, facts, values};
use crate::collections::Map;
use crate::error::{Error, ErrorKind, OFFER_OF_BACKTRACKING};
use crate::limits;
use crate::options::Engine;
use crate::syntax::forms::{Case, Form, Forms};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

/// The most nodes in the copy of a group that a backreference holds.
const MAX_LIKE_NODES: usize = 2000;

/// How many backreferences, each inside the group that the last one names, are followed.
const MAX_LIKE_DEPTH: usize = 4;

/// Lowers one pattern that has forms.
pub(super) struct FormLowering<'a, 'l> {
    lowering: &'l mut Lowering<'a>,
    text: &'l str,
    forms: &'l Forms,
    groups: Map<u32, Group<'l>>,
    /// The groups that enclose the node being lowered.
    open: Vec<u32>,
    /// The look-behind of varying length that the node is in, which is read from right to left.
    reversed: Option<u32>,
    /// Whether the node is directly in it, and not in a look-ahead in it.
    reads_back: bool,
    /// How many nodes have been copied into backreferences.
    copied: usize,
}

struct Group<'h> {
    body: &'h Hir,
    /// The look-behinds that it is in.
    behinds: Vec<u32>,
}

impl<'a, 'l> FormLowering<'a, 'l> {
    pub(super) fn run(
        lowering: &'l mut Lowering<'a>,
        text: &'l str,
        hir: &'l Hir,
        forms: &'l Forms,
    ) -> Result<Expr, Error> {
        let (mut groups, mut pending) = (Map::new(), vec![(hir, Vec::new())]);
        while let Some((hir, mut behinds)) = pending.pop() {
            if let HirKind::Capture(capture) = hir.kind() {
                match forms.get(capture.index) {
                    Some((Form::Around { behind: true, .. }, _)) => behinds.push(capture.index),
                    Some(_) => {}
                    None => {
                        let group = Group { body: &capture.sub, behinds: behinds.clone() };
                        groups.insert(capture.index, group);
                    }
                }
            }
            pending.extend(hir.kind().subs().iter().map(|sub| (sub, behinds.clone())));
        }
        let (open, reversed, reads_back, copied) = (Vec::new(), None, false, 0);
        FormLowering { lowering, text, forms, groups, open, reversed, reads_back, copied }
            .lower(hir)
    }

    fn refuse<T>(&self, place: &Range<usize>, cause: impl Into<String>) -> Result<T, Error> {
        Err(Error::new(ErrorKind::Unsupported, cause).at(self.text, place.clone()))
    }

    fn lower(&mut self, hir: &Hir) -> Result<Expr, Error> {
        let HirKind::Capture(capture) = hir.kind() else {
            let subs: Result<_, _> = hir.kind().subs().iter().map(|sub| self.lower(sub)).collect();
            return Ok(self.join(hir, subs?));
        };
        match self.forms.get(capture.index) {
            None => {
                self.open.push(capture.index);
                let sub = self.lower(&capture.sub)?;
                self.open.pop();
                Ok(Expr::Group(self.lowering.first_group + capture.index, Box::new(sub)))
            }
            Some((Form::Atomic, place)) => {
                let sub = self.lower(&capture.sub)?;
                if self.reads_back && !facts::has_one_end(&sub, &self.lowering.sets) {
                    let cause = "an atomic group or possessive repeat in a look-behind must have \
                                 a fixed length";
                    return self.refuse(place, cause);
                }
                Ok(Expr::Atomic(Box::new(sub)))
            }
            Some(&(Form::Around { behind, negated }, _)) => {
                let outer = (self.reversed, std::mem::take(&mut self.reads_back));
                let sub = match capture.sub.kind() {
                    _ if !behind => self.lower(&capture.sub)?,
                    HirKind::Alternation(branches) => {
                        let lower = |branch| self.behind(capture.index, branch);
                        Expr::alt(branches.iter().map(lower).collect::<Result<Vec<_>, _>>()?)
                    }
                    _ => self.behind(capture.index, &capture.sub)?,
                };
                (self.reversed, self.reads_back) = outer;
                Ok(Expr::Around(Box::new(Around { sub, behind, negated })))
            }
            Some((Form::Reference { group, case }, place)) => self.reference(*group, *case, place),
        }
    }

    /// The node `hir`, which is no group, over its lowered `subs`.
    fn join(&mut self, hir: &Hir, subs: Vec<Expr>) -> Expr {
        match hir.kind() {
            HirKind::Concat(_) => Expr::concat(subs),
            HirKind::Alternation(_) => Expr::alt(subs),
            HirKind::Repetition(repetition) => Expr::Repeat(Box::new(Repeat {
                sub: Expr::concat(subs),
                min: repetition.min,
                max: repetition.max,
                greedy: repetition.greedy,
            })),
            _ => self.lowering.lower(hir),
        }
    }

    /// One branch of a look-behind. If its length is fixed and its direction matters, it steps back
    /// and looks ahead, as PCRE2 and `fancy-regex` do: `(?<=(a|b){2})` is `(?<=(?=(a|b){2})[ab]{2})`.
    fn behind(&mut self, index: u32, branch: &Hir) -> Result<Expr, Error> {
        let outer = (self.reversed, self.reads_back);
        let has_captures = branch.properties().explicit_captures_len() > 0;
        let step = self.relaxed(branch, Case::Exact, 0);
        let is_fixed = facts::has_one_end(&step, &self.lowering.sets);
        (self.reversed, self.reads_back) =
            if is_fixed { (outer.0, false) } else { (Some(index), true) };
        let sub = self.lower(branch)?;
        (self.reversed, self.reads_back) = outer;
        let mut has_direction = false;
        if is_fixed && has_captures {
            sub.walk(&mut |node| {
                has_direction |= matches!(node, Expr::Group(..) | Expr::Atomic(_))
            });
        }
        Ok(match has_direction {
            true => Expr::concat([Around::ahead(sub, false), step]),
            false => sub,
        })
    }

    fn reference(&mut self, group: u32, case: Case, place: &Range<usize>) -> Result<Expr, Error> {
        if self.open.contains(&group) {
            return self
                .refuse(place, "a backreference cannot stand inside the group that it names");
        }
        let behinds = self.groups.get(&group).map_or(Vec::new(), |group| group.behinds.clone());
        if self.reversed.is_some_and(|index| behinds.contains(&index)) {
            let cause = "a look-behind of varying length cannot hold both a group and a \
                         backreference to it";
            return self.refuse(place, cause);
        }
        let exact = self.like(group, Case::Exact, 0);
        let is_few = values::are_few(&exact, &self.lowering.sets);
        let like = if case == Case::Exact { exact } else { self.like(group, case, 0) };
        if !is_few && self.lowering.options.engine != Engine::Backtrack {
            let cause = format!(
                "group {group} can match more than {} different texts, so no automaton can match a \
                 backreference to it; {OFFER_OF_BACKTRACKING}",
                limits::GROUP_VALUES
            );
            return self.refuse(place, cause);
        }
        like.walk(&mut |_| self.copied += 1);
        if self.copied > limits::NFA_STATES {
            let cause = "with its backreferences written out, the pattern is over the size limit";
            return Err(Error::new(ErrorKind::TooBig, cause).at(self.text, place.clone()));
        }
        let group = self.lowering.first_group + group;
        Ok(Expr::Reference(Box::new(Reference { group, case, like, is_few })))
    }

    /// A plain expression that matches at least what a backreference to `group` can.
    fn like(&mut self, group: u32, case: Case, depth: usize) -> Expr {
        // A group under `{0}` is gone from the tree, and never takes part.
        let Some(&Group { body, .. }) = self.groups.get(&group) else {
            return Expr::Set(self.lowering.sets.intern(Vec::new(), false));
        };
        if depth < MAX_LIKE_DEPTH && self.copied <= limits::NFA_STATES {
            let (like, mut nodes) = (self.relaxed(body, case, depth + 1), 0);
            like.walk(&mut |_| nodes += 1);
            self.copied += nodes;
            if nodes <= MAX_LIKE_NODES {
                return like;
            }
        }
        anything(&mut self.lowering.sets, self.lowering.options.text)
    }

    /// `hir` without its groups and assertions, and with its letters in every `case`.
    fn relaxed(&mut self, hir: &Hir, case: Case, depth: usize) -> Expr {
        match hir.kind() {
            HirKind::Capture(capture) => match self.forms.get(capture.index) {
                Some((Form::Around { .. }, _)) => Expr::Concat(Vec::new()),
                Some(&(Form::Reference { group, case: own }, _)) => self.like(
                    group,
                    if own == Case::Exact || case == Case::Unicode { case } else { own },
                    depth,
                ),
                _ => self.relaxed(&capture.sub, case, depth),
            },
            HirKind::Look(_) => Expr::Concat(Vec::new()),
            HirKind::Literal(_) | HirKind::Class(_) => {
                values::in_every_case(&self.lowering.lower(hir), case, &mut self.lowering.sets)
            }
            kind => {
                let subs = kind.subs().iter().map(|sub| self.relaxed(sub, case, depth)).collect();
                self.join(hir, subs)
            }
        }
    }
}

fn anything(sets: &mut Sets, text: bool) -> Expr {
    let any = sets.intern(vec![(0, if text { char::MAX as u32 } else { 0xFF })], !text);
    Expr::Repeat(Box::new(Repeat { sub: Expr::Set(any), min: 0, max: None, greedy: true }))
}
