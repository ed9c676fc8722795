//! The syntax tree, as the compiler's later stages receive it.

use crate::symbols::{Namer, Symbol};
use regex_aot_compiler::expr::{Expr, Pattern, Repeat};

/// A node and all below it. The compiler limits how deep a pattern nests, so recursion is safe.
#[derive(Clone, Debug)]
pub struct Tree {
    /// An operator in words, or a symbol.
    pub label: String,
    /// Its operands.
    pub children: Vec<Tree>,
}

impl Tree {
    /// The tree of `pattern`, with its groups.
    pub fn new(pattern: &Pattern, namer: &Namer) -> Tree {
        Tree::of(&pattern.with_groups, pattern, namer)
    }

    fn of(expr: &Expr, pattern: &Pattern, namer: &Namer) -> Tree {
        let label = match expr {
            Expr::Concat(items) if !items.is_empty() => "concatenation".into(),
            Expr::Alt(_) => "alternation".into(),
            Expr::Repeat(repeat) => repetition(repeat),
            Expr::Group(index, _) => match &pattern.group_names[*index as usize] {
                Some(name) => format!("group {index} <{name}>"),
                None => format!("group {index}"),
            },
            leaf => namer.label(&Symbol::of_leaf(leaf, pattern).unwrap_or(Symbol::Epsilon)),
        };
        let children = expr.children().iter().map(|child| Tree::of(child, pattern, namer));
        Tree { label, children: children.collect() }
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        1 + self.children.iter().map(Tree::size).sum::<usize>()
    }
}

fn repetition(repeat: &Repeat) -> String {
    let operator = match (repeat.min, repeat.max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    format!("repeat {operator}{}", if repeat.greedy { "" } else { " lazily" })
}
