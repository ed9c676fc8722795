//! Ways to put scans and automata together into a search. The planner picks one for each pattern.

pub mod anchored;
mod batched;
pub mod exact;
pub mod gated;
pub mod groups;
pub mod guided;
pub mod lead;
pub mod mindful;
pub mod run_class;
pub mod runs;
pub mod screened;
pub mod sweep;
pub mod three_pass;
pub mod two_pass;
