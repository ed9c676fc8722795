//! Sorts each column so that few links cross.
//!
//! Sweeps from side to side move each cell to the mean place of its neighbours, and then swap cells
//! that stand better the other way round. That finds a local best, so it is tried from several starts.

use super::grid::Grid;
use crate::traversal::{breadth_first, depth_first};

/// How many cells all sweeps together may visit, roughly. Small pictures get more tries.
const EFFORT: usize = 150_000;
const MOST_TRIES: usize = 24;
const SWEEPS: usize = 6;

/// Fills the columns of `grid`, and returns how many crossings are left.
pub(super) fn untangle(grid: &mut Grid) -> usize {
    let tries = (EFFORT / (SWEEPS * grid.cells.len())).clamp(1, MOST_TRIES);
    let mut best = (usize::MAX, Vec::new());
    for attempt in 0..tries {
        let mut sorter = Sorter::new(grid, attempt);
        for sweep in 0..=SWEEPS {
            let crossings = sorter.crossings();
            if crossings < best.0 {
                best = (crossings, sorter.columns.clone());
            }
            if best.0 == 0 || sweep == SWEEPS {
                break;
            }
            sorter.sweep(sweep % 2);
            sorter.swap_neighbours(sweep % 4 >= 2);
        }
        if best.0 == 0 {
            break;
        }
    }
    grid.columns = best.1;
    best.0
}

struct Sorter<'a> {
    grid: &'a Grid,
    columns: Vec<Vec<usize>>,
    /// The place of each cell in its column.
    rows: Vec<usize>,
}

impl<'a> Sorter<'a> {
    /// Starts from the order in which a walk meets the cells. Each attempt takes other turns.
    fn new(grid: &'a Grid, attempt: usize) -> Sorter<'a> {
        let turns = |(index, cell): (usize, &super::grid::Cell)| {
            let mut next: Vec<usize> = cell.neighbours[1].iter().map(|joint| joint.cell).collect();
            if attempt > 0 {
                next.sort_by_key(|&cell| scramble([attempt, index, cell]));
            }
            next
        };
        let successors: Vec<Vec<usize>> = grid.cells.iter().enumerate().map(turns).collect();
        let traverse = if attempt.is_multiple_of(2) { breadth_first } else { depth_first };
        let (mut columns, mut rows) = (grid.columns.clone(), vec![0; grid.cells.len()]);
        let seen = &mut vec![false; rows.len()];
        for cell in (0..rows.len()).flat_map(|root| traverse(&successors, root, seen)) {
            let column = &mut columns[grid.cells[cell].column];
            rows[cell] = column.len();
            column.push(cell);
        }
        Sorter { grid, columns, rows }
    }

    fn rows_beside(&self, cell: usize, side: usize) -> impl Iterator<Item = usize> {
        self.grid.cells[cell].neighbours[side].iter().map(|joint| self.rows[joint.cell])
    }

    /// Sorts each column by the one on `side` of it.
    fn sweep(&mut self, side: usize) {
        for step in 0..self.columns.len() {
            let index = if side == 0 { step } else { self.columns.len() - 1 - step };
            // A cell with no neighbour on that side stays where it is.
            let movable = self.columns[index]
                .iter()
                .filter(|&&cell| self.rows_beside(cell, side).next().is_some());
            let mean = |cell| {
                self.rows_beside(cell, side).sum::<usize>() as f64
                    / self.rows_beside(cell, side).count() as f64
            };
            let mut sorted: Vec<(f64, usize)> = movable.map(|&cell| (mean(cell), cell)).collect();
            let rows: Vec<usize> = sorted.iter().map(|&(_, cell)| self.rows[cell]).collect();
            sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (row, (_, cell)) in rows.into_iter().zip(sorted) {
                (self.columns[index][row], self.rows[cell]) = (cell, row);
            }
        }
    }

    /// Swapping `on_ties` as well moves a crossing along, to where it may be undone.
    fn swap_neighbours(&mut self, on_ties: bool) {
        for _ in 0..3 {
            for index in 0..self.columns.len() {
                for row in 1..self.columns[index].len() {
                    let (upper, lower) = (self.columns[index][row - 1], self.columns[index][row]);
                    let (now, swapped) =
                        (self.crossings_of(upper, lower), self.crossings_of(lower, upper));
                    if swapped < now || (on_ties && swapped == now && now > 0) {
                        self.columns[index].swap(row - 1, row);
                        self.rows.swap(upper, lower);
                    }
                }
            }
        }
    }

    /// How often the links of two cells cross, with `upper` above `lower`.
    fn crossings_of(&self, upper: usize, lower: usize) -> usize {
        let mut count = 0;
        for (ours, theirs) in
            self.grid.cells[upper].neighbours.iter().zip(&self.grid.cells[lower].neighbours)
        {
            for our in ours {
                count += theirs
                    .iter()
                    .filter(|their| self.rows[their.cell] < self.rows[our.cell])
                    .count();
            }
        }
        count
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for column in &self.columns {
            // Where the links from the cells above end, ascending.
            let mut ends: Vec<usize> = Vec::new();
            for &cell in column {
                let rank = |ends: &[usize], row| ends.partition_point(|&end| end <= row);
                count += self
                    .rows_beside(cell, 1)
                    .map(|row| ends.len() - rank(&ends, row))
                    .sum::<usize>();
                self.rows_beside(cell, 1).for_each(|row| ends.insert(rank(&ends, row), row));
            }
        }
        count
    }
}

/// A number that looks unrelated to `parts`, and is the same on every platform.
fn scramble(parts: [usize; 3]) -> u64 {
    parts.iter().fold(0, |hash: u64, &part| {
        (hash ^ part as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29)
    })
}
