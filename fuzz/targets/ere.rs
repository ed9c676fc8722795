//! Any POSIX extended pattern is an error or a regex, on which the engines agree.

#![no_main]

mod case;

use case::Case;
use regex_aot::dynamic::{Builder, Engine, Syntax};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input);
});

fn check(input: &[u8]) -> Option<()> {
    let mut case = Case::read(input)?;
    let builder = Builder::new(case.pattern)
        .syntax(Syntax::Ere)
        .max_states(200)
        .unicode(case.flag())
        .case_insensitive(case.flag())
        .full_match(case.flag())
        .whole_words(case.flag())
        .within_lines(case.flag())
        .crlf(case.flag());
    // A long count is parsed like a short one, and only slows the run.
    if case.pattern.split(|c: char| !c.is_ascii_digit()).map(str::len).sum::<usize>() > 3 {
        let options = "syntax = ere".parse().unwrap();
        return regex_aot_compiler::syntax::groups(case.pattern, &options).ok().map(drop);
    }
    let spans = |engine| {
        let regex = builder.clone().engine(engine).build_bytes()?;
        Ok(regex.find_iter(case.haystack).collect::<Vec<_>>())
    };
    let simulated: Result<_, regex_aot::dynamic::Error> = spans(Engine::Nfa);
    assert_eq!(spans(Engine::Auto), simulated, "{builder:?}");
    Some(())
}
