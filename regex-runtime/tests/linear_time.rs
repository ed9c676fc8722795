//! Ten times the input takes about ten times the steps, for each engine on the inputs that make
//! simpler engines quadratic.

use regex_aot_compiler::options::{Engine, Options};
use regex_aot_runtime::api::bytes::Regex;
use regex_aot_runtime::api::source::Owned;
use regex_aot_runtime::base::steps;

const GENERAL_ENGINES: [&str; 7] = [
    "engine = auto",
    "engine = auto, prefilter = false",
    "engine = auto, longest",
    "engine = table",
    "engine = nfa",
    "engine = lazy",
    "engine = backtrack",
];

fn compile(pattern: &str, settings: &str) -> Regex<Owned> {
    let options = Options { text: false, ..settings.parse().unwrap() };
    Regex::__new(regex_aot_compiler::compile(&[pattern], &options).unwrap().program)
}

/// Asserts that `work` on 10 times as many copies of `unit` takes at most 13 times the steps.
fn assert_linear(what: &str, unit: &str, work: impl Fn(&[u8])) {
    let [small, large] = [1_500, 15_000].map(|len| {
        let haystack = unit.repeat(len / unit.len());
        steps::take();
        work(haystack.as_bytes());
        steps::take()
    });
    assert!(small > 0, "{what}: no steps were counted");
    assert!(large <= 13 * small, "{what} on {unit:?}: {small} steps, then {large}");
}

/// Each a pattern, and the text that is repeated.
const WORST_CASES: [(&str, &str); 12] = [
    // Every match is followed by a failure at the far end.
    (r"(.*)[^A-Z]|[A-Z]", "A"),
    (r"x.*y|x", "x"),
    (r"x(.*y)?|", "xé"),
    (r"(?:aaa)*b|(?:aaaaa)*c|a", "a"),
    (r"x.*y|(a)", "xa"),
    // Every attempt fails at the far end.
    (r"(a)[ab]*c\d", "ac"),
    (r"(a|aa)+\d", "a-a"),
    (r"a(a*)*b", "a"),
    // An inner or suffix literal is everywhere, and its lead reaches back to the start.
    (r"[A-Z].*bcdefghijklmnopq", "bcdefghijklmnopq"),
    (r"\d[a-z]+(QZ)[a-zQZ]+\d", "aQZ"),
    // One long run holds many matches.
    (r"[a-z]{2}", "a"),
    (r"\b[a-z]{2,5}\b", "a"),
];

#[test]
fn iteration_is_linear() {
    for (pattern, unit) in WORST_CASES {
        for settings in GENERAL_ENGINES {
            let (regex, what) = (compile(pattern, settings), format!("{pattern}, {settings}"));
            assert_linear(&what, unit, |haystack| _ = regex.find_iter(haystack).count());
            assert_linear(&what, unit, |haystack| _ = regex.captures_iter(haystack).count());
        }
    }
}

#[test]
fn scanners_are_linear_in_chunks_of_any_size() {
    for (pattern, unit) in WORST_CASES {
        for (settings, chunk) in
            [("engine = auto", 1), ("engine = auto", 100), ("engine = lazy", 1 << 16)]
        {
            let regex = compile(pattern, settings);
            assert_linear(&format!("{pattern}, {settings}, chunks of {chunk}"), unit, |haystack| {
                let mut scanner = regex.scanner();
                haystack.chunks(chunk).for_each(|chunk| scanner.feed(chunk, |_| {}).unwrap());
                scanner.finish(|_| {}).unwrap();
            });
        }
    }
}

#[test]
fn literal_engines_do_not_slow_down_with_the_length_of_the_needle() {
    let haystack = [b'a'; 20_000];
    for engine in ["kmp", "boyer_moore", "aho_corasick", "auto"] {
        let run = "a".repeat(500);
        for pattern in [format!("{run}b"), format!("b{run}"), format!("{run}b{run}"), run.clone()] {
            let regex = compile(&pattern, &format!("engine = {engine}"));
            steps::take();
            regex.find_iter(&haystack).count();
            let steps = steps::take();
            assert!(steps <= 8 * haystack.len(), "{engine}: {steps} steps for {pattern}");
        }
    }
}

#[test]
fn a_rare_literal_is_not_followed_to_the_end_for_each_match_of_a_common_one() {
    for engine in ["kmp", "boyer_moore", "aho_corasick"] {
        let regex = compile("aab|b|a", &format!("engine = {engine}"));
        assert_linear(engine, "a", |haystack| _ = regex.find_iter(haystack).count());
    }
}

#[test]
fn only_patterns_that_can_overshoot_remember_failed_threads() {
    for (pattern, overshoots) in [
        (r"x.*y|x", true),
        (r"a+(?:b+c)?", true),
        (r"x.*", false),
        (r"\w+@\w+", false),
        (r"ab(?:cde)?", false),
    ] {
        // A lazy DFA, which `auto` may fall back on, remembers them anyway.
        let options = Options { engine: Engine::Table, ..Options::default() };
        let plan = regex_aot_compiler::compile(&[pattern], &options).unwrap();
        assert_eq!(plan.report.strategies.contains(&"failed threads"), overshoots, "{pattern}");
    }
}
