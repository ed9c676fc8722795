//! Code as text with holes in it.

use crate::tokens::is_punct;
use proc_macro::{Group, Ident, Literal, TokenStream, TokenTree};

/// The tokens of a text, with each `#name` replaced by the value of that name.
///
/// `code!("impl #name { #body }", name, body = item.body)`. A string becomes a string literal,
/// a number a number, and a list its items with nothing between them.
macro_rules! code {
    ($text:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::template::fill($text, &[$((
            stringify!($name),
            $crate::template::Tokens::tokens(&$crate::template::code!(@value $name $($value)?)),
        )),*])
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use code;

pub fn fill(text: &str, values: &[(&str, TokenStream)]) -> TokenStream {
    substitute(text.parse().expect("a template is well formed"), values)
}

fn substitute(template: TokenStream, values: &[(&str, TokenStream)]) -> TokenStream {
    let mut filled = Vec::new();
    let mut tokens = template.into_iter().peekable();
    while let Some(token) = tokens.next() {
        filled.push(match (&token, tokens.peek()) {
            (hash, Some(TokenTree::Ident(name))) if is_punct(hash, '#') => {
                let name = name.to_string();
                tokens.next();
                let value = values.iter().find(|(known, _)| *known == name);
                value.expect("every hole of a template has a value").1.clone()
            }
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), substitute(group.stream(), values)).tokens()
            }
            _ => token.into(),
        });
    }
    TokenStream::from_iter(filled)
}

/// What can fill a hole.
pub trait Tokens {
    fn tokens(&self) -> TokenStream;
}

macro_rules! tokens_of {
    ($($value:ident: $type:ty => $tokens:expr,)*) => {$(
        impl Tokens for $type {
            fn tokens(&self) -> TokenStream {
                let $value = self;
                $tokens
            }
        }
    )*};
}

tokens_of! {
    stream: TokenStream => stream.clone(),
    tree: TokenTree => tree.clone().into(),
    group: Group => TokenTree::from(group.clone()).into(),
    name: Ident => TokenTree::from(name.clone()).into(),
    text: str => TokenTree::from(Literal::string(text)).into(),
    text: String => text.as_str().tokens(),
    number: usize => TokenTree::from(Literal::usize_unsuffixed(*number)).into(),
}

impl<T: Tokens + ?Sized> Tokens for &T {
    fn tokens(&self) -> TokenStream {
        T::tokens(self)
    }
}

impl<T: Tokens> Tokens for [T] {
    fn tokens(&self) -> TokenStream {
        self.iter().map(T::tokens).collect()
    }
}

impl<T: Tokens> Tokens for Vec<T> {
    fn tokens(&self) -> TokenStream {
        self[..].tokens()
    }
}
