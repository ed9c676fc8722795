//! Any tokens given to a macro are arguments or an error with a message.

#![no_main]
#![allow(dead_code, reason = "the macro's modules do more than read arguments")]

// It has the same interface, and works outside of rustc.
extern crate proc_macro2 as proc_macro;

// A procedural macro's crate cannot be linked, so its modules are compiled in.
#[path = "../../regex-macro/src/arguments.rs"]
mod arguments;
#[path = "../../regex-macro/src/error.rs"]
mod error;
#[path = "../../regex-macro/src/literal.rs"]
mod literal;
#[path = "../../regex-macro/src/pieces.rs"]
mod pieces;
#[path = "../../regex-macro/src/string/mod.rs"]
mod string;
#[path = "../../regex-macro/src/template.rs"]
mod template;
#[path = "../../regex-macro/src/tokens.rs"]
mod tokens;

use arguments::Arguments;
use regex_aot_compiler::options::Options;

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Err(error) = source.parse::<Options>() {
        assert!(error.index <= source.matches(',').count());
    }
    // The fuzzer must not open files of its own choosing.
    if source.contains("include_str") {
        return;
    }
    let Ok(tokens) = source.parse() else { return };
    let items = tokens::split_list(tokens);
    let call = pieces::Call::new("program", Default::default());
    for read in [Arguments::single, Arguments::list] {
        let mut evaluator = string::Evaluator::new(&call);
        if let Err(error) = items.clone().and_then(|items| read(&items, &mut evaluator)) {
            let call = syn::parse2::<syn::Macro>(error.into_tokens()).unwrap();
            let message = call.parse_body::<syn::LitStr>().unwrap().value();
            // Only the message that the user gives to `env!` may be empty.
            assert!(!message.is_empty() || source.contains("env"));
        }
    }
});
