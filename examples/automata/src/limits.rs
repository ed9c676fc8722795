//! Where a blow-up stops. `docs/automata.md` states these limits.

use crate::error::{Error, Result};

/// The most of something that a command will take on.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// The largest amount allowed.
    pub most: usize,
    subject: &'static str,
    unit: &'static str,
    advice: &'static str,
}

impl Limit {
    const fn new(subject: &'static str, most: usize, unit: &'static str) -> Limit {
        Limit { most, subject, unit, advice: "" }
    }

    const fn advising(self, advice: &'static str) -> Limit {
        Limit { advice, ..self }
    }

    /// The error for going over it.
    pub fn exceeded(self) -> Error {
        let Limit { most, subject, unit, advice } = self;
        Error(format!("{subject} is over the limit of {most} {unit}{advice}"))
    }

    /// Fails if `amount` is over it.
    pub fn check(self, amount: usize) -> Result<()> {
        if amount > self.most { Err(self.exceeded()) } else { Ok(()) }
    }
}

const USE_DOT: &str = "; `--format dot` and `--format json` take larger automata";

/// The default of `--max-states`.
pub const DEFAULT_DFA_STATES: usize = 20_000;

/// The size of a JSON file.
pub const FILE_BYTES: Limit = Limit::new("the file", 1 << 28, "bytes");

/// NFA states visited while removing ε-edges, of which there can be quadratically many.
pub const EPSILON_STEPS: Limit = Limit::new("ε-removal", 10_000_000, "steps");

/// NFA states visited and transitions written in the subset construction.
pub const SUBSET_STEPS: Limit = Limit::new("the subset construction", 50_000_000, "steps");

/// The size of a stage that is to be shown or run.
pub const ENTRIES: Limit = Limit::new("the automaton", 5_000_000, "transitions and set members");

/// Rows times columns.
pub const TABLE_CELLS: Limit = Limit::new("the table", 5_000_000, "cells").advising(USE_DOT);

/// The states of an automaton or the nodes of a tree, in SVG.
pub const PICTURE_NODES: Limit = Limit::new("the picture", 1_000, "nodes").advising(USE_DOT);

/// How many columns all the edges of a picture pass through, which is what its layout costs.
pub const PICTURE_BENDS: Limit = Limit::new("the picture", 50_000, "edge bends").advising(USE_DOT);

/// States visited in following all paths at once.
pub const RUN_STEPS: Limit = Limit::new("the run", 200_000_000, "steps");

/// Edges tried in following one path at a time.
pub const BACKTRACK_STEPS: Limit =
    Limit::new("the search", 10_000_000, "steps").advising("; try without `--backtrack`");

/// The length of a trace.
pub const TRACE_BYTES: Limit =
    Limit::new("the trace", 1 << 26, "bytes").advising("; try a shorter input");
