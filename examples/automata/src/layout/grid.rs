//! A diagram as columns of cells, in which every link goes one column at a time.
//!
//! States stand in the even columns, and labels in the odd ones.

use super::geometry::{Point, Shape};
use super::metrics::{self, LOOP_HEIGHT, LOOP_LABEL_GAP};
use crate::render::diagram::{Diagram, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    State,
    Label,
    /// A link on its way through.
    Line,
}

pub(super) struct Cell {
    pub(super) content: Content,
    pub(super) column: usize,
    pub(super) shape: Shape,
    /// The label of the state's link to itself, not yet placed.
    pub(super) loop_label: Option<Shape>,
    /// The cells that it is joined to, in the column before and in the column after.
    pub(super) neighbours: [Vec<Joint>; 2],
}

/// One step of a link.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    pub(super) cell: usize,
    /// How much it matters that the step is level.
    pub(super) weight: f64,
}

impl Cell {
    fn new(content: Content, column: usize, shape: Shape) -> Cell {
        Cell { content, column, shape, loop_label: None, neighbours: Default::default() }
    }

    /// How far it reaches above its centre.
    pub(super) fn above(&self) -> f64 {
        self.shape.half.y
            + self.loop_label.map_or(0.0, |label| LOOP_HEIGHT + LOOP_LABEL_GAP + 2.0 * label.half.y)
    }

    pub(super) fn half_width(&self) -> f64 {
        self.loop_label.map_or(0.0, |label| label.half.x).max(self.shape.half.x)
    }

    /// The box of its loop's label, in place.
    pub(super) fn placed_loop_label(&self) -> Option<Shape> {
        let centre =
            |label: Shape| self.shape.centre - Point::new(0.0, self.above() - label.half.y);
        self.loop_label.map(|label| label.at(centre(label)))
    }
}

pub(super) struct Grid {
    /// The states in their own order, and then the other cells.
    pub(super) cells: Vec<Cell>,
    /// The cells of each column, from the top.
    pub(super) columns: Vec<Vec<usize>>,
    /// The cells of each link, from left to right. A loop has only that of its state.
    pub(super) chains: Vec<Vec<usize>>,
}

/// About how many cells the links need under `ranks`.
pub(super) fn bends(diagram: &Diagram, ranks: &[usize]) -> usize {
    diagram.links.iter().map(|link| 2 * ranks[link.from].abs_diff(ranks[link.to])).sum()
}

impl Grid {
    pub(super) fn new(diagram: &Diagram, ranks: &[usize]) -> Grid {
        let states = diagram.nodes.iter().zip(ranks);
        let mut cells: Vec<Cell> = states
            .map(|(node, rank)| Cell::new(Content::State, 2 * rank, metrics::state(node)))
            .collect();
        let mut chains = Vec::new();
        for link in &diagram.links {
            let label = metrics::label(&link.label);
            if link.from == link.to {
                cells[link.from].loop_label = Some(label);
                chains.push(vec![link.from]);
                continue;
            }
            let points_right = ranks[link.from] < ranks[link.to];
            let [left, right] =
                if points_right { [link.from, link.to] } else { [link.to, link.from] };
            let (first, last) = (cells[left].column, cells[right].column);
            // The label stands next to the state that the link leaves, where a reader looks for it.
            let label_column = if points_right { first + 1 } else { last - 1 };
            let mut chain = vec![left];
            for column in first + 1..last {
                chain.push(cells.len());
                cells.push(match column == label_column {
                    true => Cell::new(Content::Label, column, label),
                    false => Cell::new(Content::Line, column, Shape::default()),
                });
            }
            chain.push(right);

            // The way from the start to the end should run straight, and the rest bend round it.
            let is_aside = !points_right || diagram.nodes[link.to].role == Role::Sink;
            let at_ends = if is_aside || chain.len() > 3 { 0.25 } else { 1.0 };
            for (step, pair) in chain.windows(2).enumerate() {
                let weight = if step == 0 || step + 2 == chain.len() { at_ends } else { 1.5 };
                cells[pair[0]].neighbours[1].push(Joint { cell: pair[1], weight });
                cells[pair[1]].neighbours[0].push(Joint { cell: pair[0], weight });
            }
            chains.push(chain);
        }
        let columns = vec![Vec::new(); cells.iter().map(|cell| cell.column + 1).max().unwrap_or(0)];
        Grid { cells, columns, chains }
    }
}
