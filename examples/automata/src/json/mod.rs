//! The JSON format, which `docs/automata.md` defines.
//!
//! Every release must read the files that an earlier one read or wrote, to the same language;
//! `tests/fixtures/v1` holds some. A change that an earlier release would misread needs a new
//! `"version"`, which that release refuses by its number.

mod decode;
mod located;
mod read;
mod write;

pub use decode::decode;
pub use read::{read, read_with_hints};
pub use write::write;
