//! The sizes of things. All text is in a fixed-width font, so it can be measured without one.

use super::geometry::{Point, Shape};
use crate::render::diagram::{Node, Role};
use unicode_width::UnicodeWidthStr;

/// The size of the type for a node's name.
pub const NAME_FONT: f64 = 14.0;
/// The size of the type for its notes.
pub const NOTE_FONT: f64 = 11.0;
/// The size of the type on a link.
pub const LABEL_FONT: f64 = 14.0;
/// The length of an arrowhead.
pub const ARROW: f64 = 9.0;
/// The length of the arrow into the start state.
pub const START_ARROW: f64 = 30.0;
/// The space between the two outlines of an accepting state.
pub const RING: f64 = 4.0;
/// How far a loop rises above its state.
pub(super) const LOOP_HEIGHT: f64 = 26.0;
/// The space between a loop and its label, whose white box would otherwise cut the line.
pub(super) const LOOP_LABEL_GAP: f64 = 1.5;

const STATE_RADIUS: f64 = 20.0;

/// The distance between lines of text.
pub fn line_height(font: f64) -> f64 {
    font + 3.0
}

fn text_width(text: &str, font: f64) -> f64 {
    text.width() as f64 * font * 0.61
}

/// A circle if the node's text fits in one, and otherwise a rounded box.
pub(super) fn state(node: &Node) -> Shape {
    let widths = node.notes.iter().map(|note| text_width(note, NOTE_FONT));
    let width = widths.fold(text_width(&node.name, NAME_FONT), f64::max);
    let height = line_height(NAME_FONT) + node.notes.len() as f64 * line_height(NOTE_FONT);
    let padding = if node.notes.is_empty() { 6.0 } else { 11.0 };
    let half = Point::new(
        (width / 2.0 + padding).max(STATE_RADIUS),
        (height / 2.0 + 7.0).max(STATE_RADIUS),
    );
    let shape = Shape { half, radius: STATE_RADIUS, ..Shape::default() };
    shape.grown(if node.role == Role::Accepting { RING } else { 0.0 })
}

pub(super) fn tree_node(node: &Node) -> Shape {
    let half = Point::new(text_width(&node.name, NAME_FONT) / 2.0 + 11.0, 15.0);
    let radius = if node.role == Role::Leaf { 4.0 } else { half.x.min(half.y) };
    Shape { half, radius, ..Shape::default() }
}

pub(super) fn label(text: &str) -> Shape {
    let half = Point::new(text_width(text, LABEL_FONT) / 2.0 + 3.0, line_height(LABEL_FONT) / 2.0);
    Shape { half, radius: 5.0, ..Shape::default() }
}
