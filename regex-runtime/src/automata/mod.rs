//! The machines that read a haystack one unit at a time.

pub mod around;
pub mod dfa;
pub mod literal;
pub mod nfa;
