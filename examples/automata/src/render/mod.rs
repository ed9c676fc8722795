//! Writes an automaton or a syntax tree in each format.

pub mod diagram;
mod dot;
mod svg;
mod table;

use crate::automaton::Automaton;
use crate::error::Result;
use crate::limits::PICTURE_NODES;
use crate::stages::Stage;
use crate::stages::tree::Tree;
use crate::symbols::Namer;
use crate::text::counted;
use crate::{json, layout};
use diagram::Diagram;

/// A way to write a stage down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Text for a terminal.
    Table,
    /// The language of Graphviz.
    Dot,
    /// The format that `--file` reads.
    Json,
    /// A picture.
    Svg,
}

/// Writes `automaton`, which is at `stage`.
pub fn automaton(
    automaton: &Automaton,
    stage: Stage,
    format: Format,
    namer: &Namer,
) -> Result<String> {
    let title = format!("{}: {}", stage.title(), counted(automaton.states.len(), "state"));
    Ok(match format {
        Format::Table => format!("{title}\n{}", table::automaton(automaton, namer)?),
        Format::Json => json::write(automaton, None, namer),
        Format::Dot => dot::write(&title, &Diagram::of_automaton(automaton, namer)),
        Format::Svg => {
            PICTURE_NODES.check(automaton.states.len())?;
            let diagram = Diagram::of_automaton(automaton, namer);
            svg::write(&title, &diagram, &layout::layered(&diagram)?)
        }
    })
}

/// Writes a syntax tree. Its JSON also holds `nfa`, so that it reads back like that of any stage.
pub fn tree(tree: &Tree, nfa: &Automaton, format: Format, namer: &Namer) -> Result<String> {
    let title = format!("syntax tree: {}", counted(tree.size(), "node"));
    Ok(match format {
        Format::Table => format!("{title}\n{}", table::tree(tree)),
        Format::Json => json::write(nfa, Some(tree), namer),
        Format::Dot => dot::write(&title, &Diagram::of_tree(tree)),
        Format::Svg => {
            PICTURE_NODES.check(tree.size())?;
            let diagram = Diagram::of_tree(tree);
            svg::write(&title, &diagram, &layout::top_down(&diagram))
        }
    })
}
