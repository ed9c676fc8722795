//! What the benchmarks share. `docs/performance.md` gives the method and the figures.

pub mod args;
mod clock;
pub mod corpus;
pub mod levels;
pub mod made;
pub mod model;
pub mod projects;
pub mod ratios;
mod rivals;
pub mod rule_sets;
pub mod sample;
pub mod table;
pub mod timing;
pub mod workload;
