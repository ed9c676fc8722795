//! Where links meet a state. Each has a spot of its own, so that arrowheads do not cover each other
//! or the start of another link.

use super::geometry::{Curve, Point, leave};
use super::grid::{Cell, Grid};
use super::spacing::{Wish, spread};
use std::collections::HashMap;

/// The distance between ports, where there is room.
const PORT_GAP: f64 = 11.0;

/// How far round from the middle of a side a port may be, as the tangent of half the angle. It is
/// less at the top if a loop is there.
const FURTHEST: f64 = 0.7;
const FURTHEST_BESIDE_LOOP: f64 = 0.42;

/// For each state and each cell next to it on a link, a point just inside the state's outline.
pub(super) fn ports(grid: &Grid, state_count: usize) -> HashMap<(usize, usize), Point> {
    let mut ports = HashMap::new();
    for (index, state) in grid.cells[..state_count].iter().enumerate() {
        for (joints, direction) in state.neighbours.iter().zip([-1.0, 1.0]) {
            let mut cells: Vec<usize> = joints.iter().map(|joint| joint.cell).collect();
            let centre = |cell: usize| grid.cells[cell].shape.centre;
            cells.sort_by(|&a, &b| centre(a).y.total_cmp(&centre(b).y));
            let goals: Vec<Point> = cells.iter().map(|&cell| centre(cell)).collect();
            ports.extend(
                cells.iter().map(|&cell| (index, cell)).zip(on_side(state, direction, &goals)),
            );
        }
    }
    ports
}

/// A port towards each of `goals`, which lie on one side of `state` and go from top to bottom.
fn on_side(state: &Cell, direction: f64, goals: &[Point]) -> Vec<Point> {
    let shape = state.shape.grown(-1.0);
    let hub = shape.centre + Point::new(direction * (shape.half.x - shape.radius), 0.0);
    let top = -if state.loop_label.is_some() { FURTHEST_BESIDE_LOOP } else { FURTHEST };
    let gap = (PORT_GAP / (1.8 * shape.half.y)).min((FURTHEST - top) / goals.len() as f64);
    let span = gap * (goals.len() as f64 - 1.0);
    let wish = |(row, &goal): (usize, &Point)| {
        let (way, offset) = (goal - hub, gap * row as f64);
        let turn = way.y / (way.length() + way.x.abs());
        Wish { place: turn.clamp(top + offset, FURTHEST - span + offset), weight: 1.0, offset }
    };
    let on_outline = |turn: f64| {
        let (x, y) = (direction * shape.radius * (1.0 - turn * turn), shape.half.y * 2.0 * turn);
        let beyond = hub + Point::new(x, y) * 2.0;
        let mut ray = vec![Curve([hub, hub, beyond, beyond])];
        leave(&mut ray, shape);
        ray[0].0[0]
    };
    spread(&Vec::from_iter(goals.iter().enumerate().map(wish)))
        .into_iter()
        .map(on_outline)
        .collect()
}
