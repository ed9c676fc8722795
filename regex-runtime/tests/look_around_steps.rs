//! Look-around and atomic groups take linear time, on the inputs that make backtrackers quadratic or
//! exponential.

use regex_aot_compiler::options::Options;
use regex_aot_runtime::api::bytes::Regex;
use regex_aot_runtime::api::source::Owned;
use regex_aot_runtime::base::steps;

/// Each a pattern, the text that is repeated, and what stands before and after that.
const WORST_CASES: [(&str, &str, [&str; 2]); 19] = [
    ("a(?=.*z)", "a", ["", ""]),
    ("a(?=.*z)", "a", ["", "z"]),
    ("(?<=z.*)a", "a", ["", ""]),
    ("(?<=z.*)a", "a", ["z", ""]),
    (r"(?=(?:a+)+b)\w", "a", ["", ""]),
    (r"(?=(?:a+)+b)\w", "a", ["", "b"]),
    ("(?>a+)b|a", "a", ["", ""]),
    ("(?>a+|b+)c|a", "a", ["", ""]),
    ("(?>(?:a|b?)*)c|a", "a", ["", ""]),
    ("(?=((a)*))a", "a", ["", ""]),
    ("(?:(?=(a*))a)*b|a", "a", ["", ""]),
    ("(?=(?:(?>a)|x?)*z)a", "a", ["", "z"]),
    ("(?<!(?=.*z)b.*)a", "ab", ["", ""]),
    ("(?<=(?<=z.*)a*)(?=a*(?=.*y))", "a", ["z", "y"]),
    ("x.*y(?=ab)|x(?=xx)", "x", ["", ""]),
    ("(?<=ax)x.*y|(?<!bb)x", "xa", ["", ""]),
    (r#"(["']).*?\1z|'"#, "'", ["", ""]),
    (r"([ab])(?=.*\1z)", "ab", ["", "az"]),
    ("(?:(?!ab).)*c|b", "b", ["", ""]),
];

fn compile(pattern: &str, settings: &str, heap: bool) -> Option<Regex<Owned>> {
    let options =
        Options { text: false, heap, ..format!("syntax = fancy, {settings}").parse().unwrap() };
    Some(Regex::__new(regex_aot_compiler::compile(&[pattern], &options).ok()?.program))
}

/// Asserts that `work` on a haystack 10 times as long takes at most 15 times the steps.
fn assert_linear(what: &str, unit: &str, [before, after]: [&str; 2], work: impl Fn(&[u8])) {
    let [small, large] = [1_200, 12_000].map(|len| {
        let haystack = [before, &unit.repeat(len / unit.len()), after].concat();
        steps::take();
        work(haystack.as_bytes());
        steps::take()
    });
    assert!(small > 0, "{what}: no steps were counted");
    assert!(large <= 15 * small, "{what} on {before}{unit}…{after}: {small} steps, then {large}");
}

#[test]
fn every_method_is_linear() {
    for (pattern, unit, ends) in WORST_CASES {
        for settings in ["engine = auto", "longest", "engine = nfa", "engine = backtrack"] {
            let (regex, what) =
                (compile(pattern, settings, true).unwrap(), format!("{pattern}, {settings}"));
            assert_linear(&what, unit, ends, |haystack| _ = regex.find_iter(haystack).count());
            assert_linear(&what, unit, ends, |haystack| _ = regex.captures_iter(haystack).count());
        }
        let regex = compile(pattern, "engine = auto", true).unwrap();
        assert_linear(&format!("{pattern} in chunks"), unit, ends, |haystack| {
            let (mut scanner, mut stream) = (regex.scanner(), regex.stream());
            for chunk in haystack.chunks(50) {
                scanner.feed(chunk, |_| {}).unwrap();
                stream.feed(chunk);
            }
            scanner.finish(|_| {}).unwrap();
        });
    }
}

#[test]
fn bounded_look_around_is_linear_without_a_heap() {
    for (pattern, unit, ends) in
        [WORST_CASES[6], WORST_CASES[14], WORST_CASES[15], WORST_CASES[16], WORST_CASES[18]]
    {
        let regex = compile(pattern, "engine = auto", false).expect(pattern);
        assert_linear(pattern, unit, ends, |haystack| _ = regex.find_iter(haystack).count());
        assert_linear(pattern, unit, ends, |haystack| _ = regex.captures_iter(haystack).count());
    }
}

#[test]
fn remembered_failures_tame_a_nested_repeat_before_a_backreference() {
    let regex =
        compile(r"^(\w+) (?:a+)+b\1", "engine = backtrack, prefilter = false", true).unwrap();
    assert_linear("nested repeat", "a", ["x ", ""], |haystack| assert!(!regex.is_match(haystack)));
}

#[test]
fn the_relaxed_automaton_spares_backtracking() {
    let regex = compile(r"([a-z]+)([a-z]*)\1\2[0-9]", "engine = backtrack", true).unwrap();
    assert_linear("no digit", "ab", ["", ""], |haystack| assert!(!regex.is_match(haystack)));
}

#[test]
fn the_cache_of_failures_grows_before_it_overflows() {
    let regex = compile(r"^(?:(a+)|b)+\1c", "engine = backtrack, prefilter = false", true).unwrap();
    steps::take();
    assert!(!regex.is_match(&[b'a'; 160]));
    assert!(steps::take() < 10 * 160 * 160 * 160);
}
