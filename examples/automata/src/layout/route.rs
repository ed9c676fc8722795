//! The curve of each link.
//!
//! A link is a smooth curve through the centres of its cells, which between two of them never rises
//! above both or sinks below both. Where that would graze something, it crosses the whole column
//! level with its own cell instead, and so does its climbing in the empty gap between columns.

use super::geometry::{Curve, Point, Shape, leave, reverse};
use super::grid::{Cell, Content, Grid};
use super::metrics::{ARROW, LOOP_HEIGHT};
use super::{Route, place, ports};
use crate::render::diagram::{Diagram, Link};
use std::collections::HashMap;

/// How near a link may come to a state or a label that is not its own.
const CLEARANCE: f64 = 4.0;

/// Half the width of a loop.
const LOOP_WIDTH: f64 = 15.0;

pub(super) fn routes(diagram: &Diagram, grid: &Grid) -> Vec<Route> {
    let obstacles = grid.columns.iter().map(|column| {
        let solid = column.iter().filter(|&&cell| grid.cells[cell].content != Content::Line);
        solid.flat_map(|&cell| obstacles(cell, &grid.cells[cell])).collect()
    });
    let router = Router {
        grid,
        half_widths: grid.columns.iter().map(|column| place::half_width(grid, column)).collect(),
        obstacles: obstacles.collect(),
        ports: ports::ports(grid, diagram.nodes.len()),
    };
    let route = |(link, chain): (&Link, &Vec<usize>)| {
        let (from, to) = (&grid.cells[link.from], &grid.cells[link.to]);
        if link.from == link.to {
            return with_arrow(
                self_loop(from.shape),
                from.shape,
                from.shape,
                from.placed_loop_label(),
            );
        }
        let mut path = router.path(chain);
        if from.column > to.column {
            reverse(&mut path);
        }
        let label =
            chain.iter().map(|&cell| &grid.cells[cell]).find(|cell| cell.content == Content::Label);
        with_arrow(path, from.shape, to.shape, label.map(|cell| cell.shape))
    };
    diagram.links.iter().zip(&grid.chains).map(route).collect()
}

/// What a link must keep clear of. The links of its `owner` may touch it.
struct Obstacle {
    shape: Shape,
    owner: Option<usize>,
}

fn obstacles(index: usize, cell: &Cell) -> Vec<Obstacle> {
    let mut obstacles = vec![Obstacle { shape: cell.shape.grown(CLEARANCE), owner: Some(index) }];
    if cell.content == Content::State {
        obstacles.push(Obstacle { shape: cell.shape.grown(-2.0), owner: None });
    }
    if let Some(label) = cell.placed_loop_label() {
        let centre = cell.shape.centre - Point::new(0.0, cell.shape.half.y + LOOP_HEIGHT / 2.0);
        let arc = Shape { centre, half: Point::new(LOOP_WIDTH, LOOP_HEIGHT / 2.0), radius: 8.0 };
        obstacles.extend(
            [label, arc].map(|shape| Obstacle { shape: shape.grown(CLEARANCE), owner: None }),
        );
    }
    obstacles
}

struct Router<'a> {
    grid: &'a Grid,
    half_widths: Vec<f64>,
    /// Those of each column.
    obstacles: Vec<Vec<Obstacle>>,
    ports: HashMap<(usize, usize), Point>,
}

impl Router<'_> {
    /// A path from just inside the first cell of `chain` to just inside the last.
    fn path(&self, chain: &[usize]) -> Vec<Curve> {
        let mut is_level = vec![false; chain.len()];
        loop {
            let (steps, points): (Vec<usize>, Vec<Point>) = (0..chain.len())
                .flat_map(|step| {
                    self.waypoints(chain, step, is_level[step])
                        .into_iter()
                        .map(move |point| (step, point))
                })
                .unzip();
            let (path, mut is_settled) = (through(&points), true);
            for (curve, ends) in path.iter().zip(steps.windows(2)) {
                for &step in ends {
                    if !is_level[step] && self.grazes(curve, chain[step]) {
                        (is_level[step], is_settled) = (true, false);
                    }
                }
            }
            if is_settled {
                return path;
            }
        }
    }

    fn waypoints(&self, chain: &[usize], step: usize, is_level: bool) -> Vec<Point> {
        let cell = &self.grid.cells[chain[step]];
        let (centre, reach) = (cell.shape.centre, self.half_widths[cell.column] + CLEARANCE);
        let port = |neighbour: usize| self.ports[&(chain[step], chain[neighbour])];
        let (left, right) = (centre.x - reach, centre.x + reach);
        match (step == 0, step + 1 == chain.len(), is_level) {
            (true, _, false) => vec![port(1)],
            (true, _, true) => vec![port(1), Point::new(right, port(1).y)],
            (_, true, false) => vec![port(step - 1)],
            (_, true, true) => vec![Point::new(left, port(step - 1).y), port(step - 1)],
            (.., false) => vec![centre],
            (.., true) => vec![Point::new(left, centre.y), Point::new(right, centre.y)],
        }
    }

    /// Whether `curve` comes too near anything else in the column of `cell`.
    fn grazes(&self, curve: &Curve, cell: usize) -> bool {
        let (start, end) = (curve.0[0].y, curve.0[3].y);
        let is_in_reach = |shape: &Shape| {
            shape.centre.y + shape.half.y >= start.min(end)
                && shape.centre.y - shape.half.y <= start.max(end)
        };
        let others = self.obstacles[self.grid.cells[cell].column]
            .iter()
            .filter(|obstacle| obstacle.owner != Some(cell));
        let near: Vec<Shape> = others.map(|obstacle| obstacle.shape).filter(is_in_reach).collect();
        !near.is_empty()
            && curve.samples().any(|point| near.iter().any(|shape| shape.contains(point)))
    }
}

/// The monotone cubic through `points`, which run from left to right (Fritsch and Butland).
fn through(points: &[Point]) -> Vec<Curve> {
    let chords: Vec<f64> =
        points.windows(2).map(|pair| (pair[1].y - pair[0].y) / (pair[1].x - pair[0].x)).collect();
    let mut slopes = vec![0.0; points.len()];
    for (index, pair) in chords.windows(2).enumerate().filter(|(_, pair)| pair[0] * pair[1] > 0.0) {
        slopes[index + 1] = 2.0 * pair[0] * pair[1] / (pair[0] + pair[1]);
    }
    // The ends do not curve.
    let last = chords.len();
    slopes[0] = (3.0 * chords[0] - slopes[1]) / 2.0;
    slopes[last] = (3.0 * chords[last - 1] - slopes[last - 1]) / 2.0;
    let curve = |(ends, slopes): (&[Point], &[f64])| {
        let handle = |slope: f64| Point::new(1.0, slope) * ((ends[1].x - ends[0].x) / 3.0);
        Curve([ends[0], ends[0] + handle(slopes[0]), ends[1] - handle(slopes[1]), ends[1]])
    };
    points.windows(2).zip(slopes.windows(2)).map(curve).collect()
}

/// A loop over the top of `state`, from just inside it and back.
fn self_loop(state: Shape) -> Vec<Curve> {
    let top = state.centre - Point::new(0.0, state.half.y);
    let rising =
        [(-5.0, 6.0), (-1.5 * LOOP_WIDTH, -12.0), (-LOOP_WIDTH, -LOOP_HEIGHT), (0.0, -LOOP_HEIGHT)];
    let half = |side: f64| Curve(rising.map(|(x, y)| top + Point::new(side * x, y)));
    vec![half(1.0), half(-1.0).reversed()]
}

/// Cuts `path` to the outlines of its states, leaving room for an arrowhead.
fn with_arrow(mut path: Vec<Curve>, from: Shape, to: Shape, label: Option<Shape>) -> Route {
    leave(&mut path, from);
    reverse(&mut path);
    leave(&mut path, to.grown(0.5));
    let tip = path[0].0[0];
    leave(&mut path, Shape::default().grown(ARROW).at(tip));
    reverse(&mut path);
    Route { curves: path, tip: Some(tip), label }
}
