//! Draws a diagram that has been laid out.
//!
//! Only plain shapes and attributes are used, with no style sheet or markers, so that the picture
//! looks the same in a browser, in a converter, and on a page that strips what it does not trust.

use super::diagram::{Diagram, Link, Node, Role};
use crate::layout::geometry::{Point, Shape};
use crate::layout::metrics::{
    ARROW, LABEL_FONT, NAME_FONT, NOTE_FONT, RING, START_ARROW, line_height,
};
use crate::layout::{Layout, Route};
use std::fmt::Write;

const INK: &str = "#1f2937";
const NOTE_INK: &str = "#4b5563";
const FAINT: &str = "#8b93a1";
const READING: &str = "#1d4ed8";
const SILENT: &str = "#9a3412";

pub(super) fn write(title: &str, diagram: &Diagram, layout: &Layout) -> String {
    let (corner, size) = layout.frame;
    let (x, y, width, height) = (corner.x.floor(), corner.y.floor(), size.x.ceil(), size.y.ceil());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" text-anchor=\"middle\" xml:space=\"preserve\">\n\
         <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n",
        escaped(title)
    );
    let fades = |link: &Link| diagram.nodes[link.to].role == Role::Sink;
    if let Some(start) = diagram.start {
        let shape = layout.nodes[start];
        let tip = shape.centre - Point::new(shape.half.x, 0.0);
        let (tail, base) = (tip - Point::new(START_ARROW, 0.0), tip - Point::new(ARROW, 0.0));
        let _ =
            writeln!(svg, "<path d=\"M{tail} L{base}\" stroke=\"{INK}\" stroke-width=\"1.3\"/>");
        arrowhead(&mut svg, base, tip, INK);
    }
    for (link, route) in diagram.links.iter().zip(&layout.links) {
        line(&mut svg, route, link.reads_nothing, if fades(link) { FAINT } else { INK });
    }
    // Labels come after all lines, so that none is struck through.
    for (link, route) in diagram.links.iter().zip(&layout.links) {
        let Some(shape) = route.label else { continue };
        let colour = match link.reads_nothing {
            _ if fades(link) => NOTE_INK,
            true => SILENT,
            false => READING,
        };
        open_group(&mut svg, "label", &link.tooltip);
        outline(&mut svg, shape, "fill=\"white\"");
        text(&mut svg, &link.label, shape.centre, LABEL_FONT, colour);
        svg += "</g>\n";
    }
    for (node, &shape) in diagram.nodes.iter().zip(&layout.nodes) {
        draw_node(&mut svg, node, shape);
    }
    svg + "</svg>\n"
}

fn line(svg: &mut String, route: &Route, is_dashed: bool, colour: &str) {
    let _ = write!(svg, "<path d=\"M{}", route.curves[0].0[0]);
    for curve in &route.curves {
        let [_, first, second, end] = curve.0;
        let _ = write!(svg, " C{first} {second} {end}");
    }
    let dashes = if is_dashed { " stroke-dasharray=\"5 3\"" } else { "" };
    let _ = writeln!(svg, "\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.3\"{dashes}/>");
    if let Some((tip, last)) = route.tip.zip(route.curves.last()) {
        arrowhead(svg, last.0[3], tip, colour);
    }
}

fn arrowhead(svg: &mut String, base: Point, tip: Point, colour: &str) {
    let along = tip - base;
    let across = Point::new(-along.y, along.x) * 0.4;
    let _ = writeln!(
        svg,
        "<path d=\"M{tip} L{} L{} Z\" fill=\"{colour}\"/>",
        base + across,
        base - across
    );
}

fn draw_node(svg: &mut String, node: &Node, shape: Shape) {
    let (fill, stroke) = match node.role {
        Role::Plain => ("#f1f5fb", INK),
        Role::Accepting | Role::Leaf => ("#e7f6ea", INK),
        Role::Sink => ("#f6f6f6", FAINT),
    };
    let paint = format!("fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"1.3\"");
    open_group(svg, "node", &node.tooltip);
    outline(svg, shape, &paint);
    if node.role == Role::Accepting {
        outline(svg, shape.grown(-RING), &paint);
    }
    let notes_height = node.notes.len() as f64 * line_height(NOTE_FONT);
    let mut centre = shape.centre - Point::new(0.0, notes_height / 2.0);
    text(svg, &node.name, centre, NAME_FONT, if node.role == Role::Leaf { READING } else { INK });
    centre.y += (line_height(NAME_FONT) - line_height(NOTE_FONT)) / 2.0;
    for note in &node.notes {
        centre.y += line_height(NOTE_FONT);
        text(svg, note, centre, NOTE_FONT, NOTE_INK);
    }
    *svg += "</g>\n";
}

fn open_group(svg: &mut String, class: &str, tooltip: &Option<String>) {
    let _ = write!(svg, "<g class=\"{class}\">");
    if let Some(tooltip) = tooltip {
        let _ = write!(svg, "<title>{}</title>", escaped(tooltip));
    }
}

fn outline(svg: &mut String, shape: Shape, paint: &str) {
    let (corner, size) = (shape.centre - shape.half, shape.half * 2.0);
    let _ = write!(
        svg,
        "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{:.1}\" {paint}/>",
        corner.x, corner.y, size.x, size.y, shape.radius
    );
}

fn text(svg: &mut String, text: &str, centre: Point, font: f64, colour: &str) {
    // Converters differ on `dominant-baseline`, so the baseline is placed here.
    let (x, y) = (centre.x, centre.y + 0.33 * font);
    let _ = write!(
        svg,
        "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{font}\" fill=\"{colour}\">{}</text>",
        escaped(text)
    );
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
