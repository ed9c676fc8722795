//! The search engines behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod alphabet;
pub mod api;
pub mod bits;
pub mod byte_set;
pub mod char_map;
pub mod constant;
pub mod cursor;
pub mod dfa;
pub mod generated;
pub mod literal;
pub mod look;
pub mod machine;
pub mod nfa;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub mod pool;
pub mod prefilter;
pub mod program;
pub mod scratch;
pub mod simd;
pub mod spans;
pub mod steps;
pub mod store;
pub mod strategy;
pub mod stream;
mod utf8;
