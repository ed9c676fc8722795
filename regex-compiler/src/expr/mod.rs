//! The tree that the later stages work on. It is smaller than the parser's: a literal is a row of
//! one-member sets, flags are gone, and an assertion is a truth table.

pub mod facts;
mod forms;
pub mod looks;
mod lower;
pub(crate) mod rewrite;
pub mod sets;
mod simplify;
pub(crate) mod values;

use crate::syntax::forms::Case;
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
    /// A look-ahead or a look-behind.
    Around(Box<Around>),
    /// The preferred match of this, and no other.
    Atomic(Box<Expr>),
    /// A backreference.
    Reference(Box<Reference>),
}

/// An assertion that something matches next to a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around {
    /// What is looked for.
    pub sub: Expr,
    /// Whether it ends at the position, rather than starts there.
    pub behind: bool,
    /// Whether it must not match.
    pub negated: bool,
}

impl Around {
    pub(crate) fn ahead(sub: Expr, negated: bool) -> Expr {
        Expr::Around(Box::new(Around { sub, behind: false, negated }))
    }
}

/// The text that a group matched, again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    /// The index of the group.
    pub group: u32,
    /// Which letters count as the same.
    pub case: Case,
    /// A plain expression that matches at least what this can.
    pub like: Expr,
    /// Whether the group has so few values that an automaton can remember which it holds.
    pub is_few: bool,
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

    /// The expressions directly inside this one that describe the text it matches. So a look-around
    /// has none, and a backreference has its `like`.
    pub fn children(&self) -> &[Expr] {
        match self {
            Expr::Set(_) | Expr::Look(_) | Expr::Accept(_) | Expr::Around(_) => &[],
            Expr::Concat(children) | Expr::Alt(children) => children,
            Expr::Repeat(repeat) => std::slice::from_ref(&repeat.sub),
            Expr::Group(_, sub) | Expr::Atomic(sub) => std::slice::from_ref(sub),
            Expr::Reference(reference) => std::slice::from_ref(&reference.like),
        }
    }

    /// The children, or what a look-around looks for.
    pub fn parts(&self) -> &[Expr] {
        match self {
            Expr::Around(around) => std::slice::from_ref(&around.sub),
            _ => self.children(),
        }
    }

    /// Whether `test` holds for this or anything inside it.
    pub fn any(&self, test: &dyn Fn(&Expr) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Whether it holds a look-around, an atomic group or a backreference.
    pub fn has_forms(&self) -> bool {
        self.any(&|node| matches!(node, Expr::Around(_) | Expr::Atomic(_) | Expr::Reference(_)))
    }

    /// Calls `visit` on this and everything inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        for child in self.parts() {
            child.walk(visit);
        }
    }

    /// This with each part replaced by `change` of it.
    pub(crate) fn map_children(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Expr {
        match self {
            Expr::Set(_) | Expr::Look(_) | Expr::Accept(_) => self.clone(),
            Expr::Concat(items) => Expr::concat(items.iter().map(change)),
            Expr::Alt(branches) => Expr::alt(branches.iter().map(change)),
            Expr::Repeat(repeat) => {
                Expr::Repeat(Box::new(Repeat { sub: change(&repeat.sub), ..**repeat }))
            }
            Expr::Group(index, sub) => Expr::Group(*index, Box::new(change(sub))),
            Expr::Atomic(sub) => Expr::Atomic(Box::new(change(sub))),
            Expr::Around(around) => {
                Expr::Around(Box::new(Around { sub: change(&around.sub), ..**around }))
            }
            Expr::Reference(to) => {
                Expr::Reference(Box::new(Reference { like: change(&to.like), ..**to }))
            }
        }
    }
}
