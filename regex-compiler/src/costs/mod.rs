//! The cost model: every number by which the compiler weighs speed, size and build time.
//!
//! Speed is in cycles a byte of haystack, size in bytes, and build time in steps of a construction.
//! None of it can change a result.

pub(crate) mod budgets;
pub(crate) mod forms;
pub(crate) mod frequency;
pub(crate) mod lists;
pub(crate) mod rules;
pub(crate) mod scans;
pub(crate) mod sweeps;
