//! The derives, and the reader of their input.

mod crate_path;
mod fields;
pub mod from_regex;
mod input;
mod types;
