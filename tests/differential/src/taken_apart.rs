//! A set that is taken apart for every method, however little that pays.

use regex_aot::__private::api::program::OwnedSetProgram;
use regex_aot::__private::generated::{Chunked, Link, RuleTail, Rules};
use regex_aot_compiler::compile_set;
use regex_aot_compiler::options::{Engine, Options};
use regex_aot_oracle::{Flag, Spec};
use std::any::Any;
use std::sync::Arc;

/// The program for the patterns of `spec`, none of which may look around.
pub fn taken_apart(spec: &Spec) -> OwnedSetProgram {
    let flags = spec.flags.iter().filter(|flag| !matches!(flag, Flag::LineTerminator(_)));
    let settings = Vec::from_iter(flags.map(|flag| flag.as_option()));
    let options: Options = settings.join(", ").parse().expect("valid options");
    let options = Options {
        engine: Engine::Nfa,
        text: spec.text,
        line_terminator: spec.line_terminator(),
        ..options
    };
    let patterns = Vec::from_iter(spec.patterns.iter().map(String::as_str));
    let mut program = compile_set(&patterns, &options).expect("a valid set").program;
    let rules = (&*program.every_match as &dyn Any).downcast_ref::<Rules>().expect("plain rules");
    let rules = Arc::new(rules.clone());
    program.test = Link::Shared(rules.clone());
    program.search = Link::Shared(rules.clone());
    program.matcher = Link::Shared(rules.clone());
    program.chunked = Some(Link::Shared(Arc::new(Chunked {
        search: program.search.clone(),
        nfa: program.chunked.expect("there is a heap").nfa.clone(),
        forward: None,
        attempt: None,
        held_back: None,
        tail: Some(Link::Shared(Arc::new(RuleTail { rules: Link::Shared(rules) }))),
    })));
    program
}
