//! Program data that is either baked into the binary or owned.
//!
//! The compiler builds the very structs that the engines run. `emit` prints them with the
//! `Static` variants, and `dynamic` runs the owned ones as they are. Without the `owned` feature
//! each type here is a bare reference, so a baked program carries no drop code.

#[cfg(feature = "owned")]
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::ops::Deref;

/// A table.
#[derive(Clone, Debug)]
pub enum Store<T: 'static> {
    /// Baked into the binary.
    Static(&'static [T]),
    /// Built at run time.
    #[cfg(feature = "owned")]
    Owned(Box<[T]>),
}

impl<T> Store<T> {
    /// The items, also in `const` code.
    #[inline(always)]
    pub const fn items(&self) -> &[T] {
        match self {
            Store::Static(items) => items,
            #[cfg(feature = "owned")]
            Store::Owned(items) => items,
        }
    }
}

impl<T> Deref for Store<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.items()
    }
}

#[cfg(feature = "owned")]
impl<T> From<Vec<T>> for Store<T> {
    fn from(items: Vec<T>) -> Self {
        Store::Owned(items.into())
    }
}

/// A part of a program that other parts may share.
#[derive(Debug)]
pub enum Link<T: ?Sized + 'static> {
    /// Baked into the binary.
    Static(&'static T),
    /// Built at run time.
    #[cfg(feature = "owned")]
    Shared(Arc<T>),
}

impl<T: ?Sized> Link<T> {
    /// The part, if it is baked in. `const` code cannot follow the other kind of link.
    pub const fn baked(&self) -> Option<&'static T> {
        match self {
            Link::Static(part) => Some(*part),
            #[cfg(feature = "owned")]
            Link::Shared(_) => None,
        }
    }
}

impl<T: ?Sized> Clone for Link<T> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Link::Static(part) => Link::Static(part),
            #[cfg(feature = "owned")]
            Link::Shared(part) => Link::Shared(Arc::clone(part)),
        }
    }
}

impl<T: ?Sized> Deref for Link<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Link::Static(part) => part,
            #[cfg(feature = "owned")]
            Link::Shared(part) => part,
        }
    }
}

/// A table of little-endian numbers of `N` bytes each.
///
/// It is emitted as one byte string, which rustc reads far faster than a list of integers, and
/// which depends on neither alignment nor the target's byte order.
#[derive(Clone, Debug)]
pub struct Packed<const N: usize>(pub Store<u8>);

impl<const N: usize> Packed<N> {
    /// The numbers, each as its bytes.
    #[inline(always)]
    pub const fn cells(&self) -> &[[u8; N]] {
        super::compat::as_chunks(self.0.items())
    }
}

macro_rules! packed_numbers {
    ($($bytes:literal => $number:ty),*) => {$(
        impl Packed<$bytes> {
            /// The number at `index`.
            #[inline(always)]
            pub const fn get(&self, index: usize) -> $number {
                <$number>::from_le_bytes(self.cells()[index])
            }
        }

        #[cfg(feature = "owned")]
        impl From<&[$number]> for Packed<$bytes> {
            fn from(numbers: &[$number]) -> Self {
                // A plain loop: the compiler calls this unoptimised, where adaptors are slow.
                let mut cells = alloc::vec![[0; $bytes]; numbers.len()];
                let (target, mut index) = (cells.as_mut_slice(), 0);
                while index < numbers.len() {
                    target[index] = numbers[index].to_le_bytes();
                    index += 1;
                }
                Packed(cells.into_flattened().into())
            }
        }
    )*};
}

packed_numbers!(2 => u16, 4 => u32, 8 => u64);
