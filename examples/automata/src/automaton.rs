//! A finite automaton as the textbooks draw it. Every stage but the syntax tree has this form.

use crate::symbols::{CharSet, Symbol};
use std::rc::Rc;

/// The name of a state. Sets of states repeat names many times, so they share them.
pub type Name = Rc<str>;

/// An automaton that accepts or rejects a whole input.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// What edges may be labelled with.
    pub symbols: Vec<Symbol>,
    /// At least one state.
    pub states: Vec<State>,
    /// The index of the start state.
    pub start: usize,
    /// The characters that an input is made of: a file's alphabet, and for a pattern all of them.
    pub universe: CharSet,
}

/// A state.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// A name that no other state has.
    pub name: Name,
    /// Whether an input may end here.
    pub accepts: bool,
    /// Its transitions, the preferred one first.
    pub edges: Vec<Edge>,
    /// Whether this is the DFA state that missing transitions lead to.
    pub is_sink: bool,
    /// In a DFA, the NFA states that it stands for.
    pub nfa_states: Option<Vec<Name>>,
    /// In a minimal DFA, the DFA states that were merged into it.
    pub dfa_states: Option<Vec<Name>>,
    /// What it remembers for the sake of an assertion.
    pub context: Option<Context>,
}

/// A transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// The index of its symbol.
    pub symbol: usize,
    /// The index of the state that it leads to.
    pub target: usize,
}

/// What can stand just before the place where a state is active.
#[derive(Clone, Debug)]
pub struct Context {
    /// Whether the start of the input can.
    pub at_start: bool,
    /// The kinds of character that can.
    pub after: Rc<CharSet>,
}

impl State {
    /// The targets of its edges, for each symbol that it has, both in ascending order.
    pub fn targets_by_symbol(&self) -> Vec<(usize, Vec<usize>)> {
        let mut edges = self.edges.clone();
        edges.sort();
        edges.dedup();
        let targets = |edges: &[Edge]| edges.iter().map(|edge| edge.target).collect();
        (edges.chunk_by(|a, b| a.symbol == b.symbol))
            .map(|edges| (edges[0].symbol, targets(edges)))
            .collect()
    }
}

impl Automaton {
    /// The names of the states with these indices.
    pub fn names(&self, states: impl IntoIterator<Item = usize>) -> impl Iterator<Item = Name> {
        states.into_iter().map(|state| self.states[state].name.clone())
    }
}
