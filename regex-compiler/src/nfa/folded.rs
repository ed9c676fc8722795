//! The NFAs of a pattern whose look-around has been [folded](crate::lookaround) away.

use crate::alphabet::Classes;
use crate::collections::Map;
use crate::expr::facts;
use crate::lookaround::fold::Folded;
use crate::lookaround::ordinary::{Edge, Ordinary};
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::automata::nfa::{Label, Nfa, State, StateId, reverse};
use regex_aot_runtime::base::store::Link;

/// Which slots an NFA saves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Saves {
    Nothing,
    /// The end of the match, if it reads on from there.
    End,
    /// That, and slot `2 + n` if bit `n` of the index of the pattern is set.
    EndAndPattern,
    /// The end and the groups.
    Groups,
}

/// The NFA that tries one start in each context, and those first states. It starts in `context`.
pub(crate) fn attempts(
    folded: &Folded,
    classes: &Classes,
    saves: Saves,
    context: Option<usize>,
    longest: bool,
) -> (Nfa, Vec<StateId>) {
    let mut starts = context.map_or(folded.starts.clone(), |context| vec![folded.starts[context]]);
    let mut graph = with_saves(&folded.nfa, saves);
    graph.prune(&mut starts);
    let anchored = facts::is_anchored_at_start(&classes.expr);
    (Nfa { longest, anchored, ..pack(&graph, starts[0], classes) }, starts)
}

/// An NFA that tells whether there is a match, when it reads a haystack from its start. Where the
/// text before a match counts, it reads that itself.
pub(crate) fn test(folded: &Folded, classes: &Classes) -> Nfa {
    let Some(contexts) = &folded.contexts else {
        return attempts(folded, classes, Saves::Nothing, None, false).0;
    };
    let mut graph = with_saves(&folded.nfa, Saves::Nothing);
    let hubs: Vec<StateId> = contexts.contexts.iter().map(|_| graph.add(Edge::Fail)).collect();
    for (state, row) in contexts.next.chunks(classes.alphabet.edge()).enumerate() {
        let mut by_target = Map::<u16, Vec<u32>>::new();
        (0..)
            .zip(row)
            .for_each(|(class, &next)| by_target.get_or_make(next, |_| Vec::new()).push(class));
        let mut ways = vec![folded.starts[usize::from(contexts.contexts[state])]];
        for (next, members) in by_target.into_sorted() {
            let label = graph.label(&members);
            ways.push(graph.add(Edge::Read(label, hubs[usize::from(next)])));
        }
        graph.edges[hubs[state] as usize] = graph.any_of(ways);
    }
    let at_start = Look(0xFF << (8 * Kind::EDGE.0));
    let mut start = [graph.add(Edge::Assert(at_start, hubs[Kind::EDGE.index()]))];
    graph.prune(&mut start);
    Nfa { anchored: true, ..pack(&graph, start[0], classes) }
}

/// The NFA that reads a match of `nfa` backwards, or with `prefixes` any start of one.
pub(crate) fn reversed(nfa: &Nfa, prefixes: bool) -> Nfa {
    let reverse::Reversed { states, start } = reverse::reverse(nfa, prefixes);
    let states = Vec::from_iter(states.into_iter().map(u64::from_le_bytes))[..].into();
    Nfa { states, start, longest: true, anchored: false, reversed: true, ..nfa.clone() }
}

fn with_saves(graph: &Ordinary, saves: Saves) -> Ordinary {
    let mut graph = graph.clone();
    for id in 0..graph.edges.len() {
        graph.edges[id] = match (graph.edges[id], saves) {
            (Edge::Save(2.., next), Saves::End | Saves::EndAndPattern)
            | (Edge::Save(_, next), Saves::Nothing) => Edge::Split(next, 0),
            (accept @ Edge::Accept(pattern), Saves::EndAndPattern) => (0..u32::BITS)
                .filter(|bit| pattern >> bit & 1 != 0)
                .fold(accept, |then, bit| Edge::Save(2 + bit, graph.add(then))),
            (edge, _) => edge,
        };
    }
    graph
}

fn pack(graph: &Ordinary, start: StateId, classes: &Classes) -> Nfa {
    let set_bytes = classes.alphabet.edge() / 8 + 1;
    let (mut class_sets, mut looks) = (Vec::new(), Vec::<Look>::new());
    let (mut labels, mut readers) = (vec![None; graph.labels.len()], 0);
    let mut add_label = |members: &[u32]| {
        if let [class] = *members {
            return Label::Class(class);
        }
        let row = class_sets.len();
        class_sets.resize(row + set_bytes, 0);
        members.iter().for_each(|&class| class_sets[row + class as usize / 8] |= 1 << (class % 8));
        Label::Set((row / set_bytes) as u32)
    };
    let state = |edge: &Edge| match *edge {
        Edge::Read(label, next) => {
            readers += 1;
            State::Read(*labels[label].get_or_insert_with(|| add_label(&graph.labels[label])), next)
        }
        Edge::Split(preferred, other) => State::Split(preferred, other),
        Edge::Assert(look, next) => {
            looks.extend(Some(look).filter(|look| !looks.contains(look)));
            State::Assert(looks.iter().take_while(|&&known| known != look).count() as u32, next)
        }
        Edge::Save(slot, next) => State::Save(slot, next),
        Edge::Accept(pattern) => State::Accept(pattern),
        Edge::Fail => State::Fail,
    };
    let states: Vec<u64> = graph.edges.iter().map(state).map(State::pack).collect();
    Nfa {
        alphabet: Link::Shared(classes.alphabet.clone()),
        states: states[..].into(),
        class_sets: class_sets.into(),
        set_bytes,
        looks: looks.into(),
        start,
        readers,
        longest: false,
        anchored: false,
        reversed: false,
    }
}
