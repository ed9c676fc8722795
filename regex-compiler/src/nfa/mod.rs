//! Nondeterministic automata: Thompson's construction, ε-removal, and the layout in bits.

pub(crate) mod bit_layout;
pub mod epsilon_free;
pub(crate) mod folded;
pub mod graph;
pub mod thompson;

use regex_aot_runtime::automata::nfa::{Label, Nfa};

/// The classes that each label of an NFA reads.
#[derive(Debug)]
pub struct Labels {
    sets: Vec<Vec<u32>>,
    identity: Vec<u32>,
}

impl Labels {
    /// The labels of `nfa`.
    pub fn new(nfa: &Nfa) -> Labels {
        let identity: Vec<u32> = (0..nfa.alphabet.edge() as u32).collect();
        let members = |row| {
            identity
                .iter()
                .copied()
                .filter(|&class| nfa.reads(Label::Set(row), class as usize))
                .collect()
        };
        Labels {
            sets: (0..(nfa.class_sets.len() / nfa.set_bytes) as u32).map(members).collect(),
            identity,
        }
    }

    /// The classes that `label` reads.
    #[inline(always)]
    pub fn classes(&self, label: Label) -> &[u32] {
        match label {
            Label::Class(class) => std::slice::from_ref(&self.identity.as_slice()[class as usize]),
            Label::Set(row) => self.sets.as_slice()[row as usize].as_slice(),
        }
    }
}
