//! Lends each searching thread a value of its own, with no waiting.

use alloc::boxed::Box;
use core::cell::UnsafeCell;
use core::marker::PhantomData;
use core::panic::RefUnwindSafe;
use core::ptr;
use core::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

const SLOTS: usize = 16;

/// Aligned so that threads on different slots share no cache line.
#[repr(align(64))]
struct Slot<T> {
    busy: AtomicBool,
    value: UnsafeCell<Option<Box<T>>>,
}

struct Shelf<T> {
    slots: [Slot<T>; SLOTS],
    /// Used when every slot is busy.
    overflow: Pool<T>,
}

/// Values made on demand and kept for the next borrower. Until the first is, it takes one word.
///
/// Each thread tries its own slot first, so it finds the value that it warmed up.
pub struct Pool<T> {
    shelf: AtomicPtr<Shelf<T>>,
    owns: PhantomData<Box<T>>,
}

// SAFETY: a slot's value is reached only by the one thread that holds its `busy` flag, so the pool
// moves values between threads but never shares one.
unsafe impl<T: Send> Sync for Pool<T> {}

// A panic leaves its slot busy for ever, so nobody sees a half-updated value.
impl<T> RefUnwindSafe for Pool<T> {}

impl<T> Pool<T> {
    /// An empty pool.
    pub const fn new() -> Pool<T> {
        Pool { shelf: AtomicPtr::new(ptr::null_mut()), owns: PhantomData }
    }

    /// Calls `work` with a value that nobody else holds, made by `create` if need be.
    #[inline]
    pub(crate) fn with<R>(&self, create: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        let slot = self.claim();
        // SAFETY: `claim` set `busy`, and only this call clears it, so the access is exclusive.
        let value = unsafe { &mut *slot.value.get() };
        let result = work(value.get_or_insert_with(|| Box::new(create())));
        slot.busy.store(false, Ordering::Release);
        result
    }

    fn claim(&self) -> &Slot<T> {
        let (home, mut pool) = (home_slot(), self);
        loop {
            let shelf = pool.shelf();
            for offset in 0..SLOTS {
                let slot = &shelf.slots[home.wrapping_add(offset) % SLOTS];
                if !slot.busy.load(Ordering::Relaxed) && !slot.busy.swap(true, Ordering::Acquire) {
                    return slot;
                }
            }
            pool = &shelf.overflow;
        }
    }

    #[inline]
    fn shelf(&self) -> &Shelf<T> {
        if self.shelf.load(Ordering::Acquire).is_null() {
            self.put_up_shelf();
        }
        // SAFETY: the pointer is now a published box, which only dropping `self` frees.
        unsafe { &*self.shelf.load(Ordering::Acquire) }
    }

    #[cold]
    fn put_up_shelf(&self) {
        let slots =
            [const { Slot { busy: AtomicBool::new(false), value: UnsafeCell::new(None) } }; SLOTS];
        let fresh = Box::into_raw(Box::new(Shelf { slots, overflow: Pool::new() }));
        let (success, failure) = (Ordering::AcqRel, Ordering::Acquire);
        if self.shelf.compare_exchange(ptr::null_mut(), fresh, success, failure).is_err() {
            // SAFETY: `fresh` came from `Box::into_raw` above and was not published.
            drop(unsafe { Box::from_raw(fresh) });
        }
    }
}

impl<T> Default for Pool<T> {
    fn default() -> Pool<T> {
        Pool::new()
    }
}

impl<T> Drop for Pool<T> {
    fn drop(&mut self) {
        let shelf = *self.shelf.get_mut();
        if !shelf.is_null() {
            // SAFETY: it came from `Box::into_raw`, and `&mut self` rules out any borrower.
            drop(unsafe { Box::from_raw(shelf) });
        }
    }
}

#[cfg(feature = "std")]
#[inline]
fn home_slot() -> usize {
    use core::sync::atomic::AtomicUsize;
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    std::thread_local! {
        static HOME: usize = THREADS.fetch_add(1, Ordering::Relaxed);
    }
    HOME.with(|home| *home)
}

#[cfg(not(feature = "std"))]
fn home_slot() -> usize {
    0
}
