//! Comma-separated lists of tokens, and errors that point at them.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use std::fmt::Display;
use syn::{Error, Result};

/// The tokens between two commas. It is never empty.
pub type Item = Vec<TokenTree>;

/// The items of a list that may end in a comma.
///
/// The invisible groups that `macro_rules!` puts around `$x:expr` and its kin are opened, so a
/// list reads the same whether or not it came through a wrapper.
pub fn split_list(list: TokenStream) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    let mut item = Item::new();
    let mut open = vec![list.into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            None => drop(open.pop()),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(comma) if is_punct(&comma, ',') => {
                if item.is_empty() {
                    return Err(Error::new(comma.span(), "unexpected comma"));
                }
                items.push(std::mem::take(&mut item));
            }
            Some(token) => item.push(token),
        }
    }
    items.extend((!item.is_empty()).then_some(item));
    Ok(items)
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// An error that underlines all of `tokens`.
pub fn error_at(tokens: &[TokenTree], message: impl Display) -> Error {
    Error::new_spanned(TokenStream::from_iter(tokens.iter().cloned()), message)
}

/// The `compile_error!` call for `error`, valid as an expression or as an item.
///
/// syn names the macro through `::core`, which the user's span cannot resolve in edition 2015.
pub fn compile_error(error: &Error) -> TokenStream {
    let call = error.to_compile_error().into_iter();
    let spans: Vec<Span> = call.map(|token| token.span()).collect();
    let (first, last) = (spans[0], spans[spans.len() - 1]);
    let message = error.to_string();
    let body = quote_spanned!(last=> { #message });
    quote_spanned!(first=> compile_error! #body)
}
