//! Look-around, atomic groups and backreferences under every engine, beside the reference matcher.

use regex_aot_differential::{GENERAL, Suite};
use regex_aot_oracle::generate::Family;
use regex_aot_oracle::{Chunking, Flag, Input, Question, Spec, Tuning, enumerate, settings};

/// One tuning for each way in which such a pattern can run.
const TUNINGS: [Tuning; 5] = [
    Tuning::engine("auto"),
    Tuning::engine("auto").budget(2),
    Tuning::engine("table").unfiltered(),
    Tuning::engine("nfa"),
    Tuning::engine("backtrack"),
];

#[test]
fn random_patterns() {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 120) {
        let tunings = if index % 8 == 0 { &GENERAL[..] } else { &TUNINGS };
        suite.check_random(Family::Forms, index, tunings);
    }
    let tally = suite.finish();
    println!("{} pairs; {} compiled, {} refused", tally.pairs, tally.compiled, tally.refused);
    assert!(tally.refused < tally.compiled / 4, "too many refusals: {tally:?}");
    for strategy in
        ["look-around DFA", "look-around simulation", "look-around backtracking", "backreferences"]
    {
        assert!(tally.strategies.contains_key(strategy), "{strategy} was never reached");
    }
}

#[test]
fn every_small_pattern() {
    let questions = [
        Question::IsMatch(None),
        Question::CapturesIter,
        Question::Stream(Chunking::Every(1)),
        Question::Scanner(Chunking::Every(1)),
    ];
    let strings = enumerate::strings(&["a", "b", "é"], settings::number("REGEX_AOT_LETTERS", 3));
    let input = |text: String| Input { haystack: text.into(), questions: questions.into() };
    let (inputs, mut suite) = (Vec::from_iter(strings.into_iter().map(input)), Suite::default());
    for spec in enumerate::patterns_with_forms(settings::number("REGEX_AOT_NODES", 3)) {
        suite.check(&spec, &[TUNINGS[0], TUNINGS[3], TUNINGS[4]], &inputs);
    }
    println!("{} pairs", suite.finish().pairs);
}

#[test]
fn a_look_behind_sees_what_lies_before_the_search() {
    let questions =
        [Question::Find(Some(1)), Question::FindIter, Question::Stream(Chunking::Every(1))];
    let inputs = ["Хa", "ХХa", "_\u{300}", "ca", "-x"]
        .map(|text| Input { haystack: text.into(), questions: questions.into() });
    let mut suite = Suite::default();
    for pattern in [
        "(?<=Х)",
        r"(?<=\w)",
        r"(?<!Х)a\b",
        "(?<=Х|bc)a",
        "(?<!jh|c)a",
        "(?<=-x )",
        r"(?<=c)(?<=\<c)",
    ] {
        suite.check(&Spec { text: false, ..Spec::new(pattern) }, &GENERAL, &inputs);
    }
    suite.finish();
}

#[test]
fn corners_of_the_folded_automata() {
    let questions =
        [Question::FindIter, Question::CapturesIter, Question::ReplaceReader(Chunking::Every(1))];
    let inputs = ["bb", "a\rbbbbbbb"]
        .map(|text| Input { haystack: text.into(), questions: questions.into() });
    let mut suite = Suite::default();
    // An anchor in disguise; groups far from a match that needs no look-around; several accepts.
    for pattern in ["(?s-u)(?<!.)", "(?=(b)*)", r"(b{2}|b)+(?<=\1)"] {
        let spec = Spec { text: false, ..Spec::new(pattern) }.with(Flag::Fancy).with(Flag::Longest);
        suite.check(&spec, &GENERAL, &inputs);
    }
    suite.finish();
}

#[test]
fn a_backreference_does_not_change_the_loops_of_other_rules() {
    let patterns = Vec::from([r"(\w??)+", r"()\1"].map(String::from));
    let spec = Spec { patterns, set: true, text: true, flags: vec![Flag::Fancy] };
    let input = Input { haystack: "p".into(), questions: vec![Question::Find(None)] };
    let mut suite = Suite::default();
    suite.check(&spec, &GENERAL, &[input]);
    suite.finish();
}
