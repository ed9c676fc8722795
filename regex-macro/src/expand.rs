//! From a macro's arguments to the tokens of its program.

use crate::arguments::Arguments;
use crate::tokens::split_list;
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};
use regex_aot_compiler::{compile, compile_const, compile_set, emit};
use syn::{Error, Result};

/// Stands in the emitted text for `$crate`, which no text can spell.
const CRATE: &str = "__regex_aot_crate";
const RUNTIME: &str = "__regex_aot_crate::__private";

pub fn program(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let [Some(krate), Some(heap), Some(kind), Some(haystack)] = [(); 4].map(|()| input.next())
    else {
        return Err(internal("this macro is private to `regex-aot`"));
    };
    let kind = kind.to_string();
    let items = split_list(TokenStream::from_iter(input).into())?;
    let mut arguments = match kind.as_str() {
        "set" => Arguments::list(&items)?,
        _ => Arguments::single(&items)?,
    };
    arguments.options.heap = heap.to_string() == "heap";
    arguments.options.text = haystack.to_string() == "text";

    let patterns: Vec<&str> = arguments.patterns.iter().map(String::as_str).collect();
    let options = &arguments.options;
    let source = match kind.as_str() {
        "set" => compile_set(&patterns, options).map(|plan| emit::set(&plan, RUNTIME)),
        "constant" => {
            compile_const(patterns[0], options).map(|plan| emit::constant(&plan, RUNTIME))
        }
        _ => compile(&patterns, options).map(|plan| emit::regex(&plan, RUNTIME)),
    };
    let source = source.map_err(|error| arguments.blame(&error))?;

    // Lexed by rustc itself: proc-macro2 would first check the text with its own, unoptimised lexer.
    let program = source.parse().ok().and_then(|tokens| name_crate(tokens, &krate));
    let program = program.ok_or_else(|| {
        internal("`regex-aot` emitted malformed code; please report this pattern")
    })?;
    if arguments.dependencies.is_empty() {
        return Ok(program);
    }
    let block = TokenStream::from_iter([arguments.dependencies.into(), program]);
    Ok(TokenTree::from(Group::new(Delimiter::Brace, block)).into())
}

/// Puts `krate` in place of the one [`CRATE`]. That comes early, so the bulk of the program is
/// never opened.
fn name_crate(tokens: TokenStream, krate: &TokenTree) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (index, named) = tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Ident(name) if name.to_string() == CRATE => Some((index, krate.clone())),
        TokenTree::Group(group) => {
            let inner = name_crate(group.stream(), krate)?;
            Some((index, Group::new(group.delimiter(), inner).into()))
        }
        _ => None,
    })?;
    tokens[index] = named;
    Some(TokenStream::from_iter(tokens))
}

fn internal(message: &str) -> Error {
    Error::new(proc_macro2::Span::call_site(), message)
}
