//! An automaton in the form that the compiler's stages take.

use crate::automaton::{Automaton, State};
use crate::error::Result;
use crate::symbols::Symbol;
use regex_aot_compiler::nfa::graph::{EdgeLabel, GraphLabels, Node};
use regex_aot_runtime::alphabet::look::Kind;
use regex_aot_runtime::automata::nfa::Nfa;
use regex_aot_runtime::automata::nfa::subset::{Order, Subset};

/// Stands for a character that has not been read yet. No assertion holds before it.
pub(crate) const UNKNOWN: Kind = Kind(Kind::COUNT as u8);

/// The symbols of `automata`, one list after the other, over one alphabet.
pub(crate) fn labels_of(automata: &[&Automaton]) -> Result<GraphLabels> {
    let symbols = automata.iter().flat_map(|automaton| &automaton.symbols);
    Ok(GraphLabels::new(symbols.map(|symbol| match symbol {
        Symbol::Epsilon => EdgeLabel::Epsilon,
        Symbol::Assertion(look) => EdgeLabel::Look(*look),
        Symbol::Chars(chars) => EdgeLabel::Chars(chars.ranges().collect()),
    }))?)
}

/// The compiler's NFA for `automaton`, whose symbols start at `first_label`. States keep their numbers.
pub(crate) fn to_nfa(automaton: &Automaton, labels: &GraphLabels, first_label: usize) -> Nfa {
    with_outputs(automaton, labels, first_label, |_, state| state.accepts.then_some(0))
}

fn with_outputs(
    automaton: &Automaton,
    labels: &GraphLabels,
    first_label: usize,
    output: fn(u32, &State) -> Option<u32>,
) -> Nfa {
    let nodes = automaton.states.iter().enumerate().map(|(index, state)| Node {
        edges: (state.edges.iter())
            .map(|edge| (first_label + edge.symbol, edge.target as u32))
            .collect(),
        accepts: output(index as u32, state),
    });
    labels.nfa(nodes, automaton.start as u32)
}

/// The kind that stands before and after the whole input.
pub(crate) fn edge_kind(nfa: &Nfa) -> Kind {
    nfa.alphabet.leading_kind(nfa.alphabet.edge())
}

/// The runtime's subset step, made to tell which states an ε-closure holds.
///
/// It reports only the patterns that a closure accepts, so here each state accepts its own number.
pub(crate) struct Closures {
    pub(crate) nfa: Nfa,
    pub(crate) subset: Subset,
}

impl Closures {
    pub(crate) fn new(automaton: &Automaton, labels: &GraphLabels) -> Closures {
        let nfa = with_outputs(automaton, labels, 0, |index, _| Some(index));
        Closures { subset: Subset::new(&nfa, Order::All), nfa }
    }

    /// The ε-closure of the subset `key`, ascending, before a character of the kind `ahead`.
    pub(crate) fn of(&mut self, key: &[u32], ahead: Kind) -> Vec<usize> {
        self.subset.close(&self.nfa, key, ahead);
        self.subset.accepted.iter().map(|&state| state as usize).collect()
    }
}
