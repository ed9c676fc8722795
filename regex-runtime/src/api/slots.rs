//! The offsets of a match's groups, on the heap only when they are many.

use crate::api::program::INLINE_GROUPS;
use crate::roles::ABSENT;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

/// A start and an end for each group.
#[derive(Clone)]
pub(crate) struct Slots {
    groups: usize,
    inline: [usize; 2 * INLINE_GROUPS],
    /// Used in place of `inline` above [`INLINE_GROUPS`]. Without `alloc`, the compiler refuses
    /// such a pattern.
    #[cfg(feature = "alloc")]
    heap: Option<Box<[usize]>>,
}

impl Slots {
    /// Room for `groups` groups, all absent.
    #[inline]
    pub(crate) fn new(groups: usize) -> Slots {
        Slots {
            groups,
            inline: [ABSENT; 2 * INLINE_GROUPS],
            #[cfg(feature = "alloc")]
            heap: (groups > INLINE_GROUPS).then(|| vec![ABSENT; 2 * groups].into_boxed_slice()),
        }
    }

    #[inline]
    pub(crate) fn groups(&self) -> usize {
        self.groups
    }

    /// The start and end of `group`, if it exists and took part in the match.
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<(usize, usize)> {
        let &[start, end] = crate::base::compat::as_chunks(self.offsets()).get(group)?;
        (start != ABSENT).then_some((start, end))
    }

    #[inline]
    fn offsets(&self) -> &[usize] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &self.heap {
            return heap;
        }
        &self.inline[..2 * self.groups]
    }

    /// The slots, for an engine to fill.
    #[inline]
    pub(crate) fn offsets_mut(&mut self) -> &mut [usize] {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &mut self.heap {
            return heap;
        }
        &mut self.inline[..2 * self.groups]
    }
}
