//! Runs an automaton on an input, in either of the textbook's two ways.

mod backtrack;
mod simulate;

pub use backtrack::backtrack;
pub use simulate::simulate;

/// How a run went.
#[derive(Clone, Debug)]
pub struct Run {
    /// Whether the whole input is accepted.
    pub accepts: bool,
    /// Its steps, as lines of text. Empty unless a trace was asked for.
    pub trace: String,
}
