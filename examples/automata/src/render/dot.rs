//! The language of Graphviz.

use super::diagram::{Diagram, Role};
use std::fmt::Write;

pub(super) fn write(title: &str, diagram: &Diagram) -> String {
    let mut dot = format!("digraph {} {{\n", quoted(title));
    dot += "  node [fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];\n";
    dot += &match diagram.start {
        Some(start) => format!(
            "  rankdir=LR;\n  start [shape=none, label=\"\", width=0];\n  start -> n{start};\n"
        ),
        None => "  ordering=out;\n  edge [arrowhead=none];\n".into(),
    };
    let tooltip = |text: &Option<String>| {
        text.as_ref().map_or(String::new(), |text| format!(", tooltip={}", quoted(text)))
    };
    for (index, node) in diagram.nodes.iter().enumerate() {
        let is_round =
            diagram.start.is_some() && node.notes.is_empty() && node.name.chars().count() <= 4;
        let shape = match node.role {
            Role::Accepting if is_round => "shape=doublecircle",
            Role::Accepting => "shape=box, style=rounded, peripheries=2",
            Role::Sink => "shape=box, style=rounded, color=gray50, fontcolor=gray40",
            Role::Leaf => "shape=box",
            Role::Plain if is_round => "shape=circle",
            Role::Plain => "shape=box, style=rounded",
        };
        let lines = Vec::from_iter([&node.name].into_iter().chain(&node.notes).map(String::as_str));
        let _ = writeln!(
            dot,
            "  n{index} [label={}, {shape}{}];",
            quoted(&lines.join("\n")),
            tooltip(&node.tooltip)
        );
    }
    for link in &diagram.links {
        let _ = write!(dot, "  n{} -> n{}", link.from, link.to);
        if !link.label.is_empty() {
            let style = if link.reads_nothing { ", style=dashed" } else { "" };
            let _ =
                write!(dot, " [label={}{style}{}]", quoted(&link.label), tooltip(&link.tooltip));
        }
        dot += ";\n";
    }
    dot + "}\n"
}

/// A string that Graphviz shows as it is. It expands entities as well as backslash escapes, and
/// takes only so many bytes in one piece.
fn quoted(text: &str) -> String {
    const PIECE_CHARS: usize = 2000;
    let mut result = String::from('"');
    for (index, c) in text.chars().enumerate() {
        if index > 0 && index % PIECE_CHARS == 0 {
            result += "\" + \"";
        }
        match c {
            '"' | '\\' => result.extend(['\\', c]),
            '\n' => result += r"\n",
            '&' => result += "&amp;",
            _ => result.push(c),
        }
    }
    result + "\""
}
