//! What differs between Unix and Windows.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

/// What tells one file from all others, whatever path leads to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity {
    device: u64,
    number: u64,
}

/// An open file that is no pipe, device or directory.
pub struct PlainFile {
    pub size: u64,
    pub identity: Identity,
}
