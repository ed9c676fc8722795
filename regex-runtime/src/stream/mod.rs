//! Searching input that arrives in chunks.
//!
//! The bulk of each chunk goes to the ordinary search, prefilters and all. Only the attempts that
//! cross an edge of the chunk need an engine that can stop and go on, and the *tail* automaton of
//! [`Chunked`](chunked::Chunked) tells where those begin.

pub mod chunked;
#[cfg(feature = "alloc")]
pub mod held;
#[cfg(feature = "alloc")]
pub mod held_words;
#[cfg(feature = "std")]
pub(crate) mod reader;
#[cfg(feature = "alloc")]
pub(crate) mod scanner;
pub mod tail;
#[cfg(feature = "alloc")]
mod watch;
#[cfg(feature = "alloc")]
mod window;
pub(crate) mod yes_no;

#[cfg(feature = "alloc")]
pub use scanner::{Scanner, StreamError, StreamMatch};
pub use yes_no::{Status, Stream};

/// The bytes before a position that assertions may look at: one character.
const CONTEXT: usize = 4;

/// On fewer bytes than this, a call to the ordinary search costs more than it saves.
const MIN_BULK: usize = 24;
