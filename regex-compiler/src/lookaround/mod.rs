//! Gets rid of look-around, atomic groups and backreferences, as far as it can.
//!
//! 1. `kinds` turns look-around at one unit into ordinary assertions. Often nothing is left.
//! 2. `graph` builds an NFA with regions from the rest, and `references` copies it for each value of
//!    a group that has few.
//! 3. `fold` makes an ordinary NFA of that, once `hoist` has taken the groups out of look-arounds.
//!    If it sees no more than a unit past either end of a
//!    match, every later stage takes it like any other.
//! 4. `script` prepares the graph for backtracking, for when that fails or as a fallback.

pub(crate) mod behind;
mod conditions;
pub(crate) mod fold;
mod formula;
mod graph;
pub(crate) mod hoist;
mod kinds;
pub(crate) mod ordinary;
pub(crate) mod reach;
pub(crate) mod references;
pub(crate) mod script;

use crate::alphabet::Classes;
use crate::expr::sets::Range;
use crate::expr::{Expr, facts, rewrite};
use crate::options::{Engine, Options};
use fold::Folded;
use graph::Graph;
use hoist::{Hoisted, hoist};
use kinds::Kinds;
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::alphabet::{Alphabet, Units};
use std::sync::Arc;

/// The steps that folding may take, at about a microsecond each, besides those for each node.
const FOLD_STEPS: usize = 300_000;
const FOLD_STEPS_PER_NODE: usize = 8;

/// The most nodes that copying for the values of groups may add.
const MAX_COPIED_NODES: usize = 200_000;

/// A pattern that is still no plain expression once its kinds have been refined.
#[derive(Clone, Debug)]
pub struct Remainder {
    /// The pattern with its groups.
    pub(crate) expr: Expr,
    /// Its ordinary NFA, unless that is over budget or was not wanted.
    pub(crate) folded: Option<Folded>,
    /// The look-arounds whose groups are found afterwards.
    pub(crate) hoisted: Vec<Hoisted>,
    /// Whether other look-arounds have groups to report, which only backtracking can.
    pub(crate) has_inner_groups: bool,
}

impl Remainder {
    /// Its NFA, if any engine can run that.
    pub(crate) fn self_contained(&self) -> Option<&Folded> {
        self.folded.as_ref().filter(|folded| folded.contexts.is_none() && !folded.reads_on)
    }
}

/// `classes`, with as much as possible of the pattern `expr` made ordinary. If `words`, the runtime
/// tells word characters by their kinds.
pub(crate) fn resolve(
    mut classes: Classes,
    expr: &Expr,
    words: bool,
    options: &Options,
) -> Classes {
    let kinds = Kinds::new(&classes.alphabet.kinds, &classes.of_set, expr, words);
    let looks_behind = expr.any(&|node| matches!(node, Expr::Around(around) if around.behind));
    let (expr, mut packed) = (kinds.apply(expr), kinds.packed());
    if looks_behind {
        add_last_bytes(&mut classes, &mut packed);
    }
    classes.alphabet = Arc::new(Alphabet { kinds: packed.into(), ..(*classes.alphabet).clone() });
    let is_behind = |kind: &Kind| classes.alphabet.kinds.iter().any(|packed| packed >> 4 == kind.0);
    classes.kinds = (0..8).map(Kind).filter(is_behind).collect();
    classes.expr = rewrite::without_groups(&expr);
    classes.with_groups = classes.with_groups.map(|_| expr.clone());
    if expr.has_forms() {
        let mut hoisted = Vec::new();
        let outer = match facts::referenced_groups(&expr).is_empty() {
            true => hoist(&expr, &classes.sets, &mut hoisted),
            false => expr.clone(),
        };
        let has_inner_groups = outer.any(&|node| {
            matches!(node, Expr::Around(around)
                if !around.negated && around.sub.any(&|inner| matches!(inner, Expr::Group(..))))
        });
        let graph =
            (options.engine != Engine::Backtrack).then(|| expanded(&outer, &classes, false));
        let folded = graph.flatten().and_then(|graph| {
            fold::fold(&graph, &classes, FOLD_STEPS + FOLD_STEPS_PER_NODE * graph.nodes.len())
        });
        classes.remainder = Some(Arc::new(Remainder { expr, folded, hoisted, has_inner_groups }));
    }
    classes
}

/// Adds a class for the last byte of the characters of each kind. A search that starts inside one
/// reads that byte by itself.
fn add_last_bytes(classes: &mut Classes, packed: &mut Vec<u8>) {
    let Units::Chars { invalid, .. } = classes.alphabet.units else { return };
    let is_wide = |members: &Vec<Range>| members.last().is_some_and(|range| range.1 > 0x7F);
    for kind in 0..8 {
        if classes
            .members
            .iter()
            .zip(&*packed)
            .any(|(members, kinds)| is_wide(members) && kinds >> 4 == kind)
        {
            packed.insert(packed.len() - 1, packed[usize::from(invalid[0])] & 15 | kind << 4);
            classes.members.push(Vec::new());
        }
    }
}

/// The graph of `expr` without its backreferences to groups with few values, if that is within budget.
fn expanded(expr: &Expr, classes: &Classes, reverses: bool) -> Option<Graph> {
    let graph = Graph::new(expr, reverses);
    let max_nodes = graph.nodes.len() + MAX_COPIED_NODES;
    references::expand(graph, classes, max_nodes)
}
