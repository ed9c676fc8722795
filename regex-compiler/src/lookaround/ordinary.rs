//! An ordinary NFA under construction, whose states may be filled in in any order.

use super::graph::{FAIL, NodeId};
use crate::collections::Map;
use regex_aot_runtime::alphabet::look::Look;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    /// Reads a class of the label with this index.
    Read(usize, NodeId),
    Split(NodeId, NodeId),
    Assert(Look, NodeId),
    Save(u32, NodeId),
    Accept(u32),
    Fail,
}

impl Edge {
    pub(crate) fn targets(self) -> [NodeId; 2] {
        match self {
            Edge::Read(_, next) | Edge::Assert(_, next) | Edge::Save(_, next) => [next, FAIL],
            Edge::Split(preferred, other) => [preferred, other],
            Edge::Accept(_) | Edge::Fail => [FAIL; 2],
        }
    }

    pub(crate) fn renamed(self, name: impl Fn(NodeId) -> NodeId) -> Edge {
        match self {
            Edge::Read(label, next) => Edge::Read(label, name(next)),
            Edge::Split(preferred, other) => Edge::Split(name(preferred), name(other)),
            Edge::Assert(look, next) => Edge::Assert(look, name(next)),
            Edge::Save(slot, next) => Edge::Save(slot, name(next)),
            Edge::Accept(_) | Edge::Fail => self,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ordinary {
    /// What each state does. The first is [`FAIL`].
    pub(crate) edges: Vec<Edge>,
    /// The classes of each label.
    pub(crate) labels: Vec<Vec<u32>>,
    label_ids: Map<Vec<u32>, usize>,
}

impl Ordinary {
    pub(crate) fn new() -> Ordinary {
        Ordinary { edges: vec![Edge::Fail], labels: Vec::new(), label_ids: Map::new() }
    }

    pub(crate) fn add(&mut self, edge: Edge) -> NodeId {
        self.edges.push(edge);
        self.edges.len() as NodeId - 1
    }

    pub(crate) fn label(&mut self, classes: &[u32]) -> usize {
        *self.label_ids.get_or_make(classes.to_vec(), |_| {
            self.labels.push(classes.to_vec());
            self.labels.len() - 1
        })
    }

    /// Leads to each of `ways`, the first preferred.
    pub(crate) fn any_of(&mut self, ways: Vec<NodeId>) -> Edge {
        let Some((&first, rest)) = ways.split_first() else { return Edge::Fail };
        let others =
            rest.iter().rev().copied().reduce(|other, way| self.add(Edge::Split(way, other)));
        Edge::Split(first, others.unwrap_or(FAIL))
    }

    /// Takes out the states that `starts` do not reach, that reach no accept, or that only lead on.
    /// The rest are numbered from the end of the pattern to its start, as in Thompson's NFA.
    pub(crate) fn prune(&mut self, starts: &mut [NodeId]) {
        let is_useful = self.reaches_accept();
        let mut stand_in: Vec<NodeId> = (0..self.edges.len() as NodeId).collect();
        for (id, edge) in self.edges.iter().enumerate() {
            match *edge {
                _ if !is_useful[id] => stand_in[id] = FAIL,
                Edge::Split(only, other) | Edge::Split(other, only)
                    if !is_useful[other as usize] =>
                {
                    stand_in[id] = only
                }
                _ => {}
            }
        }
        for id in 0..stand_in.len() {
            while stand_in[stand_in[id] as usize] != stand_in[id] {
                stand_in[id] = stand_in[stand_in[id] as usize];
            }
        }
        let (mut names, mut order) = (vec![FAIL; stand_in.len()], vec![FAIL]);
        let mut pending: Vec<_> =
            starts.iter().map(|&start| (stand_in[start as usize], false)).collect();
        while let Some((id, is_done)) = pending.pop() {
            if is_done {
                names[id as usize] = order.len() as NodeId;
                order.push(id);
            } else if id != FAIL && names[id as usize] == FAIL {
                names[id as usize] = NodeId::MAX;
                pending.push((id, true));
                pending.extend(
                    self.edges[id as usize].targets().map(|next| (stand_in[next as usize], false)),
                );
            }
        }
        let name = |id: NodeId| names[stand_in[id as usize] as usize];
        self.edges = order.iter().map(|&id| self.edges[id as usize].renamed(name)).collect();
        starts.iter_mut().for_each(|start| *start = name(*start));
    }

    fn reaches_accept(&self) -> Vec<bool> {
        let (mut before, mut pending) = (vec![Vec::new(); self.edges.len()], Vec::new());
        for (id, edge) in self.edges.iter().enumerate() {
            match *edge {
                Edge::Accept(_) => pending.push(id),
                Edge::Assert(Look(0), _) => {}
                Edge::Read(label, _) if self.labels[label].is_empty() => {}
                _ => edge
                    .targets()
                    .into_iter()
                    .filter(|&next| next != FAIL)
                    .for_each(|next| before[next as usize].push(id)),
            }
        }
        let mut reaches = vec![false; self.edges.len()];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reaches[id], true) {
                pending.extend(&before[id]);
            }
        }
        reaches
    }
}
