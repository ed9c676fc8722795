//! An NFA from a labelled graph rather than a pattern, so that an automaton that someone drew can go
//! through ε-removal, the subset construction and minimisation.

use super::thompson::Builder;
use crate::alphabet::Classes;
use crate::error::Error;
use crate::expr::sets::Range;
use crate::expr::{Expr, Pattern, Role};
use crate::options::Options;
use regex_aot_runtime::alphabet::look::Look;
use regex_aot_runtime::automata::nfa::{Nfa, State, StateId};

/// What an edge asks of the input.
#[derive(Clone, Debug)]
pub enum EdgeLabel {
    /// Nothing.
    Epsilon,
    /// That an assertion holds.
    Look(Look),
    /// One character from these ranges, which are ascending and apart.
    Chars(Vec<Range>),
}

/// A state of a graph.
#[derive(Clone, Debug)]
pub struct Node {
    /// Each edge as the index of its label and of its target, the preferred one first.
    pub edges: Vec<(usize, StateId)>,
    /// The pattern that it accepts, if any.
    pub accepts: Option<u32>,
}

/// The labels of one or more graphs, over one alphabet of characters.
#[derive(Clone, Debug)]
pub struct GraphLabels {
    /// The classes that the labels tell apart.
    pub classes: Classes,
    exprs: Vec<Expr>,
}

impl GraphLabels {
    /// Finds the classes of `labels`.
    pub fn new(labels: impl IntoIterator<Item = EdgeLabel>) -> Result<GraphLabels, Error> {
        // The alternation of the labels tells apart just what they do.
        let options = Options::default();
        let mut pattern = Pattern::new(&[], Role::Alternatives, &options)?;
        let exprs: Vec<Expr> = (labels.into_iter())
            .map(|label| match label {
                EdgeLabel::Epsilon => Expr::Concat(Vec::new()),
                EdgeLabel::Look(look) => Expr::Look(look),
                EdgeLabel::Chars(ranges) => Expr::Set(pattern.sets.intern(ranges, false)),
            })
            .collect();
        pattern.expr = Expr::Alt(exprs.clone());
        let classes = Classes::with_preference(&pattern, &options, false)?;
        Ok(GraphLabels { classes, exprs })
    }

    /// The classes that the label with this index reads.
    pub fn classes_of(&self, label: usize) -> &[u32] {
        match self.exprs[label] {
            Expr::Set(id) => &self.classes.of_set[id],
            _ => &[],
        }
    }

    /// The NFA of a graph. Node `n` is its state `n`, and whatever reads input leads to a node. The
    /// states after those only fan out a node's edges.
    pub fn nfa(&self, nodes: impl ExactSizeIterator<Item = Node>, start: StateId) -> Nfa {
        let (mut builder, _) = Builder::build(&Expr::Concat(Vec::new()), &self.classes);
        let node_count = nodes.len();
        builder.states = vec![State::Fail.pack(); node_count];
        for (id, node) in nodes.enumerate() {
            let mut exits = Vec::new();
            if let Some(pattern) = node.accepts {
                exits.push(builder.piece(&Expr::Accept(pattern), 0));
            }
            for &(label, target) in node.edges.iter().rev() {
                exits.push(builder.piece(&self.exprs[label], target));
            }
            let entry = builder.any_of(exits);
            builder.states[id] = if entry as usize >= node_count {
                // The entry was added last and nothing leads to it yet, so it can move.
                builder.states.remove(entry as usize)
            } else {
                State::Split(entry, entry).pack()
            };
        }
        builder.finish(start)
    }
}
