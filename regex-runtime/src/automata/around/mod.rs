//! Automata for patterns that see further than one unit past either end of a match, or that have
//! backreferences.

pub mod contexts;
#[cfg(feature = "alloc")]
pub(crate) mod explorer;
#[cfg(feature = "alloc")]
pub mod script;
pub mod threads;
