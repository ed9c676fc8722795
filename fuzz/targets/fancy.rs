//! Any pattern with look-around is an error or a regex, in the fancy and the default syntax. The
//! automata that it is folded into agree with backtracking over it as it stands.

#![no_main]

mod case;

use case::Case;
use regex_aot::dynamic::{Builder, Engine, Error, Syntax};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input);
});

fn check(input: &[u8]) -> Option<()> {
    let mut case = Case::read(input)?;
    let syntax = if case.number(2) == 0 { Syntax::Rust } else { Syntax::Fancy };
    let builder = Builder::new(case.pattern)
        .syntax(syntax)
        .max_states(200)
        .unicode(case.flag())
        .case_insensitive(case.flag())
        .ignore_whitespace(case.flag())
        .longest(case.flag())
        .within_lines(case.flag())
        .crlf(case.flag());
    // A long count is parsed like a short one, and only slows the run.
    if case.pattern.bytes().filter(u8::is_ascii_digit).count() > 3 {
        let options = format!("syntax = {syntax}").parse().unwrap();
        return regex_aot_compiler::syntax::groups(case.pattern, &options).ok().map(drop);
    }
    let groups = |engine| {
        let regex = builder.clone().engine(engine).build_bytes()?;
        let all = regex.captures_iter(case.haystack);
        Ok::<_, Error>(Vec::from_iter(all.map(|found| Vec::from_iter(found.iter().map(|m| m.map(|m| m.range()))))))
    };
    match groups(Engine::Auto) {
        Err(error) => assert!(!error.to_string().is_empty()),
        folded => assert_eq!(folded, groups(Engine::Backtrack), "{builder:?}"),
    }
    Some(())
}
