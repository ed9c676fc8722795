//! Rows of tokens, and comma-separated lists of them.

use crate::error::{Error, Result};
use proc_macro::{Delimiter, TokenStream, TokenTree};

/// The tokens between two commas. It is never empty.
pub type Item = Vec<TokenTree>;

/// The tokens of `stream`, with the invisible groups opened that `macro_rules!` puts around
/// `$x:expr` and its kin. They then read the same whether or not they came through a wrapper.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    let mut open = vec![stream.into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            None => drop(open.pop()),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                open.push(group.stream().into_iter());
            }
            Some(token) => flat.push(token),
        }
    }
    flat
}

/// The items of a list that may end in a comma.
pub fn split_list(list: TokenStream) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    let mut item = Item::new();
    for token in flatten(list) {
        if !is_punct(&token, ',') {
            item.push(token);
        } else if item.is_empty() {
            return Err(Error::new(token.span(), "unexpected comma"));
        } else {
            items.push(std::mem::take(&mut item));
        }
    }
    items.extend((!item.is_empty()).then_some(item));
    Ok(items)
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident.to_string() == word)
}

/// What is inside `token`, if it is a group with that delimiter.
pub fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

/// A name without its `r#`.
pub fn unraw(name: &impl ToString) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// A path or a type, spaced as a person would write it.
pub fn spell(tokens: &[TokenTree]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        let spaced = match (tokens[..index].last(), token) {
            (Some(TokenTree::Ident(_)), TokenTree::Ident(_) | TokenTree::Group(_)) => true,
            (before, _) => before.is_some_and(|before| is_punct(before, ',')),
        };
        text.extend(spaced.then_some(' '));
        text += &token.to_string();
    }
    text
}

/// Takes the attributes off the front of `tokens`. Each is its `#` and its brackets.
pub fn take_attributes<'a>(tokens: &mut &'a [TokenTree]) -> Vec<&'a [TokenTree]> {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(_), rest @ ..] = *tokens {
        if !is_punct(hash, '#') {
            break;
        }
        attributes.push(&tokens[..2]);
        *tokens = rest;
    }
    attributes
}

/// What is between the brackets of an attribute.
pub fn attribute_content(attribute: &[TokenTree]) -> Vec<TokenTree> {
    flatten(inside(&attribute[1], Delimiter::Bracket).unwrap_or_default())
}

/// Takes `pub` or `pub(…)` off the front of `tokens`, if it is there.
pub fn take_visibility<'a>(tokens: &mut &'a [TokenTree]) -> &'a [TokenTree] {
    // In `struct Pair(pub (u8, u8))` the parentheses are a type.
    let restricts = |token| match &flatten(inside(token, Delimiter::Parenthesis)?)[..] {
        [only] => Some(["crate", "self", "super"].iter().any(|word| is_word(only, word))),
        words => Some(is_word(words.first()?, "in")),
    };
    let length = match *tokens {
        [word, scope, ..] if is_word(word, "pub") && restricts(scope) == Some(true) => 2,
        [word, ..] if is_word(word, "pub") => 1,
        _ => 0,
    };
    let visibility;
    (visibility, *tokens) = tokens.split_at(length);
    visibility
}
