//! Automata that are to be emitted as code. Where a plan runs as it is, they run as their tables.

use super::automata::Built;
use super::facts::Facts;
use crate::dfa::Dfa;
use crate::dfa::loops::ClassBytes;
use crate::dfa::tag::Action;
use regex_aot_runtime::automata::dfa::table::Table;
use regex_aot_runtime::automata::dfa::tagged::TaggedTable;
use regex_aot_runtime::base::store::Link;
use regex_aot_runtime::roles::machine::{Backward, Capture, Forward, Run};
use std::sync::Arc;

/// What the emitter needs of a DFA.
pub(crate) struct Code {
    /// Its states have the numbers of the table's, which may have more.
    pub(crate) dfa: Arc<Dfa>,
    pub(crate) table: Link<Table>,
    pub(crate) class_bytes: ClassBytes,
}

impl Code {
    pub(super) fn of(built: Built, facts: &Facts<'_>) -> Code {
        Code {
            dfa: built.dfa,
            table: Link::Shared(built.table),
            class_bytes: facts.class_bytes.clone(),
        }
    }
}

pub(crate) struct ForwardCode(pub(crate) Code);

impl Forward for ForwardCode {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.0.table.run(haystack, at, any)
    }
}

pub(crate) struct BackwardCode(pub(crate) Code);

impl Backward for BackwardCode {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize, any: bool) -> Run {
        self.0.table.run_back(haystack, floor, at, any)
    }
}

pub(crate) struct TaggedCode {
    pub(crate) code: Code,
    pub(crate) actions: Vec<Action>,
    pub(crate) registers: usize,
    pub(crate) slots: usize,
    pub(crate) table: Arc<TaggedTable>,
}

impl Capture for TaggedCode {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        self.table.capture(haystack, at, limit, slots)
    }
}
