//! How far before its hit a match can start.
//!
//! Hits come in order, but the starts of their matches do not. A match is known to be the leftmost
//! once the scan has passed every place from which a lead could reach back to it.

use crate::automata::counted::classes::UnitClasses;

/// The bytes of a packed [`Reach`].
pub const REACH: usize = 12;

/// A bound on the bytes from the start of a match to the place of its hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    /// The most bytes, among the leads that have a bound.
    pub near: u32,
    /// The other leads, if there are any.
    pub far: Option<FarReach>,
}

/// A bound on leads of any length, such as that of the `@` in `\w+-\d{2}@`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FarReach {
    /// The class of the bytes of which a lead can hold any number.
    pub repeated: u32,
    /// The most other bytes.
    pub others: u32,
}

impl Reach {
    /// The reach as three numbers.
    pub fn pack(self) -> [u32; 3] {
        let far = self.far.unwrap_or(FarReach { repeated: u32::MAX, others: 0 });
        [self.near, far.repeated, far.others]
    }

    pub(super) fn unpack(cell: [u8; REACH]) -> Reach {
        let [near, repeated, others] =
            [0, 4, 8].map(|at| u32::from_le_bytes(core::array::from_fn(|n| cell[at + n])));
        Reach { near, far: (repeated != u32::MAX).then_some(FarReach { repeated, others }) }
    }

    /// No hit at or after `place` has a match that starts in `floor..` and before the result.
    pub(super) fn earliest_start(
        self,
        classes: &UnitClasses,
        haystack: &[u8],
        floor: usize,
        place: usize,
    ) -> usize {
        let near = place.saturating_sub(self.near as usize).max(floor);
        let Some(far) = self.far else { return near };
        let barrier = far.others(classes, haystack, floor..place).nth_back(far.others as usize);
        near.min(barrier.map_or(floor, |barrier| barrier + 1))
    }
}

impl FarReach {
    /// The positions in `range` of the bytes that are not `repeated`.
    pub(super) fn others(
        self,
        classes: &UnitClasses,
        haystack: &[u8],
        range: core::ops::Range<usize>,
    ) -> impl DoubleEndedIterator<Item = usize> {
        let repeated = classes.get(self.repeated);
        range.filter(move |&at| {
            crate::base::steps::count(1);
            !repeated.has(haystack[at])
        })
    }
}
