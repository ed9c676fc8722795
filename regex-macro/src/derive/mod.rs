//! The derives, and the reader of their input.

pub mod crate_path;
mod fields;
pub mod from_regex;
pub mod input;
pub mod types;
