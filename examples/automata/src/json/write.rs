//! Writes an automaton, with a line for each state's transitions.

use crate::automaton::Automaton;
use crate::stages::tree::Tree;
use crate::symbols::Namer;

/// The file for `automaton`, and for the syntax `tree` that it was built from if that is to be shown.
pub fn write(automaton: &Automaton, tree: Option<&Tree>, namer: &Namer) -> String {
    let Automaton { states, start, .. } = automaton;
    // Two symbols of a file may be spellings of one class. They are written as one.
    let spellings: Vec<String> =
        automaton.symbols.iter().map(|symbol| namer.in_file(symbol)).collect();
    let mut first_with = std::collections::HashMap::new();
    let same_as: Vec<usize> = (spellings.iter().enumerate())
        .map(|(index, text)| *first_with.entry(text).or_insert(index))
        .collect();
    let alphabet = (spellings.iter().enumerate())
        .filter(|&(index, text)| same_as[index] == index && !text.is_empty())
        .map(|(_, text)| text);

    let transitions = states.iter().filter(|state| !state.edges.is_empty()).map(|state| {
        let mut state = state.clone();
        state.edges.iter_mut().for_each(|edge| edge.symbol = same_as[edge.symbol]);
        let entries: Vec<String> = (state.targets_by_symbol().into_iter())
            .map(|(symbol, targets)| member(&spellings[symbol], &list(automaton.names(targets))))
            .collect();
        member(&state.name, &format!("{{{}}}", entries.join(", ")))
    });
    let mut fields = vec![
        member("states", &list(states.iter().map(|state| &state.name))),
        member("alphabet", &list(alphabet)),
        member("transitions", &object(transitions.collect(), "  ")),
        member("start", &string(&states[*start].name)),
        member(
            "accept",
            &list(states.iter().filter(|state| state.accepts).map(|state| &state.name)),
        ),
    ];
    let sets: Vec<String> = (states.iter())
        .filter_map(|state| Some(member(&state.name, &list(state.nfa_states.as_ref()?))))
        .collect();
    if !sets.is_empty() {
        fields.push(member("stands_for", &object(sets, "  ")));
    }
    fields.extend(tree.map(|tree| member("tree", &nested(tree))));
    object(fields, "") + "\n"
}

fn string(text: &str) -> String {
    match text {
        // The reader takes `"\b"` for a slip.
        "\u{8}" => r#""\u0008""#.into(),
        _ => serde_json::Value::from(text).to_string(),
    }
}

fn member(key: &str, value: &str) -> String {
    format!("{}: {value}", string(key))
}

fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| string(item.as_ref())).collect();
    format!("[{}]", items.join(", "))
}

fn object(members: Vec<String>, indent: &str) -> String {
    if members.is_empty() {
        return "{}".into();
    }
    format!("{{\n{indent}  {}\n{indent}}}", members.join(&format!(",\n{indent}  ")))
}

/// A leaf is its label, and any other node a list of its label and its children.
fn nested(tree: &Tree) -> String {
    if tree.children.is_empty() {
        return string(&tree.label);
    }
    let children: Vec<String> = tree.children.iter().map(nested).collect();
    format!("[{}, {}]", string(&tree.label), children.join(", "))
}
