//! Removes the backreferences to groups that have few values.
//!
//! The graph is copied for each text that such a group can hold, from where the group opens to its
//! last backreference, which in each copy is a plain literal. `(["']).*?\1` becomes `".*?"|'.*?'`.

use super::graph::{FAIL, Graph, MAIN, Node, NodeId, Op, Region, RegionId, Role};
use crate::alphabet::Classes;
use crate::collections::{Map, ascending};
use crate::expr::Expr;
use crate::expr::sets::{SetId, Sets, UnitSet};
use crate::expr::values::with_other_cases;
use crate::syntax::forms::Case;

/// What a group holds.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Value {
    units: Vec<u32>,
    /// While it is open, the region that reads it. A look-around inside it adds nothing to it.
    reader: Option<RegionId>,
}

/// The values of groups, by ascending number.
type Values = Vec<(u32, Value)>;

/// A node of the old graph, in a region of the new one, with the values that it needs. The number
/// counts the letters that a backreference has read.
type Key = (NodeId, RegionId, Values, usize);

/// Gives each unit that a group with few values may hold a set of its own, and so a class.
pub(crate) fn add_singles(expr: &Expr, sets: &mut Sets, are_bytes: bool) {
    let mut named = Vec::new();
    expr.walk(&mut |node| match node {
        Expr::Reference(reference) if reference.is_few => reference.like.walk(&mut |node| {
            named.extend(if let Expr::Set(id) = node { Some(*id) } else { None });
        }),
        _ => {}
    });
    for id in ascending(named) {
        let UnitSet { ranges, raw, .. } = sets[id].clone();
        for unit in ranges.into_iter().flat_map(|(first, last)| first..=last) {
            for unit in if raw { vec![unit] } else { units_of(unit, are_bytes) } {
                sets.intern_one(unit, are_bytes);
            }
        }
    }
}

fn units_of(c: u32, are_bytes: bool) -> Vec<u32> {
    match char::from_u32(c).filter(|_| are_bytes) {
        Some(c) => String::from(c).bytes().map(u32::from).collect(),
        None => vec![c],
    }
}

/// `graph` without those backreferences, unless that takes more than `max_nodes` nodes.
pub(super) fn expand(graph: Graph, classes: &Classes, max_nodes: usize) -> Option<Graph> {
    let named = |is_few: bool| {
        let group = |node: &Node| match node.op {
            Op::Reference(group, _, few) if few == is_few => Some(group),
            _ => None,
        };
        ascending(graph.nodes.iter().filter_map(group).collect())
    };
    // Members of a set share their numbers.
    let (mut groups, others) = (named(true), named(false));
    groups.retain(|group| others.binary_search(group).is_err());
    if groups.is_empty() {
        return Some(graph);
    }
    if groups.len().saturating_mul(graph.nodes.len()) > 16 * max_nodes {
        return None;
    }
    let predecessors = graph.predecessors();
    let (mut needs, mut singles) = (Map::new(), Map::new());
    for &group in &groups {
        needs.insert(group, graph.needs(group, &predecessors));
    }
    for (id, set) in classes.sets.all().iter().enumerate() {
        if set.size() == 1 && !classes.of_set[id].is_empty() {
            singles.insert(set.ranges[0].0, id);
        }
    }
    let mut expansion = Expansion {
        old: &graph,
        classes,
        needs,
        singles: singles.into_sorted(),
        new: Graph::empty(),
        ids: Map::new(),
        pending: Vec::new(),
        weight: 0,
    };
    let start = expansion.copy(graph.start, MAIN, &Values::new());
    while let Some((id, key)) = expansion.pending.pop() {
        let (op, next) = expansion.fill(id, key);
        let node = &mut expansion.new.nodes[id as usize];
        (node.op, node.next) = (op, next);
        if expansion.new.nodes.len() + expansion.weight / 16 > max_nodes {
            return None;
        }
    }
    Some(Graph { start, ..expansion.new })
}

struct Expansion<'a> {
    old: &'a Graph,
    classes: &'a Classes,
    needs: Map<u32, Vec<bool>>,
    /// The set of each unit that has one to itself, as all those in the groups' values have.
    singles: Vec<(u32, SetId)>,
    new: Graph,
    ids: Map<Key, NodeId>,
    pending: Vec<(NodeId, Key)>,
    /// The size of the values in all keys.
    weight: usize,
}

impl Expansion<'_> {
    fn copy(&mut self, old: NodeId, region: RegionId, values: &Values) -> NodeId {
        self.id_of((old, region, values.clone(), 0))
    }

    fn id_of(&mut self, mut key: Key) -> NodeId {
        let (old, region, values, _) = &mut key;
        if *old == FAIL {
            return FAIL;
        }
        values.retain(|(group, _)| self.needs.get(group).is_some_and(|needs| needs[*old as usize]));
        self.weight += values.iter().map(|(_, value)| 8 + value.units.len()).sum::<usize>();
        let node = Node { region: *region, ..self.old.node(*old) };
        *self.ids.get_or_make(key, |key| {
            self.pending.push((self.new.nodes.len() as NodeId, key.clone()));
            self.new.nodes.push(node);
            self.new.nodes.len() as NodeId - 1
        })
    }

    /// Adds a node in the same surroundings as `sibling`.
    fn add(&mut self, sibling: NodeId, op: Op, next: NodeId) -> NodeId {
        self.new.nodes.push(Node { op, next, ..self.new.node(sibling) });
        self.new.nodes.len() as NodeId - 1
    }

    /// The region on whose behalf `region` moves through the haystack.
    fn reader(&self, mut region: RegionId) -> RegionId {
        while self.new.regions[region].role == Role::Atomic {
            region = self.new.regions[region].parent;
        }
        region
    }

    /// What the new node `id` does, and where it goes.
    fn fill(&mut self, id: NodeId, (old, region, mut values, done): Key) -> (Op, NodeId) {
        let Node { op, next, .. } = self.old.node(old);
        let Region { parent, is_reversed, .. } = self.new.regions[region];
        let reader = Some(self.reader(region));
        match op {
            Op::Split(other) => {
                (Op::Split(self.copy(other, region, &values)), self.copy(next, region, &values))
            }
            Op::Enter(inner) => {
                let inner = &self.old.regions[inner];
                let otherwise = self.copy(inner.otherwise, region, &values);
                self.new.regions.push(Region { parent: region, otherwise, ..inner.clone() });
                let inner = self.new.regions.len() - 1;
                (Op::Enter(inner), self.copy(next, inner, &values))
            }
            Op::Leave => (op, self.copy(next, parent, &values)),
            Op::Save(slot) if self.needs.contains_key(&(slot / 2)) => {
                let opened = (slot / 2, Value { units: Vec::new(), reader });
                match (place_of(&values, slot / 2), (slot % 2 == 1) == is_reversed) {
                    (Ok(place), true) => values[place] = opened,
                    (Err(place), true) => values.insert(place, opened),
                    (Ok(place), false) => values[place].1.reader = None,
                    (Err(_), false) => {}
                }
                (op, self.copy(next, region, &values))
            }
            Op::Read(set) if values.iter().any(|(_, value)| value.reader == reader) => {
                let of_set = &self.classes.of_set;
                let members =
                    self.singles.iter().filter(|(_, id)| of_set[set].contains(&of_set[*id][0]));
                let texts = members.map(|&(unit, _)| vec![unit]).collect();
                self.read_one_of(id, texts, (next, region, values, 0))
            }
            Op::Reference(group, case, _) if self.needs.contains_key(&group) => {
                let Ok(place) = place_of(&values, group) else { return (Op::Fail, FAIL) };
                let mut letters = letters(&values[place].1.units, case, self.classes.are_bytes);
                let count = letters.len();
                self.weight += 4 * count;
                if count == 0 {
                    return (Op::Split(FAIL), self.copy(next, region, &values));
                }
                let texts = letters.swap_remove(if is_reversed { count - 1 - done } else { done });
                let (then, done) = if done + 1 == count { (next, 0) } else { (old, done + 1) };
                self.read_one_of(id, texts, (then, region, values, done))
            }
            _ => (op, self.copy(next, region, &values)),
        }
    }

    /// Makes `id` read one of `texts`, add it to the open groups, and go on to `then`.
    fn read_one_of(&mut self, id: NodeId, texts: Vec<Vec<u32>>, then: Key) -> (Op, NodeId) {
        let (reader, is_reversed) = (self.reader(then.1), self.new.regions[then.1].is_reversed);
        let mut choice = (Op::Fail, FAIL);
        for mut text in texts {
            let mut key = then.clone();
            for (_, value) in key.2.iter_mut().filter(|(_, value)| value.reader == Some(reader)) {
                let at = if is_reversed { 0 } else { value.units.len() };
                value.units.splice(at..at, text.iter().copied());
            }
            if !is_reversed {
                text.reverse();
            }
            let mut start = self.id_of(key);
            for unit in text {
                let read = place_of(&self.singles, unit).map(|place| self.singles[place].1);
                start = read.map_or(FAIL, |set| self.add(id, Op::Read(set), start));
            }
            choice = match choice {
                (Op::Fail, _) => (self.new.node(start).op, self.new.node(start).next),
                (op, next) => (Op::Split(self.add(id, op, next)), start),
            };
        }
        choice
    }
}

/// Where `number` stands in `sorted`, or else where it would.
fn place_of<T>(sorted: &[(u32, T)], number: u32) -> Result<usize, usize> {
    sorted.binary_search_by_key(&number, |entry| entry.0)
}

/// For each letter of a value, the units of each letter that counts as the same.
fn letters(units: &[u32], case: Case, are_bytes: bool) -> Vec<Vec<Vec<u32>>> {
    let variants = |c: u32, raw: bool| {
        let all = with_other_cases(&[(c, c)], case, raw).into_iter().flat_map(|(a, b)| a..=b);
        all.map(|c| units_of(c, are_bytes && !raw)).collect()
    };
    match case {
        Case::Exact => units.iter().map(|&unit| vec![vec![unit]]).collect(),
        _ if !are_bytes => units.iter().map(|&c| variants(c, false)).collect(),
        _ => {
            let (bytes, mut all) =
                (Vec::from_iter(units.iter().map(|&unit| unit as u8)), Vec::new());
            for chunk in bytes.utf8_chunks() {
                all.extend(chunk.valid().chars().map(|c| variants(c.into(), false)));
                all.extend(chunk.invalid().iter().map(|&byte| variants(byte.into(), true)));
            }
            all
        }
    }
}
