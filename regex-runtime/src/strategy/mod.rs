//! Ways to put scans and automata together into a search. The planner picks one for each pattern.

pub mod anchored;
pub mod around;
mod batched;
pub mod bit_filtered;
pub mod branch_groups;
pub mod constant;
pub mod exact;
pub mod from_first_match;
pub mod groups;
pub mod guide;
pub mod guided;
#[cfg(feature = "alloc")]
pub mod lazy_search;
pub mod lead;
#[cfg(feature = "alloc")]
pub mod rules;
pub mod runs;
pub mod sweep;
pub mod three_pass;
pub mod two_pass;
