//! The symbols of the later stages: the compiler's classes, which never overlap.

use crate::automaton::{Automaton, Context, State};
use crate::symbols::{CharSet, Symbol};
use regex_aot_compiler::nfa::graph::GraphLabels;
use regex_aot_runtime::alphabet::look::Kind;
use std::collections::HashMap;
use std::rc::Rc;

/// A class of characters that an automaton cannot tell apart.
pub(crate) struct Column {
    /// Its number in the compiler's alphabet.
    pub(crate) class: usize,
    pub(crate) chars: CharSet,
    pub(crate) kind: Kind,
}

/// The columns of a stage.
pub(crate) struct Columns {
    /// In the order of the symbols that they are part of.
    pub(crate) shown: Vec<Column>,
    /// The other classes with members.
    hidden: Vec<Column>,
    universe: CharSet,
}

impl Columns {
    /// The classes that the symbols of `nfa` read, and if `complete` the rest of its universe.
    pub(crate) fn new(nfa: &Automaton, labels: &GraphLabels, complete: bool) -> Columns {
        let classes = &labels.classes;
        let mut first_symbol = vec![usize::MAX; classes.members.len()];
        for symbol in (0..nfa.symbols.len()).rev() {
            (labels.classes_of(symbol).iter())
                .for_each(|&class| first_symbol[class as usize] = symbol);
        }
        let all = classes.members.iter().enumerate().map(|(class, members)| Column {
            class,
            chars: CharSet::from_ranges(members.iter().copied()),
            kind: classes.alphabet.trailing_kind(class),
        });
        let (mut shown, hidden): (Vec<_>, _) =
            all.filter(|column| !column.chars.is_empty()).partition(|column| {
                first_symbol[column.class] != usize::MAX
                    || complete && column.chars.chars().take(1).all(|c| nfa.universe.contains(c))
            });
        shown.sort_by_key(|column| first_symbol[column.class]);
        Columns { shown, hidden, universe: nfa.universe.clone() }
    }

    /// The automaton of `states`, which start with the first and name columns as their symbols.
    /// Those that `remember` what came before them are given their context.
    pub(crate) fn automaton(&self, mut states: Vec<State>, remember: &[bool]) -> Automaton {
        let mut kinds_before = vec![0_u8; states.len()];
        for edge in states.iter().flat_map(|state| &state.edges) {
            kinds_before[edge.target] |= 1 << self.shown[edge.symbol].kind.index();
        }
        let mut chars_of_kinds = HashMap::new();
        for index in (0..remember.len()).filter(|&index| remember[index]) {
            let kinds = kinds_before[index];
            let after = chars_of_kinds.entry(kinds).or_insert_with(|| {
                let columns = self.shown.iter().chain(&self.hidden);
                let before = columns.filter(|column| kinds >> column.kind.index() & 1 != 0);
                Rc::new(CharSet::union_of(before.map(|column| &column.chars)))
            });
            states[index].context = Some(Context { at_start: index == 0, after: after.clone() });
        }
        Automaton {
            symbols: self.shown.iter().map(|column| Symbol::Chars(column.chars.clone())).collect(),
            states,
            start: 0,
            universe: self.universe.clone(),
        }
    }
}
