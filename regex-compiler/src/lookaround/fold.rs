//! Folds look-around and atomic groups into an ordinary NFA.
//!
//! A state of the result is a node of the graph, a formula that the rest of the text must satisfy,
//! and the trackers of the look-behinds. A look-ahead adds its question to the formula. So does the
//! second branch of a split in an atomic group, which is open only if the first cannot finish the
//! group. Each unit that is read moves the formula on, and a thread dies when it becomes false.
//! Splits keep their order, so the preferred match and its groups stay what they were.
//!
//! Two things can be left over. A formula may still be open where the match ends: the thread then
//! saves that position in slot 1 and reads on. And trackers may be under way where the match starts:
//! each such *context* has its own first state.

use super::behind::{ContextDfa, Tracking};
use super::conditions::{Conditions, Question, Step, Trackers};
use super::formula::{FALSE, Formula, TRUE};
use super::graph::{FAIL, Graph, MAIN, NodeId, Op, Role};
use super::ordinary::{Edge, Ordinary};
use crate::alphabet::Classes;
use crate::collections::Map;
use regex_aot_runtime::alphabet::look::{Kind, Look};
use std::rc::Rc;

/// An NFA without look-around.
#[derive(Clone, Debug)]
pub(crate) struct Folded {
    pub(crate) nfa: Ordinary,
    /// The first state in each context.
    pub(crate) starts: Vec<NodeId>,
    /// Tells the context, if there are several.
    pub(crate) contexts: Option<ContextDfa>,
    /// Whether it may read past the end of a match, which it then saves in slot 1.
    pub(crate) reads_on: bool,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    node: NodeId,
    formula: Formula,
    trackers: Trackers,
    /// Whether `node` is an accept that lies behind.
    is_past_end: bool,
}

/// For each kind that may stand before a unit, or once for all, the formula and trackers after it.
type Moved = Rc<[(Formula, Trackers)]>;

struct Folder<'a> {
    graph: &'a Graph,
    classes: &'a Classes,
    conditions: Conditions<'a>,
    tracking: Tracking,
    /// For each node, the kinds between which a thread can be there.
    places: Vec<u64>,
    moves: Map<(Formula, Trackers), Vec<Option<Moved>>>,
    /// The state of each node with nothing owed or tracked, which is the usual case.
    plain_ids: Vec<NodeId>,
    ids: Map<Key, NodeId>,
    pending: Vec<(NodeId, Key)>,
    nfa: Ordinary,
    reads_on: bool,
}

/// Folds `graph`, unless that takes more than `steps` or depends on the order of a loop's empty rounds.
pub(super) fn fold(graph: &Graph, classes: &Classes, steps: usize) -> Option<Folded> {
    let mut conditions = Conditions::new(graph, classes, steps);
    let is_foldable = |node: &super::graph::Node| match node.op {
        Op::Reference(..) => false,
        Op::Enter(region) => {
            let (role, is_negated) =
                (graph.regions[region].role, graph.regions[region].otherwise != FAIL);
            let needs_order = match role {
                Role::Behind => !is_negated && conditions.leaves(region).len() > 1,
                _ => role == Role::Atomic && graph.regions[node.region].role == Role::Behind,
            };
            !node.may_cycle && !needs_order
        }
        _ => {
            !node.may_cycle || matches!(graph.regions[node.region].role, Role::Main | Role::Behind)
        }
    };
    graph.nodes.iter().all(is_foldable).then_some(())?;
    let tracking = Tracking::new(&mut conditions, classes);
    let (firsts, contexts) = tracking.contexts(&mut conditions, classes)?;
    let mut folder = Folder {
        graph,
        classes,
        conditions,
        tracking,
        places: places(graph),
        moves: Map::new(),
        plain_ids: vec![FAIL; graph.nodes.len()],
        ids: Map::new(),
        pending: Vec::new(),
        nfa: Ordinary::new(),
        reads_on: false,
    };
    let start = |trackers| Key { node: graph.start, formula: TRUE, trackers, is_past_end: false };
    let mut starts: Vec<NodeId> =
        firsts.into_iter().map(|first| folder.state(start(first))).collect();
    while let Some((id, key)) = folder.pending.pop() {
        folder.nfa.edges[id as usize] = folder.edge(key);
        folder.conditions.formulas.spend(2).then_some(())?;
    }
    folder.nfa.prune(&mut starts);
    Some(Folded { nfa: folder.nfa, starts, contexts, reads_on: folder.reads_on })
}

/// For each node, a table of the kinds that the assertions since the last unit may allow.
fn places(graph: &Graph) -> Vec<u64> {
    let (mut places, mut pending) = (vec![0; graph.nodes.len()], vec![(graph.start, u64::MAX)]);
    while let Some((id, allowed)) = pending.pop() {
        if allowed & !places[id as usize] != 0 {
            places[id as usize] |= allowed;
            let allowed = match graph.node(id).op {
                Op::Assert(look) => allowed & look.0,
                // A look-behind starts at another position.
                Op::Read(_) | Op::Enter(_) | Op::Leave => u64::MAX,
                _ => allowed,
            };
            pending.extend(graph.successors(id).map(|next| (next, allowed)));
        }
    }
    places
}

fn bit(before: Kind, after: Kind) -> u64 {
    1 << (8 * before.index() + after.index())
}

impl Folder<'_> {
    fn state(&mut self, key: Key) -> NodeId {
        if key.node == FAIL || key.formula == FALSE {
            return FAIL;
        }
        let id = match key.formula == TRUE && key.trackers.is_empty() && !key.is_past_end {
            true => &mut self.plain_ids[key.node as usize],
            false => self.ids.get_or_make(key.clone(), |_| FAIL),
        };
        if *id == FAIL {
            *id = self.nfa.add(Edge::Fail);
            self.pending.push((*id, key));
        }
        *id
    }

    /// The state for `node`, reached from `key` without reading.
    fn beside(&mut self, key: &Key, node: NodeId) -> NodeId {
        self.state(Key { node, ..key.clone() })
    }

    /// The same, on condition that `question` gets the `wanted` answer.
    fn asking(&mut self, key: &Key, (node, question, wanted): (NodeId, Question, bool)) -> NodeId {
        let asked = self.conditions.ask(question);
        let (yes, no) = if wanted { (key.formula, FALSE) } else { (FALSE, key.formula) };
        let formula = self.conditions.formulas.choose(asked, yes, no);
        self.state(Key { node, formula, ..key.clone() })
    }

    fn edge(&mut self, key: Key) -> Edge {
        let node = self.graph.node(key.node);
        match node.op {
            Op::Read(set) if key.formula == TRUE && !self.tracking.watches(node.next) => {
                let next = self.state(Key { node: node.next, trackers: Vec::new(), ..key });
                Edge::Read(self.nfa.label(&self.classes.of_set[set]), next)
            }
            Op::Read(set) => self.read(&key, &self.classes.of_set[set], node.next),
            Op::Split(other) => {
                let other = match node.region {
                    MAIN => self.beside(&key, other),
                    atomic => {
                        self.asking(&key, (other, Question::Leaves(node.next, atomic), false))
                    }
                };
                Edge::Split(self.beside(&key, node.next), other)
            }
            Op::Assert(look) => Edge::Assert(look, self.beside(&key, node.next)),
            Op::Save(slot) => Edge::Save(slot, self.beside(&key, node.next)),
            Op::Enter(region) if self.graph.regions[region].role != Role::Atomic => {
                let outcomes = self.conditions.outcomes(key.node, region);
                let ways = outcomes.into_iter().map(|outcome| self.asking(&key, outcome)).collect();
                self.nfa.any_of(ways)
            }
            Op::Enter(_) | Op::Leave => Edge::Split(self.beside(&key, node.next), FAIL),
            Op::Accept(pattern) if key.formula == TRUE => Edge::Accept(pattern),
            Op::Accept(pattern) => self.accept(key, pattern),
            Op::Reference(..) | Op::Fail => Edge::Fail,
        }
    }

    /// What `class` makes of the formula and trackers of `key`, by the index of a kind before it.
    fn moved(&mut self, key: &Key, classes: &[u32]) -> Vec<Moved> {
        let (conditions, tracking) = (&mut self.conditions, &self.tracking);
        let known = self.moves.get_or_make((key.formula, key.trackers.clone()), |_| {
            vec![None; self.classes.alphabet.edge() + 1]
        });
        conditions.formulas.spend(classes.len());
        let mut work_out = |class: u32| {
            let mut moved = Vec::new();
            for &before in &self.classes.kinds {
                let mut step = Step::new(before, class, &key.trackers);
                let formula = conditions.advance(key.formula, &mut step);
                moved.push((formula, tracking.advance(conditions, &mut step)));
                if moved.len() == 1 && !step.used_kind {
                    break;
                }
            }
            if moved.iter().all(|other| *other == moved[0]) {
                moved.truncate(1);
            }
            Moved::from(moved)
        };
        classes
            .iter()
            .map(|&class| known[class as usize].get_or_insert_with(|| work_out(class)).clone())
            .collect()
    }

    /// Reads one of `classes`, and goes to the state for `next` that it leads to.
    fn read(&mut self, key: &Key, classes: &[u32], next: NodeId) -> Edge {
        let moves = self.moved(key, classes);
        let kinds = moves.iter().map(|moved| moved.len()).max().unwrap_or(1);
        // The classes that lead to each state, and the kinds before them after which that is so.
        let mut fans = Map::<Vec<(NodeId, Vec<u32>)>, u64>::new();
        for kind in 0..kinds {
            let mut by_result = Map::<&(Formula, Trackers), Vec<u32>>::new();
            for (moved, &class) in moves.iter().zip(classes) {
                by_result.get_or_make(&moved[kind % moved.len()], |_| Vec::new()).push(class);
            }
            let mut fan = Map::<NodeId, Vec<u32>>::new();
            for (&(formula, ref trackers), classes) in by_result.into_sorted() {
                let kept = self.tracking.keep(
                    self.graph,
                    if key.is_past_end { FAIL } else { next },
                    trackers,
                );
                let state = self.state(Key { node: next, formula, trackers: kept, ..*key });
                fan.get_or_make(state, |_| Vec::new()).extend(classes);
            }
            let mut fan = fan.into_sorted();
            fan.retain(|&(state, _)| state != FAIL);
            *fans.get_or_make(fan, |_| 0) |= 0xFF << (8 * self.classes.kinds[kind].0);
        }
        let (is_only, mut ways) = (fans.len() == 1, Vec::new());
        for (fan, kinds) in fans.into_sorted() {
            for (state, classes) in fan {
                let label = self.nfa.label(&classes);
                let read = self.nfa.add(Edge::Read(label, state));
                ways.push(if is_only {
                    read
                } else {
                    self.nfa.add(Edge::Assert(Look(kinds), read))
                });
            }
        }
        self.nfa.any_of(ways)
    }

    /// The end of a match whose formula is still open.
    fn accept(&mut self, key: Key, pattern: u32) -> Edge {
        let alphabet = &self.classes.alphabet;
        let all: Vec<u32> = (0..=alphabet.edge() as u32).collect();
        let place = if key.is_past_end { u64::MAX } else { self.places[key.node as usize] };
        // The kinds between which the next unit may satisfy the formula, refute it or leave it open.
        let (mut accepts, mut refuses, mut open) = (0, 0, 0);
        for (class, moved) in self.moved(&key, &all).into_iter().enumerate() {
            for (index, &before) in self.classes.kinds.iter().enumerate() {
                *match moved[index % moved.len()].0 {
                    TRUE => &mut accepts,
                    FALSE => &mut refuses,
                    _ => &mut open,
                } |= place & bit(before, alphabet.leading_kind(class));
            }
        }
        if open | accepts & refuses == 0 {
            return Edge::Assert(Look(accepts), self.nfa.add(Edge::Accept(pattern)));
        }
        if !key.is_past_end {
            self.reads_on = true;
            return Edge::Save(1, self.state(Key { is_past_end: true, ..key }));
        }
        let at_edge = (0..8).fold(0, |bits, before| bits | bit(Kind(before), Kind::EDGE));
        let (accept, read) = (
            self.nfa.add(Edge::Accept(pattern)),
            self.read(&key, &all[..alphabet.edge()], key.node),
        );
        Edge::Split(self.nfa.add(Edge::Assert(Look(accepts & at_edge), accept)), self.nfa.add(read))
    }
}
