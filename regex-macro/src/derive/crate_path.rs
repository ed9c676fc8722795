//! How the user's crate can name `regex-aot`. A derive has no `$crate` to go by.

use crate::invocation::ARGUMENTS;
use crate::literal::{self, Value};
use crate::template::{Tokens, code};
use crate::tokens::{Item, is_punct, is_word};
use proc_macro::{Span, TokenStream, TokenTree};
use std::path::Path;

/// Removes `crate = path` from `items`, and gives the path.
pub fn take_option(items: &mut Vec<Item>) -> Option<TokenStream> {
    let index = items.iter().position(|item| match &item[..] {
        [name, equals, _, ..] => is_word(name, "crate") && is_punct(equals, '='),
        _ => false,
    })?;
    let path = items.remove(index).split_off(2);
    // serde and others quote the path, so people will.
    let unquoted = match &path[..] {
        [TokenTree::Literal(quoted)] => match literal::value(quoted) {
            Value::Text(text) if is_path(&text) => text.parse().ok(),
            _ => None,
        },
        _ => None,
    };
    Some(unquoted.unwrap_or_else(|| path.tokens()))
}

fn is_path(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_:# ".contains(c))
}

pub fn find() -> TokenStream {
    let path = dependency_name().or_else(through_derive_path);
    path.and_then(|path| path.parse().ok()).unwrap_or_else(|| code!("::regex_aot"))
}

/// The name under which `regex-aot` is a direct dependency, if it is exactly one.
///
/// The macro runs inside rustc, which Cargo starts with `--extern NAME=…/libregex_aot-HASH.rlib`.
fn dependency_name() -> Option<String> {
    let arguments = &*ARGUMENTS;
    let externs = arguments.windows(2).filter_map(|pair| match pair[0].as_str() {
        "--extern" => Some(pair[1].as_str()),
        _ => pair[1].strip_prefix("--extern="),
    });
    let mut names = externs.filter_map(|declaration| {
        let (name, library) = declaration.split_once('=')?;
        let stem = Path::new(library).file_stem()?.to_str()?;
        // Modifiers such as `priv:` may precede the name.
        (stem.split('-').next()? == "libregex_aot").then(|| name.rsplit(':').next())?
    });
    let name = names.next()?;
    names.all(|other| other == name).then(|| format!("::r#{name}"))
}

/// The path written in `#[derive(…)]`, for a crate that has `FromRegex` only by re-export.
///
/// A re-export covers all namespaces, so that path also names the hidden module `FromRegex`, which
/// leads back to the crate.
fn through_derive_path() -> Option<String> {
    let written = Span::call_site().source_text()?;
    is_path(&written).then(|| format!("{written}::__crate"))
}
