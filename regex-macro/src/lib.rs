//! The procedural macros behind `regex-aot`.
//!
//! This crate is private to `regex-aot`, which pins its exact version. Nothing here is stable
//! unless `regex-aot` exports it.
//!
//! Every user builds it, so it reads and writes tokens by itself: `syn` and `quote` would take
//! longer to build than the whole crate does.

#![forbid(unsafe_code)]

mod arguments;
mod define;
mod derive;
mod error;
mod expand;
mod invocation;
mod lexer;
mod literal;
mod pieces;
mod string;
mod target;
mod template;
mod tokens;

use error::Error;
use pieces::Call;
use proc_macro::TokenStream;

/// Expands to the program for a pattern. The wrappers in `regex-aot` call it as
/// `compile!($crate heap|no_heap <processor> regex|set|constant text|bytes <the user's arguments>)`.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    run(&Call::new("program", input))
}

/// Defines named pieces. `pattern!` calls it as `define!($crate <the user's arguments>)`.
#[proc_macro]
pub fn define(input: TokenStream) -> TokenStream {
    run(&Call::new("define", input))
}

// Documented where `regex-aot` exports it.
#[allow(missing_docs)]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    run(&Call::new("from_regex", input))
}

// Documented where `regex-aot` exports it.
#[allow(missing_docs)]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn lexer(input: TokenStream) -> TokenStream {
    run(&Call::new("lexer", input))
}

/// Runs one of the other macros again, now with the text of the named pieces that it asked for.
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    Call::resumed(input).map_or_else(Error::into_tokens, |call| run(&call))
}

fn run(call: &Call) -> TokenStream {
    let expansion = match call.job.as_str() {
        "program" => expand::program(call),
        "define" => define::pieces(call),
        "check_definition" => define::check(call),
        "from_regex" => derive::from_regex::expand(call),
        "lexer" => lexer::expand(call),
        _ => Err(Error::private()),
    };
    expansion.unwrap_or_else(Error::into_tokens)
}
