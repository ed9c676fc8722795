//! Plain text: a transition table, or an outline of a tree.

use crate::automaton::{Automaton, Name, State};
use crate::error::Result;
use crate::limits::TABLE_CELLS;
use crate::stages::tree::Tree;
use crate::symbols::Namer;
use crate::text::{braced, columns, printable};

/// A row for each state and a column for each symbol. `→` marks the start and `*` accepts.
pub(super) fn automaton(automaton: &Automaton, namer: &Namer) -> Result<String> {
    let Automaton { states, symbols, .. } = automaton;
    TABLE_CELLS.check(states.len() * symbols.len())?;
    let mut heading = vec![String::new(), "state".into()];
    heading.extend(symbols.iter().map(|symbol| namer.label(symbol)));
    let mut rows = vec![heading];
    for (index, state) in states.iter().enumerate() {
        let marks = [(index == automaton.start, '→'), (state.accepts, '*')];
        let mut row = vec![
            marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect(),
            printable(&state.name),
        ];
        row.resize(2 + symbols.len(), "-".into());
        for (symbol, targets) in state.targets_by_symbol() {
            row[2 + symbol] = match targets[..] {
                [only] => printable(&states[only].name),
                _ => braced(automaton.names(targets)),
            };
        }
        rows.push(row);
    }

    let mut add_column = |heading: &str, cell: &dyn Fn(&State) -> Option<String>| {
        let cells: Vec<Option<String>> = states.iter().map(cell).collect();
        if cells.iter().any(Option::is_some) {
            for (row, cell) in rows.iter_mut().zip([Some(heading.into())].into_iter().chain(cells))
            {
                row.push(format!("│ {}", cell.unwrap_or_default()));
            }
        }
    };
    let set = |names: &Option<Vec<Name>>| names.as_ref().map(braced);
    add_column("DFA states", &|state| set(&state.dfa_states));
    add_column("NFA states", &|state| set(&state.nfa_states));
    add_column("context", &|state| state.context.as_ref().map(|context| namer.context(context)));
    Ok(columns(&rows))
}

/// A line for each node.
pub(super) fn tree(tree: &Tree) -> String {
    let mut text = String::new();
    outline(tree, "", &mut text);
    text
}

fn outline(tree: &Tree, indent: &str, text: &mut String) {
    *text += &format!("{}\n", tree.label);
    for (index, child) in tree.children.iter().enumerate() {
        let (branch, below) = if index + 1 == tree.children.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        *text += &format!("{indent}{branch}");
        outline(child, &format!("{indent}{below}"), text);
    }
}
