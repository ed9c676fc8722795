//! The macros raise no lint, and depend on no name in their caller's scope.

#![deny(warnings, clippy::pedantic)]
#![deny(
    missing_docs,
    rust_2018_idioms,
    unreachable_pub,
    unused,
    unused_qualifications,
    unused_results
)]
#![forbid(unsafe_code)]

#[path = "projects/sources/hostile_scope.rs"]
mod hostile_scope;

#[test]
fn every_macro_works_in_a_hostile_scope() {
    assert_eq!(hostile_scope::answers(), [true; hostile_scope::CHECKS]);
}

/// The name under which `hostile_scope` finds the crate.
use regex_aot as rx;
