//! The pattern compiler behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.
//!
//! The modules are the stages, in order: [`syntax`], [`expr`], [`alphabet`], [`lookaround`],
//! [`nfa`], [`dfa`],
//! [`literals`], [`plan`] and [`emit`]. The numbers that steer their choices are in `costs`.
//!
//! Cargo builds a procedural macro without optimisation, so the hot loops here use slices and plain
//! `while` where adaptors would read better. Budgets count steps, never time, so that the same
//! pattern always gives the same code.

#![forbid(unsafe_code)]

pub mod alphabet;
mod collections;
mod costs;
pub mod dfa;
pub mod emit;
pub mod error;
pub mod expr;
pub mod lexer;
pub mod limits;
pub mod literals;
pub mod lookaround;
pub mod nfa;
pub mod options;
pub mod plan;
mod rules;
pub mod syntax;

pub use plan::{OwnedConstProgram, Plan, Report, check, compile, compile_const, compile_set};
