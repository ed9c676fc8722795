//! Every small pattern on every short string, under each engine, leftmost-first and longest.

use regex_aot_differential::{GENERAL, LITERAL, Suite};
use regex_aot_oracle::{Chunking, Flag, Input, Question, Spec, Tuning, enumerate, settings};

const QUESTIONS: [Question; 5] = [
    Question::IsMatch(None),
    Question::FindIter,
    Question::CapturesIter,
    Question::ShortestMatch,
    Question::Scanner(Chunking::Every(1)),
];

fn run(specs: impl Iterator<Item = Spec>, tunings: &[Tuning], strings: Vec<String>) {
    let inputs = Vec::from_iter(
        strings
            .into_iter()
            .map(|text| Input { haystack: text.into(), questions: QUESTIONS.into() }),
    );
    let mut suite = Suite::default();
    specs.for_each(|spec| suite.check(&spec, tunings, &inputs));
    let tally = suite.finish();
    assert_eq!(tally.refused, 0);
    println!("{} pairs, each under {} tunings", tally.pairs, tunings.len());
}

fn most_letters() -> usize {
    settings::number("REGEX_AOT_LETTERS", 3)
}

fn small_patterns(options: fn(Spec) -> Spec) {
    let patterns = enumerate::patterns(settings::number("REGEX_AOT_NODES", 3));
    let strings = enumerate::strings(&["a", "b", "é", "\n"], most_letters());
    run(patterns.into_iter().map(Spec::new).map(options), &GENERAL, strings);
}

#[test]
fn leftmost_first() {
    small_patterns(|spec| spec);
}

#[test]
fn longest() {
    small_patterns(|spec| spec.with(Flag::Longest).with(Flag::MultiLine));
}

/// Failure links and shift tables go wrong on literals that overlap themselves and each other.
#[test]
fn literals() {
    let words = |most| enumerate::strings(&["a", "b"], most).split_off(1);
    let short = words(most_letters());
    let pairs =
        short.iter().flat_map(|one| short.iter().map(move |other| format!("{one}|{other}")));
    let specs = pairs.chain(words(most_letters() + 2)).map(Spec::new);
    let specs = specs.flat_map(|spec| [spec.clone(), spec.with(Flag::Longest)]);
    let tunings = [&LITERAL[..], &[Tuning::engine("auto")]].concat();
    run(specs, &tunings, enumerate::strings(&["a", "b"], 2 * most_letters()));
}
