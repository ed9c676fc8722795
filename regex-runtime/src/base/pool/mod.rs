//! Values, such as caches, that are kept from one search to the next.

#[cfg(not(since_rust_1_90))]
mod apart;
#[cfg_attr(target_has_atomic = "ptr", path = "shared.rs")]
#[cfg_attr(not(target_has_atomic = "ptr"), path = "unshared.rs")]
mod inline;

#[cfg(not(since_rust_1_90))]
pub use apart::Pool;
#[cfg(since_rust_1_90)]
pub use inline::Pool;
pub use inline::Pool as InlinePool;

/// Whether a baked [`Pool`] points to an [`InlinePool`] in a static of its own, or else is one.
pub const STANDS_APART: bool = cfg!(not(since_rust_1_90));
