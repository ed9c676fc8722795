//! Reads an automaton, and points at whatever is wrong with it.

use super::located::{Member, Value};
use crate::automaton::{Automaton, Edge, State};
use crate::error::Result;
use crate::hints::{Hints, is_empty_string_sign};
use crate::symbols::{CharSet, Symbol};
use std::collections::HashMap;

const REQUIRED: [&str; 5] = ["states", "alphabet", "transitions", "start", "accept"];

/// All but the first are for people, and may hold anything.
const OPTIONAL: [&str; 4] = ["version", "comment", "stands_for", "tree"];

const STATE: &str = "the name of a state, in quotes";
const STATES: &str = r#"a list of states, such as ["q0"]"#;

/// The automaton in `text`, which comes from the file `name`.
pub fn read(name: &str, text: &str) -> Result<Automaton> {
    read_with_hints(name, text, &mut Hints::default())
}

/// Like [`read`], and notes what its author may not have meant.
pub fn read_with_hints(name: &str, text: &str, hints: &mut Hints) -> Result<Automaton> {
    let root = Value::root(name, text)?;
    let fields = root.members("an object that describes an automaton")?;
    check_version(&fields)?;
    let is_known = |name: &str| REQUIRED.contains(&name) || OPTIONAL.contains(&name);
    if let Some(Member { key, .. }) = fields.iter().find(|field| !is_known(&field.name)) {
        return Err(key.error(format!(
            "unknown field {key}; the fields are {REQUIRED:?}, and optionally {OPTIONAL:?}"
        )));
    }
    let [states, alphabet, transitions, start, accept] = REQUIRED.map(|name| {
        let field = fields.iter().find(|field| field.name == name);
        field
            .map(|field| field.value)
            .ok_or_else(|| root.error(format!("the field {name:?} is missing")))
    });

    let mut reader = Reader::default();
    reader.declare_states(states?)?;
    reader.declare_symbols(alphabet?, hints)?;
    for row in transitions?.members("an object with the transitions of each state")? {
        let state = reader.state(row.key)?;
        reader.states[state].edges = reader.edges(row.value)?;
    }
    let start = reader.state(start?)?;
    for name in accept?.items(STATES)? {
        let state = reader.state(name)?;
        reader.states[state].accepts = true;
    }
    let Reader { states, symbols, .. } = reader;
    let universe = CharSet::union_of(symbols.iter().filter_map(Symbol::chars));
    Ok(Automaton { symbols, states, start, universe })
}

/// Comes before all other checks, since a later version may differ in any other field.
fn check_version(fields: &[Member<'_>]) -> Result<()> {
    let Some(&Member { value, .. }) = fields.iter().find(|field| field.name == "version") else {
        return Ok(());
    };
    match value.number() {
        Some(1.0) => Ok(()),
        Some(2.0..) => Err(value.error(format!(
            "the file is in version {value} of the format, and this program reads version 1; use a newer `automata`"
        ))),
        _ => Err(value.error(format!("expected a version, such as the number 1, found {value}"))),
    }
}

#[derive(Default)]
struct Reader {
    states: Vec<State>,
    state_indices: HashMap<String, usize>,
    symbols: Vec<Symbol>,
    symbol_indices: HashMap<String, usize>,
}

impl Reader {
    fn declare_states(&mut self, list: Value<'_>) -> Result<()> {
        for item in list.items(STATES)? {
            let name = item.string(STATE)?;
            if name.is_empty() {
                return Err(item.error("the name of a state cannot be empty"));
            }
            self.states.push(State { name: name.as_str().into(), ..State::default() });
            if self.state_indices.insert(name, self.states.len() - 1).is_some() {
                return Err(item.error(format!("the state {item} is declared twice")));
            }
        }
        Ok(())
    }

    fn declare_symbols(&mut self, list: Value<'_>, hints: &mut Hints) -> Result<()> {
        for item in list.items(r#"a list of symbols, such as ["a", "b"]"#)? {
            let text = item.string("a symbol, in quotes")?;
            let symbol = Symbol::parse(&text)
                .map_err(|cause| item.error(format!("bad symbol {item}: {cause}")))?;
            // In JSON, one backslash before `b` makes a backspace, which nobody means.
            if text.contains('\u{8}') && item.to_string().contains(r"\b") {
                return Err(item.error(format!(
                    r#"bad symbol {item}: write "\\b" for a word boundary, or "\u0008" for a backspace"#
                )));
            }
            if is_empty_string_sign(&text) {
                let hint = item.error(format!(
                    r#"the symbol {item} is read as a letter; write "" for an ε-edge, or "[{text}]" for the letter"#
                ));
                hints.add(hint.0);
            }
            self.symbols.push(symbol);
            if self.symbol_indices.insert(text, self.symbols.len() - 1).is_some() {
                return Err(item.error(format!("the symbol {item} is declared twice")));
            }
        }
        Ok(())
    }

    fn state(&self, name: Value<'_>) -> Result<usize> {
        let index = self.state_indices.get(&name.string(STATE)?).copied();
        index.ok_or_else(|| name.error(format!(r#"the state {name} is not declared in "states""#)))
    }

    fn symbol(&mut self, entry: &Member<'_>) -> Result<usize> {
        let Member { name, key, .. } = entry;
        if let Some(&index) = self.symbol_indices.get(name) {
            return Ok(index);
        }
        if !name.is_empty() {
            let means_epsilon =
                is_empty_string_sign(name) || ["eps", "epsilon", "lambda"].contains(&name.as_str());
            let hint = if means_epsilon { r#"; an ε-edge has the symbol """# } else { "" };
            return Err(
                key.error(format!(r#"the symbol {key} is not declared in "alphabet"{hint}"#))
            );
        }
        self.symbol_indices.insert(String::new(), self.symbols.len());
        self.symbols.push(Symbol::Epsilon);
        Ok(self.symbols.len() - 1)
    }

    fn edges(&mut self, row: Value<'_>) -> Result<Vec<Edge>> {
        let mut edges = Vec::new();
        for entry in
            row.members(r#"an object from symbols to lists of states, such as {"a": ["q1"]}"#)?
        {
            let symbol = self.symbol(&entry)?;
            for target in entry.value.items(STATES)? {
                edges.push(Edge { symbol, target: self.state(target)? });
            }
        }
        Ok(edges)
    }
}
