//! Thompson's construction, extended: the inside of a look-around or an atomic group is a *region*
//! of the graph, which is entered and left by nodes of its own.

use crate::expr::sets::SetId;
use crate::expr::{Expr, Repeat, facts};
use crate::syntax::forms::Case;
use regex_aot_runtime::alphabet::look::Look;

pub(crate) type NodeId = u32;
pub(crate) type RegionId = usize;

/// The node that goes nowhere.
pub(crate) const FAIL: NodeId = 0;

/// The region outside all others.
pub(crate) const MAIN: RegionId = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Read(SetId),
    /// Goes to `next`, and failing that here.
    Split(NodeId),
    Assert(Look),
    Save(u32),
    /// Goes into the region, whose first node is `next`.
    Enter(RegionId),
    /// The region has matched.
    Leave,
    /// Reads what the group matched. The flag says whether that is one of a few texts.
    Reference(u32, Case, bool),
    Accept(u32),
    Fail,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) op: Op,
    pub(crate) next: NodeId,
    pub(crate) region: RegionId,
    /// Whether it lies in a loop of its region that can go round without reading.
    pub(crate) may_cycle: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Main,
    Atomic,
    Ahead,
    Behind,
}

#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub(crate) role: Role,
    pub(crate) parent: RegionId,
    /// Whether it is read from right to left.
    pub(crate) is_reversed: bool,
    /// Where to go if it does not match. If it does, its `Leave` says.
    pub(crate) otherwise: NodeId,
}

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) regions: Vec<Region>,
    pub(crate) start: NodeId,
}

impl Graph {
    /// A graph with only [`FAIL`] and [`MAIN`].
    pub(super) fn empty() -> Graph {
        Graph {
            nodes: vec![Node { op: Op::Fail, next: FAIL, region: MAIN, may_cycle: false }],
            regions: vec![Region {
                role: Role::Main,
                parent: MAIN,
                is_reversed: false,
                otherwise: FAIL,
            }],
            start: FAIL,
        }
    }

    /// The graph of `expr`. If it `reverses`, each look-behind is read from right to left.
    pub(super) fn new(expr: &Expr, reverses: bool) -> Graph {
        let mut builder =
            Builder { graph: Graph::empty(), reverses, region: MAIN, may_cycle: false };
        let accept = builder.add(Op::Accept(0), FAIL);
        let start = builder.piece(expr, accept);
        Graph { start, ..builder.graph }
    }

    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes.as_slice()[id as usize]
    }

    /// Where `id` can lead: its `next`, and its alternative or [`FAIL`].
    pub(crate) fn successors(&self, id: NodeId) -> [NodeId; 2] {
        let node = self.node(id);
        match node.op {
            Op::Split(other) => [node.next, other],
            Op::Enter(region) => [node.next, self.regions[region].otherwise],
            _ => [node.next, FAIL],
        }
    }

    /// For each node, those that can lead to it.
    pub(crate) fn predecessors(&self) -> Vec<Vec<NodeId>> {
        let mut predecessors = vec![Vec::new(); self.nodes.len()];
        for id in 0..self.nodes.len() as NodeId {
            for next in self.successors(id).into_iter().filter(|&next| next != FAIL) {
                predecessors[next as usize].push(id);
            }
        }
        predecessors
    }

    /// For each node, whether a backreference may yet read what `group` holds there.
    pub(crate) fn needs(&self, group: u32, predecessors: &[Vec<NodeId>]) -> Vec<bool> {
        let reads =
            |&id: &NodeId| matches!(self.node(id).op, Op::Reference(named, ..) if named == group);
        let mut pending: Vec<NodeId> = (0..self.nodes.len() as NodeId).filter(reads).collect();
        let mut needs = vec![false; self.nodes.len()];
        while let Some(id) = pending.pop() {
            let node = self.node(id);
            let opens =
                node.op == Op::Save(2 * group + u32::from(self.regions[node.region].is_reversed));
            if !opens && !std::mem::replace(&mut needs[id as usize], true) {
                pending.extend(&predecessors[id as usize]);
            }
        }
        needs
    }
}

struct Builder {
    graph: Graph,
    reverses: bool,
    region: RegionId,
    may_cycle: bool,
}

impl Builder {
    fn add(&mut self, op: Op, next: NodeId) -> NodeId {
        self.graph.nodes.push(Node { op, next, region: self.region, may_cycle: self.may_cycle });
        self.graph.nodes.len() as NodeId - 1
    }

    fn piece(&mut self, expr: &Expr, next: NodeId) -> NodeId {
        let is_reversed = self.graph.regions[self.region].is_reversed;
        match expr {
            Expr::Set(id) => self.add(Op::Read(*id), next),
            Expr::Look(look) => self.add(Op::Assert(*look), next),
            Expr::Concat(items) if is_reversed => {
                items.iter().fold(next, |next, item| self.piece(item, next))
            }
            Expr::Concat(items) => items.iter().rfold(next, |next, item| self.piece(item, next)),
            Expr::Alt(branches) => self.any_of(branches, next),
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Group(index, sub) => {
                let close = self.add(Op::Save(2 * index + u32::from(!is_reversed)), next);
                let inside = self.piece(sub, close);
                self.add(Op::Save(2 * index + u32::from(is_reversed)), inside)
            }
            Expr::Accept(pattern) => self.add(Op::Accept(*pattern), FAIL),
            Expr::Atomic(sub) => self.region(Role::Atomic, is_reversed, sub, [next, FAIL]),
            Expr::Around(around) => self.region(
                if around.behind { Role::Behind } else { Role::Ahead },
                around.behind && self.reverses,
                &around.sub,
                if around.negated { [FAIL, next] } else { [next, FAIL] },
            ),
            Expr::Reference(to) => self.add(Op::Reference(to.group, to.case, to.is_few), next),
        }
    }

    /// A balanced tree of splits, so that no path through a long list of words is long.
    fn any_of(&mut self, branches: &[Expr], next: NodeId) -> NodeId {
        match branches {
            [] => FAIL,
            [only] => self.piece(only, next),
            _ => {
                let (first, second) = branches.split_at(branches.len() / 2);
                let (other, preferred) = (self.any_of(second, next), self.any_of(first, next));
                self.add(Op::Split(other), preferred)
            }
        }
    }

    fn region(
        &mut self,
        role: Role,
        is_reversed: bool,
        sub: &Expr,
        [then, otherwise]: [NodeId; 2],
    ) -> NodeId {
        let (parent, may_cycle, region) = (self.region, self.may_cycle, self.graph.regions.len());
        self.graph.regions.push(Region { role, parent, is_reversed, otherwise });
        (self.region, self.may_cycle) = (region, false);
        let leave = self.add(Op::Leave, then);
        let body = self.piece(sub, leave);
        (self.region, self.may_cycle) = (parent, may_cycle);
        self.add(Op::Enter(region), body)
    }

    /// The same shape as in the plain construction, so that empty rounds count as they do there.
    fn repeat(&mut self, &Repeat { ref sub, min, max, greedy }: &Repeat, next: NodeId) -> NodeId {
        let choice = |builder: &mut Builder, again| match greedy {
            true => builder.add(Op::Split(next), again),
            false => builder.add(Op::Split(again), next),
        };
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.piece(sub, start);
                start = choice(self, again);
            }
        } else {
            let (outer, is_nullable) = (self.may_cycle, facts::is_nullable(sub));
            self.may_cycle |= is_nullable;
            let after_one = self.add(Op::Fail, FAIL);
            let body = self.piece(sub, after_one);
            choice(self, body);
            self.graph.nodes.swap_remove(after_one as usize);
            self.may_cycle = outer;
            (start, copies) = match min {
                0 if is_nullable => (choice(self, body), 0),
                0 => (after_one, 0),
                _ => (body, min - 1),
            };
        }
        (0..copies).fold(start, |next, _| self.piece(sub, next))
    }
}
