//! Automata that are to be emitted as code. Where a plan runs as it is, they run as their tables.

use super::automata::Built;
use super::planner::Planner;
use crate::dfa::loops::ClassBytes;
use crate::dfa::tag::Action;
use regex_aot_runtime::automata::dfa::table::BackwardTable;
use regex_aot_runtime::automata::dfa::tagged::TaggedTable;
use regex_aot_runtime::roles::machine::{Backward, Capture, Forward, Run};
use std::sync::Arc;

/// What the emitter needs of a DFA.
pub(crate) struct Code {
    pub(crate) built: Built,
    pub(crate) class_bytes: ClassBytes,
    /// Whether debug builds use the table instead. Unoptimised code is no quicker than a table, and
    /// takes far longer to compile.
    pub(crate) release_only: bool,
}

impl Planner<'_> {
    pub(super) fn code_of(&self, built: Built) -> Code {
        Code { built, class_bytes: self.class_bytes.clone(), release_only: !self.demands_dfa() }
    }
}

pub(crate) struct ForwardCode(pub(crate) Code);

impl Forward for ForwardCode {
    fn run(&self, haystack: &[u8], at: usize, any: bool) -> Run {
        self.0.built.table.run(haystack, at, any)
    }
}

pub(crate) struct BackwardCode {
    pub(crate) code: Code,
    pub(crate) table: Arc<BackwardTable>,
}

impl Backward for BackwardCode {
    fn run_back(&self, haystack: &[u8], floor: usize, at: usize) -> Run {
        self.table.run_back(haystack, floor, at)
    }
}

pub(crate) struct TaggedCode {
    pub(crate) code: Code,
    pub(crate) actions: Vec<Action>,
    pub(crate) slots: usize,
    pub(crate) table: Arc<TaggedTable>,
}

impl Capture for TaggedCode {
    fn capture(&self, haystack: &[u8], at: usize, limit: usize, slots: &mut [usize]) -> Run {
        self.table.capture(haystack, at, limit, slots)
    }
}
