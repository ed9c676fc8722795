//! What an edge is labelled with, and how that is spelled.

mod char_set;
mod class_formula;
mod namer;

pub use char_set::CharSet;
pub use namer::Namer;

use crate::error::{Error, Result};
use regex_aot_compiler::expr::{Expr, Pattern, Role};
use regex_aot_compiler::options::Options;
use regex_aot_runtime::alphabet::look::Look;

/// The label of an edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// Reads nothing.
    Epsilon,
    /// Reads nothing, and can be taken only where the assertion holds.
    Assertion(Look),
    /// Reads one of these characters.
    Chars(CharSet),
}

impl Symbol {
    /// Reads a symbol as a file spells it.
    pub fn parse(text: &str) -> Result<Symbol> {
        let mut chars = text.chars();
        match (chars.next(), chars.next()) {
            (None, _) => Ok(Symbol::Epsilon),
            (Some('ε'), None) => Err(Error(
                r#"it is ambiguous: write "" for an ε-edge, or "[ε]" for the Greek letter"#.into(),
            )),
            (Some(c), None) => Ok(Symbol::Chars(CharSet::of(c))),
            // Which other patterns come out as one class is up to the parser, and may change.
            _ if !["\\", "[", "(?"].iter().any(|opening| text.starts_with(opening)) => {
                Err(not_a_symbol())
            }
            _ => {
                let pattern = Pattern::new(&[text], Role::Alternatives, &Options::default())?;
                Symbol::of_leaf(&pattern.expr, &pattern).ok_or_else(not_a_symbol)
            }
        }
    }

    /// The symbol for a part of `pattern`, if that is a set or an assertion.
    pub(crate) fn of_leaf(expr: &Expr, pattern: &Pattern) -> Option<Symbol> {
        match *expr {
            Expr::Set(id) => {
                Some(Symbol::Chars(CharSet::from_ranges(pattern.sets[id].ranges.clone())))
            }
            Expr::Look(look) => Some(Symbol::Assertion(look)),
            _ => None,
        }
    }

    /// The characters that it reads, if it reads any.
    pub fn chars(&self) -> Option<&CharSet> {
        match self {
            Symbol::Chars(chars) => Some(chars),
            _ => None,
        }
    }
}

fn not_a_symbol() -> Error {
    Error(
        r#"a symbol is one character, a class such as "[a-z]", or an assertion such as "\\b""#
            .into(),
    )
}
