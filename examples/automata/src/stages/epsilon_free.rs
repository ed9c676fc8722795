//! ε-removal, with the assertions decided as well.
//!
//! The compiler leaves an assertion as a condition on an edge, about the characters on either side
//! of it. The one ahead is the edge's own symbol. The one behind, a state can remember: it gets a copy
//! for each way in which what came before changes its edges. That leaves an ordinary NFA.

use super::columns::Columns;
use super::machine::{edge_kind, labels_of, to_nfa};
use crate::automaton::{Automaton, Edge, Name, State};
use crate::error::Result;
use crate::limits::{ENTRIES, EPSILON_STEPS};
use regex_aot_compiler::nfa::Labels;
use regex_aot_compiler::nfa::epsilon_free::{Exits, remove_epsilons};
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::automata::nfa;
use std::collections::{HashMap, HashSet};

/// A state of the result.
struct Copy<'a> {
    /// The NFA state that it is a copy of.
    original: usize,
    exits: &'a Exits,
    behind: Kind,
}

/// The states found so far.
struct Copies<'a> {
    list: Vec<Copy<'a>>,
    numbers: HashMap<(usize, u8), usize>,
    /// The kinds that can stand beside a place in the input.
    kinds: Vec<Kind>,
}

impl<'a> Copies<'a> {
    /// The number of the copy of `original` that serves after a character of the kind `behind`.
    fn number(&mut self, original: usize, exits: &'a Exits, behind: Kind) -> usize {
        if let Some(&number) = self.numbers.get(&(original, behind.0)) {
            return number;
        }
        let twin = (self.kinds.iter().filter(|&&kind| self.act_alike(exits, kind, behind)))
            .find_map(|kind| self.numbers.get(&(original, kind.0)).copied());
        let number = twin.unwrap_or_else(|| {
            self.list.push(Copy { original, exits, behind });
            self.list.len() - 1
        });
        self.numbers.insert((original, behind.0), number);
        number
    }

    fn act_alike(&self, exits: &Exits, one: Kind, other: Kind) -> bool {
        let agrees = |look: Look| {
            (self.kinds.iter()).all(|&ahead| look.holds(one, ahead) == look.holds(other, ahead))
        };
        exits.edges.iter().map(|&(_, look)| look).chain(exits.accepts).all(agrees)
    }
}

pub(super) fn build(source: &Automaton) -> Result<Automaton> {
    let graph_labels = labels_of(&[source])?;
    let nfa = to_nfa(source, &graph_labels, 0);
    let free = remove_epsilons(&nfa, EPSILON_STEPS.most).ok_or_else(|| EPSILON_STEPS.exceeded())?;
    let (labels, columns) = (Labels::new(&nfa), Columns::new(source, &graph_labels, false));
    let symbol_of: HashMap<usize, usize> =
        (columns.shown.iter().enumerate()).map(|(symbol, column)| (column.class, symbol)).collect();

    let edge = edge_kind(&nfa);
    let mut kinds: Vec<Kind> =
        columns.shown.iter().map(|column| column.kind).chain([edge]).collect();
    kinds.sort_by_key(|kind| kind.0);
    kinds.dedup();
    let mut copies = Copies { list: Vec::new(), numbers: HashMap::new(), kinds };
    copies.number(source.start, &free.start, edge);
    let (mut states, mut entries) = (Vec::new(), 0);
    while let Some(&Copy { exits, behind, .. }) = copies.list.get(states.len()) {
        let mut edges = Vec::new();
        // The compiler takes positions from its last state to its first.
        for &(position, condition) in exits.edges.iter().rev() {
            // It has a state for each reading edge. Those that end in one NFA state act alike.
            let position = &free.positions[position];
            let nfa::State::Read(_, landing) = nfa.state(position.origin as usize) else {
                unreachable!("a position comes from a reading state");
            };
            let classes = labels.classes(position.label).iter();
            for &symbol in classes.filter_map(|&class| symbol_of.get(&(class as usize))) {
                let kind = columns.shown[symbol].kind;
                if condition.holds(behind, kind) {
                    let target = copies.number(landing as usize, &position.exits, kind);
                    edges.push(Edge { symbol, target });
                }
            }
            ENTRIES.check(entries + edges.len())?;
        }
        edges.sort();
        edges.dedup();
        entries += edges.len();
        let accepts = exits.accepts.is_some_and(|condition| condition.holds(behind, edge));
        states.push(State { accepts, edges, ..State::default() });
    }
    let (states, remember) = in_source_order(source, &copies.list, states);
    Ok(columns.automaton(states, &remember))
}

/// Names `states` after their originals and lists them in that order, the start first. Also tells
/// which are one of several copies.
fn in_source_order(
    source: &Automaton,
    copies: &[Copy<'_>],
    states: Vec<State>,
) -> (Vec<State>, Vec<bool>) {
    let mut numbered: Vec<(usize, State)> = states.into_iter().enumerate().collect();
    numbered[1..].sort_by_key(|&(number, _)| copies[number].original);
    let (mut renumbered, mut copy_counts) = (vec![0; copies.len()], vec![0; source.states.len()]);
    let mut taken: HashSet<Name> = source.names(0..source.states.len()).collect();
    for (place, (number, state)) in numbered.iter_mut().enumerate() {
        let original = copies[*number].original;
        renumbered[*number] = place;
        copy_counts[original] += 1;
        state.name = source.states[original].name.clone();
        while copy_counts[original] > 1 && !taken.insert(state.name.clone()) {
            state.name = format!("{}'", state.name).into();
        }
    }
    let finish = |(number, mut state): (usize, State)| {
        state.edges.iter_mut().for_each(|edge| edge.target = renumbered[edge.target]);
        (state, copy_counts[copies[number].original] > 1)
    };
    numbered.into_iter().map(finish).unzip()
}
