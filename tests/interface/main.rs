//! The public interface, through the public macros.

mod beside_regex;
mod constant;
mod docs;
mod dynamic;
mod patterns;
mod sets;
mod small_stack;
mod typed;
mod wrappers;
