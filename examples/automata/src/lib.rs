//! The parts of the `automata` program. They are a library only so that its tests can reach them.
//!
//! A pattern or a [`json`] file becomes an [`automaton`]. [`stages`] puts that through the compiler's
//! constructions, each of which gives another automaton, and [`render`] writes any of them down.

pub mod automaton;
pub mod cli;
pub mod commands;
pub mod equivalence;
pub mod error;
pub mod hints;
pub mod json;
pub mod layout;
pub mod limits;
mod plan;
pub mod render;
pub mod run;
mod set_plan;
pub mod stages;
pub mod symbols;
mod text;
mod traversal;
