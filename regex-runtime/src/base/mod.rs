//! Containers and memory, which know nothing of patterns.

pub mod bits;
pub mod byte_set;
pub mod compat;
pub mod ends;
#[cfg(feature = "alloc")]
pub mod pool;
pub mod rows;
pub mod scratch;
pub mod stencil;
pub mod steps;
pub mod store;
pub(crate) mod utf8;
