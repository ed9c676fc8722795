//! Takes the place of the pool where nothing can be shared, for lack of atomics.

use core::marker::PhantomData;

/// Makes a new value for each borrower.
pub struct Pool<T>(PhantomData<fn() -> T>);

impl<T> Pool<T> {
    /// An empty pool.
    pub const fn new() -> Pool<T> {
        Pool(PhantomData)
    }

    /// Calls `work` with a value made by `create`.
    #[inline]
    pub(crate) fn with<R>(&self, create: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        work(&mut create())
    }
}

impl<T> Default for Pool<T> {
    fn default() -> Pool<T> {
        Pool::new()
    }
}
