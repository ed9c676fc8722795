//! A table of transitions that is checked once, and then stepped without bounds checks.

use super::store::Packed;
use greatest::Greatest;

/// A table whose cells are offsets of its own rows. A step adds a column to a state and loads the next.
pub struct Rows {
    cells: Packed<2>,
    greatest: Greatest,
}

impl Rows {
    /// Every cell must be at least this far below the number of cells, so that any column may follow.
    pub const PADDING: usize = 256;

    /// The table with these `cells`. If they lack the [padding](Rows::PADDING), using it panics.
    pub const fn new(cells: Packed<2>) -> Rows {
        Rows { greatest: Greatest::new(cells.cells()), cells }
    }

    /// The cells.
    #[inline(always)]
    pub const fn cells(&self) -> &Packed<2> {
        &self.cells
    }

    /// Steps each of `states` over the first `len` of its own `columns`, all in turn so that their loads
    /// overlap. `trace` gets the state after each step.
    #[inline(never)]
    pub(crate) fn run<const LANES: usize, const ROOM: usize, const LANE: usize>(
        &self,
        mut states: [usize; LANES],
        (columns, len): (&[[u8; ROOM]; LANES], usize),
        trace: &mut [[u16; LANE]; LANES],
    ) {
        let cells = self.cells.cells();
        let greatest = self.greatest.of(cells);
        let last_row = cells.len().checked_sub(Rows::PADDING);
        assert!(Some(states.into_iter().fold(greatest.into(), usize::max)) <= last_row);
        for index in 0..len.min(LANE).min(ROOM) {
            for lane in 0..LANES {
                // SAFETY: a state is one of the first or a cell, so it is at most `last_row`, and a
                // column is less than `PADDING`.
                let cell = unsafe {
                    cells.get_unchecked(states[lane] + usize::from(columns[lane][index]))
                };
                trace[lane][index] = u16::from_le_bytes(*cell);
                states[lane] = trace[lane][index].into();
            }
        }
    }
}

#[cold]
const fn find_greatest(mut cells: &[[u8; 2]]) -> u16 {
    let mut greatest = 0;
    while let [[low, high], rest @ ..] = cells {
        let cell = (*high as u16) << 8 | *low as u16;
        (greatest, cells) = (if cell > greatest { cell } else { greatest }, rest);
    }
    greatest
}

/// The greatest cell is found on first use, since `const` code is slow to run.
#[cfg(all(since_rust_1_90, target_has_atomic = "16"))]
mod greatest {
    use core::sync::atomic::{AtomicU16, Ordering};

    /// 0 until it is known.
    pub(super) struct Greatest(AtomicU16);

    impl Greatest {
        pub(super) const fn new(_: &[[u8; 2]]) -> Greatest {
            Greatest(AtomicU16::new(0))
        }

        #[inline(always)]
        pub(super) fn of(&self, cells: &[[u8; 2]]) -> u16 {
            let mut greatest = self.0.load(Ordering::Relaxed);
            if greatest == 0 {
                greatest = super::find_greatest(cells);
                self.0.store(greatest, Ordering::Relaxed);
            }
            greatest
        }
    }
}

/// Where there is no atomic, or a constant may not lead to one, it is found during the build.
#[cfg(not(all(since_rust_1_90, target_has_atomic = "16")))]
mod greatest {
    pub(super) struct Greatest(u16);

    impl Greatest {
        pub(super) const fn new(cells: &[[u8; 2]]) -> Greatest {
            Greatest(super::find_greatest(cells))
        }

        #[inline(always)]
        pub(super) fn of(&self, _: &[[u8; 2]]) -> u16 {
            self.0
        }
    }
}
