//! Turns an NFA's edges around, so that a program need carry only the one that reads forwards.

use super::{Nfa, State, StateId};
use alloc::vec::Vec;

/// The states of an NFA that reads backwards, with the labels and assertions of the original.
#[derive(Clone, Debug)]
pub struct Reversed {
    /// The [packed](State::pack) states.
    pub states: Vec<[u8; 8]>,
    /// Where a run begins.
    pub start: StateId,
}

/// State `n` of the result stands for being in state `n` of `nfa`. It reads a whole match, or with
/// `prefixes` any start of one that is not empty.
pub fn reverse(nfa: &Nfa, prefixes: bool) -> Reversed {
    let count = nfa.state_count();
    let mut graph = Graph((0..=count).map(|_| State::Fail.pack().to_le_bytes()).collect());
    let start = count as StateId;
    for id in 0..start {
        match nfa.state(id as usize) {
            State::Read(label, next) => {
                let read = graph.add(State::Read(label, id));
                graph.link(next, read);
                if prefixes {
                    graph.link(start, read);
                }
            }
            State::Split(first, second) => {
                graph.link(first, id);
                graph.link(second, id);
            }
            State::Assert(look, next) => {
                let assertion = graph.add(State::Assert(look, id));
                graph.link(next, assertion);
            }
            State::Save(_, next) => graph.link(next, id),
            State::Accept(_) if !prefixes => graph.link(start, id),
            State::Accept(_) | State::Fail => {}
        }
    }
    let accept = graph.add(State::Accept(0));
    graph.link(nfa.start, accept);
    Reversed { states: graph.0, start }
}

struct Graph(Vec<[u8; 8]>);

impl Graph {
    fn add(&mut self, state: State) -> StateId {
        self.0.push(state.pack().to_le_bytes());
        self.0.len() as StateId - 1
    }

    /// Adds an ε-edge. A state with one such edge is a split with the same target twice.
    fn link(&mut self, source: StateId, target: StateId) {
        let others = match State::unpack(self.0[source as usize]) {
            State::Fail => target,
            State::Split(first, second) if first == second => first,
            split => self.add(split),
        };
        self.0[source as usize] = State::Split(target, others).pack().to_le_bytes();
    }
}
