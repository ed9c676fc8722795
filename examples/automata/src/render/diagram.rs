//! What a picture shows, before anything has a place. DOT and SVG are both written from it.

use crate::automaton::{Automaton, Name, State};
use crate::stages::tree::Tree;
use crate::symbols::{CharSet, Namer, Symbol};
use crate::text::{braced, printable, shortened};
use std::collections::{BTreeMap, HashMap};

/// Longer text is cut short in a picture, and given whole in a tooltip.
const LONGEST_TEXT: usize = 32;

/// A set of states is broken into lines of about this length, and at most this many.
const SET_LINE: usize = 20;
const SET_LINES: usize = 4;

/// Nodes and the links between them.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    /// The nodes. In a tree, each comes before its children.
    pub nodes: Vec<Node>,
    /// At most one link from each node to each.
    pub links: Vec<Link>,
    /// The start state, or none in a tree.
    pub start: Option<usize>,
}

/// A state, or a node of a tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its first line.
    pub name: String,
    /// Lines in smaller type.
    pub notes: Vec<String>,
    /// Its text with nothing left out, if something was.
    pub tooltip: Option<String>,
    /// How it is drawn.
    pub role: Role,
}

/// What a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A state that does not accept, or an operator.
    Plain,
    /// An accepting state.
    Accepting,
    /// The sink state.
    Sink,
    /// A symbol in a tree.
    Leaf,
}

/// All the edges from one node to another.
#[derive(Clone, Debug, Default)]
pub struct Link {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it enters.
    pub to: usize,
    /// Its symbols. Empty in a tree.
    pub label: String,
    /// The label with nothing left out, if something was.
    pub tooltip: Option<String>,
    /// Whether none of its symbols reads a character.
    pub reads_nothing: bool,
}

impl Diagram {
    /// The state diagram of `automaton`.
    pub fn of_automaton(automaton: &Automaton, namer: &Namer) -> Diagram {
        let (mut links, mut known) = (Vec::new(), HashMap::new());
        for (from, state) in automaton.states.iter().enumerate() {
            let mut symbols_to = BTreeMap::<usize, Vec<usize>>::new();
            for (symbol, targets) in state.targets_by_symbol() {
                targets.into_iter().for_each(|to| symbols_to.entry(to).or_default().push(symbol));
            }
            for (to, symbols) in symbols_to {
                let link = known.entry(symbols).or_insert_with_key(|symbols| {
                    link_for(symbols.iter().map(|&symbol| &automaton.symbols[symbol]), namer)
                });
                links.push(Link { from, to, ..link.clone() });
            }
        }
        let nodes = automaton.states.iter().map(|state| node_for(state, namer)).collect();
        Diagram { nodes, links, start: Some(automaton.start) }
    }

    /// The diagram of `tree`.
    pub fn of_tree(tree: &Tree) -> Diagram {
        let (mut diagram, mut pending) = (Diagram::default(), vec![(tree, None)]);
        while let Some((tree, parent)) = pending.pop() {
            let (to, (name, tooltip)) = (diagram.nodes.len(), fitted(tree.label.clone()));
            let role = if tree.children.is_empty() { Role::Leaf } else { Role::Plain };
            diagram.nodes.push(Node { name, notes: Vec::new(), tooltip, role });
            diagram.links.extend(parent.map(|from| Link { from, to, ..Link::default() }));
            pending.extend(tree.children.iter().rev().map(|child| (child, Some(to))));
        }
        diagram
    }
}

/// `text` as it fits in a picture, and the whole of it if that is less.
fn fitted(text: String) -> (String, Option<String>) {
    let short = shortened(&text, LONGEST_TEXT);
    let tooltip = (short != text).then_some(text);
    (short, tooltip)
}

fn link_for<'a>(symbols: impl Iterator<Item = &'a Symbol> + Clone, namer: &Namer) -> Link {
    let chars = CharSet::union_of(symbols.clone().filter_map(Symbol::chars));
    let (reading, silent): (Vec<_>, Vec<_>) = symbols.partition(|symbol| symbol.chars().is_some());
    let mut parts: Vec<String> = silent.into_iter().map(|symbol| namer.label(symbol)).collect();
    parts.extend(reading.first().map(|_| namer.class(&chars)));
    let (label, tooltip) = fitted(parts.join(", "));
    Link { label, tooltip, reads_nothing: reading.is_empty(), ..Link::default() }
}

fn node_for(state: &State, namer: &Namer) -> Node {
    let context = state.context.as_ref().map(|context| namer.context(context));
    let mut lines = vec![printable(&state.name)];
    let whole =
        lines.iter().cloned().chain(state.nfa_states.as_ref().map(braced)).chain(context.clone());
    let whole = Vec::from_iter(whole).join(" ");
    lines.extend(state.nfa_states.iter().flat_map(|names| set_lines(names)));
    lines.extend(
        context
            .iter()
            .flat_map(|text| text.split_inclusive("start or "))
            .map(|line| line.trim_end().into()),
    );
    let mut notes: Vec<String> = lines.iter().map(|line| shortened(line, LONGEST_TEXT)).collect();
    let tooltip = (notes.join(" ") != whole).then_some(whole);
    let role = match (state.accepts, state.is_sink) {
        (true, _) => Role::Accepting,
        (_, true) => Role::Sink,
        _ => Role::Plain,
    };
    Node { name: notes.remove(0), notes, tooltip, role }
}

/// `{q0, q1, q2}` over as many lines as it needs and may have.
fn set_lines(names: &[Name]) -> Vec<String> {
    let length = braced(names).chars().count();
    let even_width = length.div_ceil(length.div_ceil(SET_LINE)) + 3;
    let mut lines: Vec<String> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let opening = if index == 0 { "{" } else { "" };
        let item = format!(
            "{opening}{}{}",
            printable(name),
            if index + 1 == names.len() { '}' } else { ',' }
        );
        let is_full = lines.len() == SET_LINES - 1 && names.len() - index > 3;
        match lines.last_mut() {
            Some(line) if line.chars().count() + item.chars().count() < even_width => {
                *line += &format!(" {item}")
            }
            _ if is_full => {
                lines.push(format!("… {} more}}", names.len() - index));
                break;
            }
            _ => lines.push(item),
        }
    }
    if names.is_empty() { vec![braced(names)] } else { lines }
}
