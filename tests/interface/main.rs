//! The public interface, through the public macros.

mod alternatives;
mod beside_regex;
mod both_kinds;
mod constant;
mod docs;
mod dynamic;
mod enums;
mod includes;
mod lines;
mod look_around;
mod patterns;
mod pieces;
mod rule_files;
mod rules;
mod sets;
mod small_stack;
mod typed;
mod wrappers;
