//! Gives everything in a diagram its place.
//!
//! An automaton is drawn in columns from left to right, by Sugiyama's method: `ranks` gives each
//! state a column, `grid` gives each link a cell in every column that it passes, `order` sorts the
//! columns so that few links cross, `place` finds coordinates, and `route` draws the curves. A label
//! has a cell of its own, so it can overlap nothing.

pub mod geometry;
mod grid;
pub mod metrics;
mod order;
mod place;
mod ports;
mod ranks;
mod route;
mod spacing;
mod tree;

pub use tree::top_down;

use crate::error::Result;
use crate::limits::PICTURE_BENDS;
use crate::render::diagram::Diagram;
use geometry::{Curve, Point, Shape};
use grid::Grid;

const MARGIN: f64 = 12.0;

/// Where everything is.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The outline of each node.
    pub nodes: Vec<Shape>,
    /// The course of each link.
    pub links: Vec<Route>,
    /// The top left corner of the picture, and its size.
    pub frame: (Point, Point),
}

/// The course of a link.
#[derive(Clone, Debug)]
pub struct Route {
    /// Its line, which ends at the base of the arrowhead if there is one.
    pub curves: Vec<Curve>,
    /// The tip of its arrowhead.
    pub tip: Option<Point>,
    /// The box of its label.
    pub label: Option<Shape>,
}

impl Layout {
    fn new(diagram: &Diagram, nodes: Vec<Shape>, links: Vec<Route>) -> Layout {
        let shapes = nodes.iter().chain(links.iter().flat_map(|route| &route.label));
        let curves = links.iter().flat_map(|route| &route.curves);
        let tail =
            |shape: Shape| shape.centre - Point::new(shape.half.x + metrics::START_ARROW, 0.0);
        let points = (shapes
            .flat_map(|shape| [shape.centre - shape.half, shape.centre + shape.half]))
        .chain(curves.flat_map(|curve| curve.0))
        .chain(diagram.start.map(|start| tail(nodes[start])));
        let (low, high) = points.fold((nodes[0].centre, nodes[0].centre), |(low, high), point| {
            (
                Point::new(low.x.min(point.x), low.y.min(point.y)),
                Point::new(high.x.max(point.x), high.y.max(point.y)),
            )
        });
        let margin = Point::new(MARGIN, MARGIN);
        Layout { nodes, links, frame: (low - margin, high - low + margin * 2.0) }
    }
}

/// Lays out an automaton.
pub fn layered(diagram: &Diagram) -> Result<Layout> {
    let candidates = ranks::candidates(diagram).into_iter();
    let grids =
        candidates.filter(|ranks| grid::bends(diagram, ranks) <= PICTURE_BENDS.most).map(|ranks| {
            let mut grid = Grid::new(diagram, &ranks);
            let crossings = order::untangle(&mut grid);
            // A link that runs against the reading direction costs about as much as a crossing.
            let backward =
                diagram.links.iter().filter(|link| ranks[link.from] > ranks[link.to]).count();
            (8 * (crossings + backward) + grid::bends(diagram, &ranks), grid)
        });
    let (_, mut grid) =
        grids.min_by_key(|&(cost, _)| cost).ok_or_else(|| PICTURE_BENDS.exceeded())?;
    place::place(&mut grid);
    let nodes = grid.cells[..diagram.nodes.len()].iter().map(|cell| cell.shape).collect();
    Ok(Layout::new(diagram, nodes, route::routes(diagram, &grid)))
}
