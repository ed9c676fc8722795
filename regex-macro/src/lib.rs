//! The procedural macros behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.

#![forbid(unsafe_code)]

mod arguments;
mod derive;
mod expand;
mod string;
mod tokens;

use proc_macro::TokenStream;

/// Expands to the program for a pattern. The wrappers in `regex-aot` call it as
/// `compile!($crate heap|no_heap regex|set|constant text|bytes <the user's arguments>)`.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    expand::program(input).unwrap_or_else(|error| tokens::compile_error(&error).into())
}

// Documented where `regex-aot` exports it.
#[allow(missing_docs)]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    let expansion = syn::parse(input).map(|item| derive::expand(&item));
    expansion.unwrap_or_else(|error| tokens::compile_error(&error)).into()
}
