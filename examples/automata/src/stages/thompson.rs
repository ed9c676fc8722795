//! From a pattern to Thompson's NFA.

use crate::automaton::{Automaton, Edge, State};
use crate::error::{Error, Result};
use crate::symbols::{CharSet, Symbol};
use crate::traversal;
use regex_aot_compiler::alphabet::Classes;
use regex_aot_compiler::expr::{Pattern, Role};
use regex_aot_compiler::nfa::{Labels, thompson};
use regex_aot_compiler::options::Options;
use regex_aot_runtime::automata::nfa::{self, Label};
use std::collections::HashMap;

/// Parses a pattern.
pub fn parse(text: &str, options: &Options) -> Result<Pattern> {
    let pattern = Pattern::new(&[text], Role::Alternatives, options)?;
    if pattern.sets.all().iter().any(|set| set.raw) {
        return Err(Error(
            "the pattern matches bytes that are not characters, and automata here read characters"
                .into(),
        ));
    }
    if pattern.expr.has_forms() {
        return Err(Error(
            "look-around, atomic groups and backreferences have no place in the textbook stages; \
             `automata explain` and `automata expand` show what the compiler makes of them"
                .into(),
        ));
    }
    Ok(pattern)
}

/// What a Thompson state's edges are labelled with, in a form that is cheap to compare.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SymbolKey {
    Epsilon,
    Look(u32),
    Class(u32),
    Set(u32),
}

/// The NFA of `pattern`, over characters and without groups.
pub fn nfa_of(pattern: &Pattern, options: &Options) -> Result<Automaton> {
    let classes = Classes::with_preference(pattern, options, false)?;
    let nfa = thompson::as_written(&classes.expr, &classes, true);
    let labels = Labels::new(&nfa);
    let reading = |label| {
        let members =
            labels.classes(label).iter().flat_map(|&class| &classes.members[class as usize]);
        Symbol::Chars(CharSet::from_ranges(members.copied()))
    };

    // The compiler numbers states from the end of the pattern, and a reader expects the opposite.
    let in_pattern_order = |id| {
        let mut targets = exits(nfa.state(id)).1;
        targets.sort_by(|a, b| b.cmp(a));
        targets
    };
    let successors: Vec<_> = (0..nfa.state_count()).map(in_pattern_order).collect();
    let order =
        traversal::depth_first(&successors, nfa.start as usize, &mut vec![false; successors.len()]);
    let mut number_of = vec![0; successors.len()];
    (order.iter().enumerate()).for_each(|(number, &id)| number_of[id] = number);

    let (mut symbols, mut indices, mut states) = (Vec::new(), HashMap::new(), Vec::new());
    for (number, &id) in order.iter().enumerate() {
        let (key, targets) = exits(nfa.state(id));
        let edge = |target: usize| Edge {
            symbol: *indices.entry(key).or_insert_with(|| {
                symbols.push(match key {
                    SymbolKey::Epsilon => Symbol::Epsilon,
                    SymbolKey::Look(index) => Symbol::Assertion(nfa.looks[index as usize]),
                    SymbolKey::Class(class) => reading(Label::Class(class)),
                    SymbolKey::Set(row) => reading(Label::Set(row)),
                });
                symbols.len() - 1
            }),
            target: number_of[target],
        };
        states.push(State {
            name: format!("q{number}").into(),
            accepts: matches!(nfa.state(id), nfa::State::Accept(_)),
            edges: targets.into_iter().map(edge).collect(),
            ..State::default()
        });
    }
    Ok(Automaton { symbols, states, start: 0, universe: CharSet::all() })
}

fn exits(state: nfa::State) -> (SymbolKey, Vec<usize>) {
    use nfa::State::*;
    let (key, targets): (_, &[_]) = match state {
        Read(Label::Class(class), next) => (SymbolKey::Class(class), &[next]),
        Read(Label::Set(row), next) => (SymbolKey::Set(row), &[next]),
        Assert(look, next) => (SymbolKey::Look(look), &[next]),
        Split(preferred, other) => (SymbolKey::Epsilon, &[preferred, other]),
        Save(_, next) => (SymbolKey::Epsilon, &[next]),
        Accept(_) | Fail => (SymbolKey::Epsilon, &[]),
    };
    (key, targets.iter().map(|&target| target as usize).collect())
}
