//! Lays out a tree from the top down. Each subtree has a strip of its own, so no links cross.

use super::geometry::{Curve, Point, Shape};
use super::{Layout, Route, metrics};
use crate::render::diagram::{Diagram, Link};

const SIBLING_GAP: f64 = 14.0;
const LEVEL_HEIGHT: f64 = 66.0;

/// Lays out a diagram in which each node comes before its children.
pub fn top_down(diagram: &Diagram) -> Layout {
    let mut nodes: Vec<Shape> = diagram.nodes.iter().map(metrics::tree_node).collect();
    let mut children = vec![Vec::new(); nodes.len()];
    diagram.links.iter().for_each(|link| children[link.from].push(link.to));
    let width_of = |children: &[usize], strips: &[f64]| {
        children.iter().map(|&child| strips[child]).sum::<f64>()
    };
    let mut strips = vec![0.0; nodes.len()];
    for node in (0..nodes.len()).rev() {
        strips[node] =
            width_of(&children[node], &strips).max(2.0 * nodes[node].half.x + SIBLING_GAP);
    }
    for node in 0..nodes.len() {
        let mut corner = nodes[node].centre
            + Point::new(-width_of(&children[node], &strips) / 2.0, LEVEL_HEIGHT);
        for &child in &children[node] {
            nodes[child].centre = corner + Point::new(strips[child] / 2.0, 0.0);
            corner.x += strips[child];
        }
    }

    let route = |link: &Link| {
        let (parent, child) = (nodes[link.from], nodes[link.to]);
        let start = parent.centre + Point::new(0.0, parent.half.y);
        let end = child.centre - Point::new(0.0, child.half.y);
        let drop = Point::new(0.0, 0.7 * (end.y - start.y));
        Route {
            curves: vec![Curve([start, start + drop, end - drop, end])],
            tip: None,
            label: None,
        }
    };
    let links = diagram.links.iter().map(route).collect();
    Layout::new(diagram, nodes, links)
}
