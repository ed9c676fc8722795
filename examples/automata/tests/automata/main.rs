//! The tests of `automata`, in one binary so that it is linked once.

mod bad_input;
mod commands;
#[cfg(unix)]
mod docs;
mod files;
mod hints;
mod pictures;
mod properties;
mod sets;
mod support;
