//! Searches for patterns that see further than one unit past either end of a match, or that have
//! backreferences. All other look-around has become part of an ordinary automaton.

pub mod attempts;
#[cfg(feature = "alloc")]
pub mod backtracking;
pub mod guided;
pub mod simulated;
