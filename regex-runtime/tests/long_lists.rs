//! The steps that a hashed list takes follow the haystack, not the number or length of its words.

use regex_aot_compiler::options::Options;
use regex_aot_runtime::api::bytes::Regex;
use regex_aot_runtime::api::source::Owned;
use regex_aot_runtime::base::steps;

const SETTINGS: [&str; 5] = [
    "engine = auto",
    "longest, prefilter = false",
    "case_insensitive",
    "whole_words",
    "within_lines, full_match, case_insensitive",
];

/// `words`, among `keys` others.
fn compile(words: &[String], keys: usize, settings: &str) -> Regex<Owned> {
    let keys = Vec::from_iter((0..keys).map(|key| format!("{key:0>40}")));
    let patterns = Vec::from_iter(words.iter().chain(&keys).map(String::as_str));
    let options = Options { text: false, ..settings.parse().unwrap() };
    let plan = regex_aot_compiler::compile(&patterns, &options).unwrap();
    assert_eq!(plan.report.strategies, ["hashed words"]);
    Regex::__new(plan.program)
}

fn steps_of(work: impl FnOnce()) -> usize {
    steps::take();
    work();
    steps::take()
}

fn feed(regex: &Regex<Owned>, haystack: &[u8], chunk: usize) {
    let mut scanner = regex.scanner();
    haystack.chunks(chunk).for_each(|chunk| scanner.feed(chunk, |_| {}).unwrap());
    scanner.finish(|_| {}).unwrap();
}

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    let words = ["a".into(), "a-".repeat(20) + "b", "a-".repeat(140) + "b"];
    for settings in SETTINGS {
        let regex = compile(&words, 6500, settings);
        for unit in ["a-", "0", "a\n", "é"] {
            let [small, large] = [3_000, 30_000].map(|len| {
                let haystack = unit.repeat(len / unit.len()).into_bytes();
                steps_of(|| {
                    regex.find_iter(&haystack).count();
                    feed(&regex, &haystack, 700);
                })
            });
            assert!(
                small > 0 && large <= 13 * small,
                "{settings}, {unit:?}: {small}, then {large}"
            );
        }
    }
}

#[test]
fn the_length_of_a_word_costs_no_steps() {
    let (haystack, run) = ([b'a'; 30_000], "a".repeat(3000));
    for settings in SETTINGS {
        for word in [format!("{run}b"), format!("b{run}"), format!("{run}b{run}"), run.clone()] {
            let regex = compile(&[word], 6500, settings);
            let steps = steps_of(|| _ = regex.find_iter(&haystack).count());
            assert!(steps <= 60 * haystack.len(), "{settings}: {steps} steps");
        }
    }
}

#[test]
fn the_number_of_words_costs_no_steps() {
    let haystack = String::from_iter((0..500).map(|key| format!("{:0>40} and ", 7 * key)));
    let [few, many] = [6_500, 65_000].map(|keys| {
        let regex = compile(&[], keys, SETTINGS[0]);
        steps_of(|| assert_eq!(regex.find_iter(haystack.as_bytes()).count(), 500))
    });
    assert!(many <= 2 * few, "{few}, then {many}");
}
