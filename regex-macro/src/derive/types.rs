//! What the spelling of a field's type tells.

use crate::tokens::{Item, flatten, inside, is_punct, is_word, spell};
use proc_macro::{Delimiter, TokenTree};

pub struct FieldType {
    /// The type without its `Option`.
    pub value: Item,
    pub optional: bool,
}

impl FieldType {
    pub fn of(ty: &[TokenTree]) -> FieldType {
        let ty = without_parentheses(ty);
        match option_argument(&ty) {
            Some(inner) => FieldType { value: without_parentheses(inner), optional: true },
            None => FieldType { value: ty, optional: false },
        }
    }

    pub fn is_borrowed(&self) -> bool {
        self.value.first().is_some_and(|first| is_punct(first, '&'))
    }

    /// The lifetime of a reference, with its `'`.
    pub fn lifetime(&self) -> Option<&[TokenTree]> {
        self.value.get(1..3).filter(|tokens| self.is_borrowed() && is_punct(&tokens[0], '\''))
    }

    /// Whether the value is a shared reference to `str`.
    pub fn is_text(&self) -> bool {
        let referent = self.value.get(1 + self.lifetime().map_or(0, <[_]>::len)..);
        let referent = without_parentheses(referent.unwrap_or_default());
        self.is_borrowed() && is_path_to(&referent, "str")
    }

    /// The value's type, spaced as a person would write it.
    pub fn name(&self) -> String {
        spell(&self.value)
    }
}

fn without_parentheses(ty: &[TokenTree]) -> Item {
    let mut ty = ty.to_vec();
    while let [only] = &ty[..] {
        match inside(only, Delimiter::Parenthesis).map(flatten) {
            // With a comma or with nothing in it, it is a tuple.
            Some(inner) if !inner.is_empty() && !inner.iter().any(|t| is_punct(t, ',')) => {
                ty = inner;
            }
            _ => break,
        }
    }
    ty
}

/// Whether `path` is `name` or `some::modules::name`.
fn is_path_to(path: &[TokenTree], name: &str) -> bool {
    let in_path = |token: &TokenTree| {
        is_punct(token, ':') || (matches!(token, TokenTree::Ident(_)) && !is_word(token, "mut"))
    };
    path.iter().all(in_path) && path.last().is_some_and(|last| is_word(last, name))
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &[TokenTree]) -> Option<&[TokenTree]> {
    let (mut path, arguments) = ty.split_at(ty.iter().position(|token| is_punct(token, '<'))?);
    if path.last().is_some_and(|last| is_punct(last, ':')) {
        path = path.get(..path.len().checked_sub(2)?)?;
    }
    let inner = match arguments {
        [_, inner @ .., comma, _] if is_punct(comma, ',') => inner,
        [_, inner @ .., close] if is_punct(close, '>') => inner,
        _ => return None,
    };
    (is_path_to(path, "Option") && !inner.is_empty()).then_some(inner)
}
