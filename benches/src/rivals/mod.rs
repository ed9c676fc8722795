//! Engines with other semantics than ours, behind the feature `rivals`.
//!
//! Each sits out a workload that it cannot compile, cannot finish or has no interface for.

#[cfg(feature = "rivals")]
mod engines;

#[cfg(feature = "rivals")]
pub use engines::{NAMES, contenders};

#[cfg(not(feature = "rivals"))]
pub const NAMES: &[&str] = &[];

#[cfg(not(feature = "rivals"))]
pub fn contenders<'h>(
    _: &crate::workload::Workload,
    _: &'h [u8],
) -> Vec<crate::timing::Contender<'h>> {
    Vec::new()
}
