//! Writes a graph as instructions for the backtracking engine, with a memo cell wherever paths join.

use super::graph::{FAIL, Graph, MAIN, NodeId, Op, Role};
use crate::alphabet::Classes;
use crate::collections::{Map, ascending};
use crate::expr::values::{cased_letters, with_other_cases};
use crate::expr::{Expr, Pattern};
use crate::syntax::forms::Case;
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::automata::around::script::{Code, Script};
use regex_aot_runtime::base::store::Link;

/// The script for `expr`. If backreferences to groups with few values are too many to be copied out,
/// there is none unless it `may_backtrack`.
pub(crate) fn write(
    expr: &Expr,
    pattern: &Pattern,
    classes: &Classes,
    may_backtrack: bool,
) -> Option<Script> {
    let is_general = |node: &Expr| matches!(node, Expr::Reference(to) if !to.is_few);
    let linear = (!expr.any(&is_general)).then(|| super::expanded(expr, classes, true)).flatten();
    let graph = linear.or_else(|| may_backtrack.then(|| Graph::new(expr, true)))?;
    let named = |op| if let Op::Reference(group, ..) = op { Some(group) } else { None };
    let referenced = ascending(graph.nodes.iter().filter_map(|node| named(node.op)).collect());
    let predecessors = graph.predecessors();
    let needs: Vec<_> =
        referenced.iter().take(32).map(|&group| graph.needs(group, &predecessors)).collect();

    let joins =
        |id: &NodeId| predecessors[*id as usize].len() + usize::from(*id == graph.start) > 1;
    let joins: Vec<NodeId> = (0..graph.nodes.len() as NodeId).filter(joins).collect();
    let takes_bit = |id: NodeId| referenced.is_empty() && graph.node(id).region == MAIN;
    let bit_cells = joins.iter().filter(|&&id| takes_bit(id)).count().div_ceil(32);
    // The instruction for a node has its number, and those for the joins come after them all.
    let mut entries: Vec<NodeId> = (0..graph.nodes.len() as NodeId).collect();
    let (mut memos, mut bits, mut unneeded) = (Vec::new(), 0.., vec![0; bit_cells]);
    for id in joins {
        entries[id as usize] = (graph.nodes.len() + memos.len()) as NodeId;
        let may_cycle = graph.node(id).may_cycle;
        memos.push(match (takes_bit(id), may_cycle) {
            (true, _) => Code::Once.pack(bits.next()?, id),
            (_, true) => Code::Revisit.pack(unneeded.len() as u32, id),
            (_, false) => Code::Recall.pack(unneeded.len() as u32, id),
        });
        if !takes_bit(id) {
            let mask =
                needs.iter().rfold(0, |mask, needs| 2 * mask + u32::from(!needs[id as usize]));
            unneeded.resize(unneeded.len() + 1 + usize::from(may_cycle), mask);
        }
    }

    let mut tables =
        Tables { classes, class_sets: Vec::new(), rows: Map::new(), looks: Vec::new() };
    let instruction = |id: NodeId| {
        // Without a memo, no loop need stop at its join.
        if let Some((set, exit)) =
            possessive_loop(&graph, classes, id).filter(|_| !referenced.is_empty())
        {
            return Code::Run.pack(tables.row(set), entries[exit as usize]);
        }
        let (code, argument) = tables.instruction(&graph, id, &entries);
        code.pack(argument, entries[graph.node(id).next as usize])
    };
    let instructions: Vec<u64> =
        (FAIL..graph.nodes.len() as NodeId).map(instruction).chain(memos).collect();
    let row_cells = if referenced.is_empty() { std::mem::take(&mut unneeded).len() } else { 0 };
    Some(Script {
        alphabet: Link::Shared(classes.alphabet.clone()),
        instructions: instructions[..].into(),
        start: entries[graph.start as usize],
        class_sets: tables.class_sets.into(),
        looks: tables.looks.into(),
        bit_cells,
        row_cells,
        folds: if referenced.is_empty() { Vec::new() } else { folds(pattern) }[..].into(),
        referenced: referenced[..].into(),
        unneeded: unneeded[..].into(),
        longest: pattern.longest,
    })
}

/// The set and the exit of the loop at `id`, if it is of one class and giving a unit back is never of
/// use: `\w+` before `\s`.
fn possessive_loop(graph: &Graph, classes: &Classes, id: NodeId) -> Option<(usize, NodeId)> {
    /// How many nodes after the loop are looked at.
    const FUEL: usize = 32;
    let (split, body) = (graph.node(id), graph.node(graph.node(id).next));
    let (Op::Split(exit), Op::Read(set)) = (split.op, body.op) else { return None };
    (body.next == id && !graph.regions[split.region].is_reversed).then_some(())?;
    let mut pending = vec![exit];
    for _ in 0..FUEL {
        let Some(next) = pending.pop() else { return Some((set, exit)) };
        match graph.node(next).op {
            Op::Read(other)
                if !classes.of_set[other]
                    .iter()
                    .any(|class| classes.of_set[set].contains(class)) => {}
            Op::Split(_) | Op::Save(_) | Op::Assert(_) => pending.extend(graph.successors(next)),
            Op::Fail => {}
            _ => return None,
        }
    }
    None
}

struct Tables<'a> {
    classes: &'a Classes,
    class_sets: Vec<u8>,
    /// The first bit of each set in `class_sets`.
    rows: Map<usize, usize>,
    looks: Vec<Look>,
}

impl Tables<'_> {
    fn instruction(&mut self, graph: &Graph, id: NodeId, entries: &[NodeId]) -> (Code, u32) {
        let node = graph.node(id);
        let region = &graph.regions[node.region];
        match node.op {
            Op::Read(set) => {
                (if region.is_reversed { Code::ReadBack } else { Code::Read }, self.row(set))
            }
            Op::Split(other) => (Code::Split, entries[other as usize]),
            Op::Assert(look) => {
                let index =
                    self.looks.iter().position(|&known| known == look).unwrap_or_else(|| {
                        self.looks.push(look);
                        self.looks.len() - 1
                    });
                (Code::Assert, index as u32)
            }
            Op::Save(slot) => (Code::Save, slot),
            Op::Enter(inner) => (Code::Enter, entries[graph.regions[inner].otherwise as usize]),
            Op::Leave => (Code::Leave, u32::from(region.role != Role::Atomic)),
            Op::Reference(group, case, _) => {
                let case = match case {
                    Case::Exact => 0,
                    Case::Ascii => Code::ASCII_CASE,
                    Case::Unicode => Code::UNICODE_CASE,
                };
                (
                    Code::Reference,
                    8 * group + case + if region.is_reversed { Code::BACKWARDS } else { 0 },
                )
            }
            Op::Accept(pattern) => (Code::Accept, pattern),
            Op::Fail => (Code::Fail, 0),
        }
    }

    fn row(&mut self, set: usize) -> u32 {
        *self.rows.get_or_make(set, |_| {
            let row = self.class_sets.len();
            self.class_sets.resize(row + self.classes.alphabet.edge() / 8 + 1, 0);
            for &class in &self.classes.of_set[set] {
                self.class_sets[row + class as usize / 8] |= 1 << (class % 8);
            }
            8 * row
        }) as u32
    }
}

/// The table of [`Script::folds`]: the non-ASCII letters that backreferences may compare.
fn folds(pattern: &Pattern) -> Vec<u64> {
    let mut sets = Vec::new();
    pattern.with_groups.walk(&mut |node| match node {
        Expr::Reference(to) if to.case == Case::Unicode => to.like.walk(&mut |node| {
            sets.extend(if let Expr::Set(id) = node { Some(*id) } else { None });
        }),
        _ => {}
    });
    let sets = ascending(sets);
    let is_compared = |c: u32| {
        sets.iter().map(|&id| &pattern.sets[id]).any(|set| {
            let range = set.ranges.get(set.ranges.partition_point(|range| range.1 < c));
            set.raw || range.is_some_and(|range| range.0 <= c)
        })
    };
    let fold = |c: u32| {
        let least = with_other_cases(&[(c, c)], Case::Unicode, false)[0].0;
        (least != c).then_some(u64::from(c) << 32 | u64::from(least))
    };
    let cased = if sets.is_empty() { Vec::new() } else { cased_letters() };
    let cased = cased.into_iter().flat_map(|(first, last)| first..=last);
    cased.filter(|&c| c >= 0x80 && is_compared(c)).filter_map(fold).collect()
}
