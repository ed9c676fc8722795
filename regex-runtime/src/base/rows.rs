//! A table of transitions that is checked once, and then stepped without bounds checks.

use super::store::Packed;
use core::sync::atomic::{AtomicU16, Ordering};

/// A table whose cells are offsets of its own rows. A step adds a column to a state and loads the next.
pub struct Rows {
    cells: Packed<2>,
    /// Invariant: 0 until the first use, and then no less than any cell.
    greatest: AtomicU16,
}

impl Rows {
    /// Every cell must be at least this far below the number of cells, so that any column may follow.
    pub const PADDING: usize = 256;

    /// The table with these `cells`. If they lack the [padding](Rows::PADDING), using it panics.
    pub const fn new(cells: Packed<2>) -> Rows {
        Rows { cells, greatest: AtomicU16::new(0) }
    }

    /// The cells.
    #[inline(always)]
    pub const fn cells(&self) -> &Packed<2> {
        &self.cells
    }

    #[cold]
    fn find_greatest(&self) -> u16 {
        let cells = self.cells.cells().iter().map(|&cell| u16::from_le_bytes(cell));
        let greatest = cells.fold(0, u16::max);
        self.greatest.store(greatest, Ordering::Relaxed);
        greatest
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
        let greatest = match self.greatest.load(Ordering::Relaxed) {
            0 => self.find_greatest(),
            known => known,
        };
        let cells = self.cells.cells();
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
