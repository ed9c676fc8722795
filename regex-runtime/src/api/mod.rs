//! The types that users see.
//!
//! [`text`] and [`bytes`] are one implementation: each names its kind of haystack and then
//! compiles the folder `generic/`. That keeps the signatures concrete, as they are in `regex`.

#[cfg(feature = "search")]
pub mod bytes;
pub mod empty_set;
#[cfg(all(feature = "search", feature = "alloc"))]
pub mod escape;
#[cfg(feature = "search")]
pub mod lexer;
#[cfg(feature = "search")]
mod offsets;
pub mod program;
#[cfg(feature = "search")]
mod slots;
#[cfg(feature = "search")]
pub mod source;
#[cfg(all(feature = "search", feature = "alloc"))]
mod template;
#[cfg(feature = "search")]
pub mod text;
#[cfg(feature = "search")]
pub mod typed;
#[cfg(feature = "search")]
pub mod unbuilt;
