//! A sweep reads dense text about once, and soon gives way on text that keeps stopping it.

use regex_aot_compiler::compile_set;
use regex_aot_runtime::base::steps;
use regex_aot_runtime::roles::cursor::Cursor;
use regex_aot_runtime::roles::spans::Spans;

const RULES: [&str; 7] =
    [r"\s+", "[a-z]+", r"[0-9]+(\.[0-9]+)?", r#""[^"]*""#, "<[^>]*>", r"\([^()\n]*\)", "(?s:.)"];

/// The steps for each byte of `unit` repeated, which has `matches` in it.
fn steps_per_byte(unit: &str, matches: usize) -> f64 {
    let plan = compile_set(&RULES, &"longest".parse().unwrap()).unwrap();
    assert!(plan.report.strategies.contains(&"sweep"));
    let times = 100_000 / unit.len();
    let haystack = unit.repeat(times);
    steps::take();
    let spans = Spans::new(&*plan.program.search, haystack.as_bytes(), Cursor::new(0, true));
    assert_eq!(spans.count(), matches * times);
    steps::take() as f64 / haystack.len() as f64
}

#[test]
fn dense_text_is_read_once() {
    // Attempts would take 2 steps for each byte of these, and 2.5 where a number must go back.
    for (unit, matches) in [("a ", 2), ("1.a\n", 4), ("\"\"+", 2)] {
        let steps = steps_per_byte(unit, matches);
        assert!(steps < 1.3, "{unit:?}: {steps}");
    }
}

#[test]
fn no_text_is_read_more_than_a_few_times() {
    let long_token = format!("\"{}\"a ", "b ".repeat(1500));
    let late_stop = format!("{}(a\n", "a ".repeat(400));
    for (unit, matches) in
        [("(a\n", 3), ("<a ", 3), ("\"a\nb\nc\nd\"", 1), (&long_token, 3), (&late_stop, 803)]
    {
        let steps = steps_per_byte(unit, matches);
        assert!(steps < 10.0, "{unit:?}: {steps}");
    }
}

#[test]
fn a_keyword_that_ends_at_a_boundary_is_no_stop() {
    let rules = [r"\bif\b", r"\belse\b", r"\bwhile\b", "[a-z]+", "(?s:.)"];
    let plan = compile_set(&rules, &"".parse().unwrap()).unwrap();
    let haystack = "if a ".repeat(20_000);
    steps::take();
    let spans = Spans::new(&*plan.program.search, haystack.as_bytes(), Cursor::new(0, true));
    assert_eq!(spans.filter(|span| span.pattern == 0).count(), 20_000);
    assert!(steps::take() < haystack.len() * 13 / 10);
}
