//! The groups of one match, packed small, because a `Captures` is moved about by value.

use super::program::INLINE_GROUPS;
use super::slots::Slots;
use crate::base::compat::as_chunks;
#[cfg(feature = "alloc")]
use crate::roles::ABSENT;
#[cfg(feature = "alloc")]
use alloc::boxed::Box;

/// One more than an offset, or 0 for a group that is absent. Without a heap it must fit any offset.
#[cfg(feature = "alloc")]
type Narrow = u32;
#[cfg(not(feature = "alloc"))]
type Narrow = usize;

/// Most patterns have no more groups than this, and need not clear room for more.
pub(crate) const FEW_GROUPS: usize = 4;

/// A start and an end for each group.
#[derive(Clone)]
pub(crate) struct Offsets {
    groups: usize,
    inline: [Narrow; 2 * INLINE_GROUPS],
    /// Used in place of `inline` above [`INLINE_GROUPS`], and for an offset that is too large.
    #[cfg(feature = "alloc")]
    heap: Option<Box<[usize]>>,
}

impl Offsets {
    /// No groups.
    pub(crate) const EMPTY: Offsets = Offsets {
        groups: 0,
        inline: [0; 2 * INLINE_GROUPS],
        #[cfg(feature = "alloc")]
        heap: None,
    };

    /// Calls `work` with the slots for `groups` groups.
    #[inline(always)]
    pub(crate) fn with_slots<R>(groups: usize, work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(Slots::new(groups).offsets_mut())
    }

    /// The first `groups` of `slots`, the rest of which are absent, if they all fit. With
    /// every index known, the optimiser writes the result where it is wanted, and copies nothing.
    #[inline(always)]
    pub(crate) fn of_few(slots: &[usize; 2 * FEW_GROUPS], groups: usize) -> Offsets {
        let narrow =
            |index: usize| slots.get(index).map_or(0, |slot| slot.wrapping_add(1) as Narrow);
        Offsets { groups, inline: core::array::from_fn(narrow), ..Offsets::EMPTY }
    }

    /// Whether the offsets in a haystack of `len` bytes need no heap.
    #[inline(always)]
    pub(crate) fn fit(len: usize) -> bool {
        Narrow::try_from(len).is_ok_and(|len| len < Narrow::MAX)
    }

    /// Takes the groups in `slots` in place of these, which came from the same haystack.
    #[inline(always)]
    pub(crate) fn set(&mut self, slots: &[usize], len: usize) {
        self.groups = slots.len() / 2;
        #[cfg(feature = "alloc")]
        if self.groups > INLINE_GROUPS || !Offsets::fit(len) {
            return self.set_on_heap(slots);
        }
        let _ = len;
        for (narrow, &slot) in self.inline.iter_mut().zip(slots) {
            *narrow = slot.wrapping_add(1) as Narrow;
        }
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn set_on_heap(&mut self, slots: &[usize]) {
        match &mut self.heap {
            Some(heap) if heap.len() == slots.len() => heap.copy_from_slice(slots),
            heap => *heap = Some(slots.into()),
        }
    }

    #[inline]
    pub(crate) fn groups(&self) -> usize {
        self.groups
    }

    /// The start and end of `group`, if it exists and took part in the match.
    #[inline]
    pub(crate) fn get(&self, group: usize) -> Option<(usize, usize)> {
        #[cfg(feature = "alloc")]
        if let Some(heap) = &self.heap {
            let &[start, end] = as_chunks(heap).get(group)?;
            return (start != ABSENT).then_some((start, end));
        }
        let &[start, end] = as_chunks(&self.inline).get(group)?;
        #[allow(clippy::unnecessary_cast, reason = "only without a heap")]
        (start != 0).then(|| (start as usize - 1, (end as usize).wrapping_sub(1)))
    }
}
