//! The machines that read a haystack one unit at a time.

pub mod around;
#[cfg(feature = "alloc")]
pub mod counted;
pub mod dfa;
pub mod literal;
pub mod nfa;
