//! The tree that the later stages work on. It is smaller than the parser's: a literal is a row of
//! one-member sets, flags are gone, and an assertion is a truth table.

pub mod facts;
pub mod looks;
mod lower;
pub(crate) mod rewrite;
pub mod sets;

pub use lower::{Pattern, Role};
use regex_aot_runtime::alphabet::look::Look;
use sets::SetId;

/// A regular expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One unit from a set.
    Set(SetId),
    /// An assertion.
    Look(Look),
    /// All of these in turn. With none, the empty string.
    Concat(Vec<Expr>),
    /// Any of these, the earlier preferred.
    Alt(Vec<Expr>),
    /// A repetition.
    Repeat(Box<Repeat>),
    /// The capture group with this index.
    Group(u32, Box<Expr>),
    /// The end of this pattern of a set.
    Accept(u32),
}

/// A repetition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// What is repeated.
    pub sub: Expr,
    /// The fewest times.
    pub min: u32,
    /// The most times, if there is a bound.
    pub max: Option<u32>,
    /// Whether more is preferred.
    pub greedy: bool,
}

impl Expr {
    /// The concatenation of `parts`, with nested ones spliced in.
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut items = Vec::new();
        for part in parts {
            match part {
                Expr::Concat(inner) => items.extend(inner),
                other => items.push(other),
            }
        }
        if items.len() == 1 { items.remove(0) } else { Expr::Concat(items) }
    }

    /// The alternation of `parts`, with nested ones spliced in.
    pub fn alt(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut branches = Vec::new();
        for part in parts {
            match part {
                Expr::Alt(inner) => branches.extend(inner),
                other => branches.push(other),
            }
        }
        if branches.len() == 1 { branches.remove(0) } else { Expr::Alt(branches) }
    }

    /// This as the items of a concatenation.
    pub fn items(&self) -> &[Expr] {
        match self {
            Expr::Concat(items) => items,
            other => std::slice::from_ref(other),
        }
    }

    /// The expressions directly inside this one.
    pub fn children(&self) -> &[Expr] {
        match self {
            Expr::Set(_) | Expr::Look(_) | Expr::Accept(_) => &[],
            Expr::Concat(children) | Expr::Alt(children) => children,
            Expr::Repeat(repeat) => std::slice::from_ref(&repeat.sub),
            Expr::Group(_, sub) => std::slice::from_ref(sub),
        }
    }

    /// Calls `visit` on this and everything inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// This with each child replaced by `change` of it.
    pub(crate) fn map_children(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Expr {
        match self {
            Expr::Set(_) | Expr::Look(_) | Expr::Accept(_) => self.clone(),
            Expr::Concat(items) => Expr::concat(items.iter().map(change)),
            Expr::Alt(branches) => Expr::alt(branches.iter().map(change)),
            Expr::Repeat(repeat) => {
                Expr::Repeat(Box::new(Repeat { sub: change(&repeat.sub), ..**repeat }))
            }
            Expr::Group(index, sub) => Expr::Group(*index, Box::new(change(sub))),
        }
    }
}
