//! The types that users see.
//!
//! [`text`] and [`bytes`] are one implementation: each names its kind of haystack and then
//! compiles the folder `generic/`. That keeps the signatures concrete, as they are in `regex`.

pub mod bytes;
#[cfg(feature = "alloc")]
pub mod escape;
pub mod program;
mod slots;
pub mod source;
#[cfg(feature = "alloc")]
mod template;
pub mod text;
pub mod typed;
pub mod unbuilt;
