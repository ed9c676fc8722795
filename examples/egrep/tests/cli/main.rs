//! Runs the two programs as a user would. Every check runs on the fast and the general path.

mod baked;
mod context;
mod corners;
mod engines;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod gnu;
mod large;
mod lists;
mod patterns;
mod pipes;
mod printing;
mod saved_forms;
mod support;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
