//! A set of small numbers that uses the heap only when it is large.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

/// The most members that a [`Bits`] can tell apart without the heap.
pub const INLINE_BITS: usize = 1024;

/// A set of numbers below a fixed capacity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bits {
    /// Up to [`INLINE_BITS`] members.
    Inline([u64; INLINE_BITS / 64]),
    /// More than that.
    #[cfg(feature = "alloc")]
    Heap(Box<[u64]>),
}

impl Bits {
    /// An empty set for numbers below `capacity`.
    ///
    /// Without `alloc`, the compiler refuses any pattern that would need more than
    /// [`INLINE_BITS`].
    #[inline]
    pub fn new(capacity: usize) -> Bits {
        #[cfg(feature = "alloc")]
        if capacity > INLINE_BITS {
            return Bits::Heap(vec![0; capacity.div_ceil(64)].into_boxed_slice());
        }
        debug_assert!(capacity <= INLINE_BITS);
        Bits::Inline([0; INLINE_BITS / 64])
    }

    #[inline]
    fn words(&self) -> &[u64] {
        match self {
            Bits::Inline(words) => words,
            #[cfg(feature = "alloc")]
            Bits::Heap(words) => words,
        }
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u64] {
        match self {
            Bits::Inline(words) => words,
            #[cfg(feature = "alloc")]
            Bits::Heap(words) => words,
        }
    }

    /// Adds `member`, and tells whether it is new.
    #[inline]
    pub fn insert(&mut self, member: usize) -> bool {
        let word = &mut self.words_mut()[member / 64];
        let before = *word;
        *word |= 1 << (member % 64);
        before != *word
    }

    /// Whether `member` is in the set.
    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.words().get(member / 64).is_some_and(|word| word >> (member % 64) & 1 != 0)
    }

    /// Removes every member.
    #[inline]
    pub fn clear(&mut self) {
        self.words_mut().fill(0);
    }

    /// Whether the set has no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    /// The members, smallest first.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.words().iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            core::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(index * 64 + bit)
            })
        })
    }
}
