//! Before Rust 1.90 a constant may not lead, by any chain of references, to memory that can change.
//! A regex is a constant, so there its pools stand behind raw pointers.

use super::InlinePool;
use core::panic::RefUnwindSafe;

/// Stands for an [`InlinePool`].
pub struct Pool<T>(Place<T>);

enum Place<T> {
    /// Invariant: made from a `&'static`.
    Static(*const InlinePool<T>),
    #[cfg(feature = "owned")]
    Owned(alloc::boxed::Box<InlinePool<T>>),
}

// SAFETY: it is a shared reference to, or a box of, a pool, which is `Send` and `Sync` for such a `T`.
unsafe impl<T: Send> Send for Pool<T> {}
// SAFETY: likewise.
unsafe impl<T: Send> Sync for Pool<T> {}

impl<T> RefUnwindSafe for Pool<T> {}

impl<T> Pool<T> {
    /// Stands for `pool`.
    pub const fn at(pool: &'static InlinePool<T>) -> Pool<T> {
        Pool(Place::Static(pool))
    }

    /// An empty pool.
    #[cfg(feature = "owned")]
    #[allow(clippy::new_without_default, reason = "only the compiler makes one")]
    pub fn new() -> Pool<T> {
        Pool(Place::Owned(Default::default()))
    }

    /// See [`InlinePool`].
    #[inline]
    pub(crate) fn with<R>(&self, create: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        let pool = match &self.0 {
            // SAFETY: by the invariant.
            Place::Static(pool) => unsafe { &**pool },
            #[cfg(feature = "owned")]
            Place::Owned(pool) => pool,
        };
        pool.with(create, work)
    }
}
