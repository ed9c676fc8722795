//! Coordinates for cells whose order is settled.
//!
//! Links pull their cells level, like springs, while the cells of a column keep their distance. With
//! the other columns held still, the best places for one are an isotonic regression, so the columns
//! take turns. Later rounds slacken the springs that are stretched, so that most links end up exactly
//! level and a few take all the slope.

use super::grid::{Cell, Content, Grid};
use super::spacing::{Wish, spread};

/// How many cells all rounds together may visit, roughly.
const EFFORT: usize = 600_000;

/// The least space between columns.
const COLUMN_GAP: f64 = 24.0;

/// How much wider a gap grows for each pixel that a link climbs in it, and how wide at most.
const GAP_PER_CLIMB: f64 = 0.5;
const WIDEST_GAP: f64 = 220.0;

pub(super) fn place(grid: &mut Grid) {
    let offsets: Vec<Vec<f64>> =
        grid.columns.iter().map(|column| tightest(&grid.cells, column)).collect();
    let mut heights = vec![0.0; grid.cells.len()];
    for (column, offsets) in grid.columns.iter().zip(&offsets) {
        let middle = offsets.last().unwrap_or(&0.0) / 2.0;
        column.iter().zip(offsets).for_each(|(&cell, offset)| heights[cell] = offset - middle);
    }
    let rounds = (EFFORT / grid.cells.len()).clamp(16, 600);
    for round in 0..rounds {
        let slackens = round >= rounds / 3;
        for step in 0..grid.columns.len() {
            let index = if round % 2 == 0 { step } else { grid.columns.len() - 1 - step };
            settle(&grid.cells, &grid.columns[index], &offsets[index], slackens, &mut heights);
        }
    }

    let mut x = 0.0;
    for column in &grid.columns {
        let half_width = half_width(grid, column);
        let mut climb = 0.0_f64;
        for &index in column {
            let cell = &mut grid.cells[index];
            (cell.shape.centre.x, cell.shape.centre.y) = (x + half_width, heights[index]);
            for joint in &cell.neighbours[1] {
                climb = climb.max((heights[joint.cell] - heights[index]).abs());
            }
        }
        x += 2.0 * half_width + (climb * GAP_PER_CLIMB).clamp(COLUMN_GAP, WIDEST_GAP);
    }
}

pub(super) fn half_width(grid: &Grid, column: &[usize]) -> f64 {
    column.iter().map(|&cell| grid.cells[cell].half_width()).fold(0.0, f64::max)
}

/// The height of each cell of `column` below the first, when they stand as close as they may.
fn tightest(cells: &[Cell], column: &[usize]) -> Vec<f64> {
    let mut offsets = vec![0.0; column.len()];
    for row in 1..column.len() {
        let (upper, lower) = (&cells[column[row - 1]], &cells[column[row]]);
        let space = match (upper.content, lower.content) {
            (Content::State, Content::State) => 24.0,
            (Content::State, _) | (_, Content::State) => 18.0,
            _ => 13.0,
        };
        offsets[row] = offsets[row - 1] + upper.shape.half.y + space + lower.above();
    }
    offsets
}

fn settle(cells: &[Cell], column: &[usize], offsets: &[f64], slackens: bool, heights: &mut [f64]) {
    let wish = |(&cell, &offset): (&usize, &f64)| {
        // A faint pull to the middle holds a state that has no links.
        let (mut weight, mut moment) = (1e-6, 0.0);
        for joint in cells[cell].neighbours.iter().flatten() {
            let stretch =
                if slackens { (heights[joint.cell] - heights[cell]).abs().max(0.2) } else { 1.0 };
            weight += joint.weight / stretch;
            moment += joint.weight / stretch * heights[joint.cell];
        }
        Wish { place: moment / weight, weight, offset }
    };
    let wishes: Vec<Wish> = column.iter().zip(offsets).map(wish).collect();
    for (&cell, height) in column.iter().zip(spread(&wishes)) {
        heights[cell] = height;
    }
}
