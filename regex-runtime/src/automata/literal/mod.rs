//! Engines for a literal, or an alternation of literals.

pub mod aho_corasick;
pub mod boyer_moore;
#[cfg(feature = "alloc")]
pub mod hashed;
pub mod kmp;
pub mod needles;
