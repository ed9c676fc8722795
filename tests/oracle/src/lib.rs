//! Test inputs for `regex-aot`, and the right answers to them.
//!
//! A [`Spec`] says what to compile, a [`Question`] what to call, and a [`Subject`] is anything that
//! gives an [`Answer`]: our engines, the `regex` crate, or the reference matcher. This crate does
//! not depend on `regex-aot`, so it shares no code with what it judges.

pub mod chunking;
pub mod conformance;
pub mod enumerate;
mod ere;
mod forms;
pub mod generate;
pub mod hard;
pub mod judge;
mod methods;
pub mod question;
pub mod reference;
pub mod rival;
pub mod rng;
pub mod settings;
pub mod shrink;
pub mod spec;

pub use chunking::Chunking;
pub use question::{Answer, Hit, Input, Question, Subject};
pub use rng::Rng;
pub use spec::{Flag, Spec, Tuning};
