//! Which trackers of look-behinds are worth keeping, and what they know where a match starts.

use super::conditions::{Conditions, Question, Step, Trackers};
use super::graph::{Graph, MAIN, NodeId, Op, Role};
use crate::alphabet::Classes;
use crate::collections::{Map, Set};
use regex_aot_runtime::alphabet::look::Kind;

/// The most states in the automaton that reads the text before a match.
const MAX_STATES: usize = 1000;

pub(super) struct Tracking {
    /// The node that enters each look-behind.
    entries: Vec<NodeId>,
    /// For each node of the main region, the trackers that can arrive just when a thread from there
    /// reaches their look-behind. In `\{ (?<=\{ ).*` no tracker outlives the space.
    useful: Vec<Vec<NodeId>>,
    /// For each region, whether it is a look-behind inside another region, and so always tracked.
    is_nested: Vec<bool>,
    has_nested: bool,
}

impl Tracking {
    pub(super) fn new(conditions: &mut Conditions<'_>, classes: &Classes) -> Tracking {
        let graph = conditions.graph;
        let is_behind = |region: usize| graph.regions[region].role == Role::Behind;
        let is_nested = |region| is_behind(region) && graph.regions[region].parent != MAIN;
        let is_nested: Vec<bool> = (0..graph.regions.len()).map(is_nested).collect();
        let (mut entries, mut pending) = (Vec::new(), Vec::new());
        for (id, node) in (0..).zip(&graph.nodes) {
            match node.op {
                Op::Enter(region) if is_behind(region) => {
                    entries.push(id);
                    let leaves = conditions.leaves(region).iter().filter(|_| !is_nested[region]);
                    pending.extend(leaves.map(|&leave| (id, leave)));
                }
                _ => {}
            }
        }
        let before = if pending.is_empty() { Vec::new() } else { predecessors(conditions) };
        let (mut seen, mut useful) = (Set::new(), vec![Vec::new(); graph.nodes.len()]);
        let read = |id: NodeId| {
            if let Op::Read(set) = graph.node(id).op { Some(&classes.of_set[set]) } else { None }
        };
        while let Some((thread, tracker)) = pending.pop() {
            if !conditions.formulas.spend(2) || !seen.insert((thread, tracker)) {
                continue;
            }
            let earlier = &before[tracker as usize];
            if earlier.iter().any(|&id| read(id).is_some()) {
                useful[thread as usize].push(tracker);
            }
            pending
                .extend(earlier.iter().filter(|&&id| read(id).is_none()).map(|&id| (thread, id)));
            for &id in &before[thread as usize] {
                let Some(ours) = read(id) else {
                    pending.push((id, tracker));
                    continue;
                };
                let meets = |other: &&NodeId| {
                    read(**other)
                        .is_some_and(|theirs| theirs.iter().any(|class| ours.contains(class)))
                };
                pending.extend(earlier.iter().filter(meets).map(|&other| (id, other)));
            }
        }
        Tracking { entries, useful, has_nested: is_nested.contains(&true), is_nested }
    }

    /// Whether a thread keeps any trackers at `id`.
    pub(super) fn watches(&self, id: NodeId) -> bool {
        self.has_nested || !self.useful[id as usize].is_empty()
    }

    /// Those of `trackers` that a thread keeps at `id`.
    pub(super) fn keep(&self, graph: &Graph, id: NodeId, trackers: &Trackers) -> Trackers {
        let is_kept = |(tracker, _): &(NodeId, _)| {
            self.is_nested[graph.node(*tracker).region]
                || self.useful[id as usize].contains(tracker)
        };
        trackers.iter().copied().filter(is_kept).collect()
    }

    /// All trackers after the unit of `step`.
    pub(super) fn advance(&self, conditions: &mut Conditions<'_>, step: &mut Step<'_>) -> Trackers {
        for &enter in &self.entries {
            conditions.answer(Question::Behind(enter), step);
        }
        std::mem::take(&mut step.next_trackers).into_sorted()
    }

    /// The distinct sets of trackers with which a match can start, and an automaton that tells
    /// which it is, unless there is only one.
    pub(super) fn contexts(
        &self,
        conditions: &mut Conditions<'_>,
        classes: &Classes,
    ) -> Option<(Vec<Trackers>, Option<ContextDfa>)> {
        let graph = conditions.graph;
        if !self.watches(graph.start) {
            return Some((vec![Vec::new()], None));
        }
        // The first states have no trackers, and are numbered by the kind behind them.
        let mut states: Vec<(Kind, Trackers)> =
            (0..8).map(|kind| (Kind(kind), Vec::new())).collect();
        let mut ids = Map::new();
        for kind in 0..8 {
            ids.insert((kind, Vec::new()), u16::from(kind));
        }
        let (mut dfa, mut contexts) = (ContextDfa::default(), Vec::new());
        while let Some((before, trackers)) = states.get(dfa.contexts.len()).cloned() {
            let kept = self.keep(graph, graph.start, &trackers);
            let context = contexts.iter().position(|known| *known == kept).unwrap_or_else(|| {
                contexts.push(kept);
                contexts.len() - 1
            });
            dfa.contexts.push(u8::try_from(context).ok()?);
            for class in 0..classes.alphabet.edge() {
                let next =
                    self.advance(conditions, &mut Step::new(before, class as u32, &trackers));
                let kind = classes.alphabet.trailing_kind(class);
                dfa.next.push(*ids.get_or_make((kind.0, next), |(_, next)| {
                    states.push((kind, next.clone()));
                    states.len() as u16 - 1
                }));
            }
            if states.len() > MAX_STATES || !conditions.formulas.spend(classes.alphabet.edge()) {
                return None;
            }
        }
        let is_needed = contexts.len() > 1;
        Some((contexts, is_needed.then_some(dfa)))
    }
}

/// A DFA over the text before a match. State `k` starts a run that has the kind `k` behind it.
#[derive(Clone, Debug, Default)]
pub(crate) struct ContextDfa {
    /// For each state, for each class but the edge, the next state.
    pub(crate) next: Vec<u16>,
    /// For each state, the context of a match that starts there.
    pub(crate) contexts: Vec<u8>,
}

/// For each node, those that lead to it without going through a look-around.
fn predecessors(conditions: &Conditions<'_>) -> Vec<Vec<NodeId>> {
    let graph = conditions.graph;
    let is_around =
        |region: usize| matches!(graph.regions[region].role, Role::Ahead | Role::Behind);
    let mut before = vec![Vec::new(); graph.nodes.len()];
    for (id, node) in (0..).zip(&graph.nodes) {
        let next = match node.op {
            Op::Enter(region) if is_around(region) => {
                conditions.outcomes(id, region).into_iter().map(|outcome| outcome.0).collect()
            }
            Op::Leave if is_around(node.region) => Vec::new(),
            _ => graph.successors(id).to_vec(),
        };
        next.into_iter().for_each(|next| before[next as usize].push(id));
    }
    before
}
