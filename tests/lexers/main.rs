//! Lexers, through the derive and through a set.

mod callbacks;
mod long_texts;
mod rules;
mod through_a_set;
