//! Random lexers and tokenizers on texts that fill several windows of a sweep, at each vector level.
//! A level holds for the process, hence the single test.

use regex_aot::__private::simd::limit_level;
use regex_aot_differential::{LEVELS, Suite};
use regex_aot_oracle::{Flag, Input, Question, Rng, Spec, Tuning, settings};

const CLASSES: [&str; 16] = [
    "a", "b", "[ab]", "1", "[0-9]", r"\.", " ", r"\n", r"\s", r"\S", r"\w", r"\p{Lu}", "[^a]", ".",
    "[яЯ]", "漢",
];
const REPEATS: [&str; 9] = ["", "", "", "+", "+", "*", "?", "{1,3}", "{2}"];
const ASSERTIONS: [&str; 4] = [r"\b", r"\B", "(?m:$)", "(?m:^)"];

/// Tokens that are long, that hide others, or that make an attempt go back.
const SHAPES: [&str; 7] = [
    r#""[^"]*""#,
    r#""(?:[^"\n.]|\..)*""#,
    r"\.\..*",
    r"1+(?:\.1+)?",
    r"\s*\n",
    r"\s+\B",
    "(?s:.)",
];

const PIECES: [&[u8]; 20] = [
    b"a",
    b"b",
    b"ab",
    b"1",
    b"7",
    b".",
    b" ",
    b"   ",
    b"\n",
    b"\"",
    b"Z",
    "я".as_bytes(),
    "Яблоко".as_bytes(),
    "é".as_bytes(),
    "漢".as_bytes(),
    "\u{800}".as_bytes(),
    "😀".as_bytes(),
    b"\x80",
    b"\xD1",
    b"\xED\xA0\x80",
];

fn rule(rng: &mut Rng) -> String {
    if rng.one_in(4) {
        return rng.pick(&SHAPES).into();
    }
    let mut rule = [rng.pick(&CLASSES), rng.pick(&["", "+"])].concat();
    for _ in 0..rng.below(3) {
        rule.extend([rng.pick(&CLASSES), rng.pick(&REPEATS)]);
    }
    if rng.one_in(8) {
        rule.insert_str(rng.pick(&[0, rule.len()]), rng.pick(&ASSERTIONS));
    }
    rule
}

fn spec(rng: &mut Rng) -> Spec {
    let mut patterns = Vec::from_iter((0..rng.within(1..=5)).map(|_| rule(rng)));
    patterns
        .extend(rng.pick(&[None, Some(r"\w"), Some("(?s:.)"), Some("(?s:.)")]).map(String::from));
    let (set, text) = (rng.one_in(2), rng.one_in(2));
    let is_ascii = patterns.iter().all(|pattern| pattern.is_ascii() && !pattern.contains(r"\p"));
    let flags =
        [(Flag::Longest, rng.one_in(2)), (Flag::NoUnicode, !text && is_ascii && rng.one_in(2))];
    let flags = flags.into_iter().filter_map(|(flag, is_on)| is_on.then_some(flag)).collect();
    Spec { patterns: if set { patterns } else { vec![patterns.join("|")] }, set, text, flags }
}

fn input(spec: &Spec, rng: &mut Rng) -> Input {
    let is_allowed = |piece: &&[u8]| !spec.text || str::from_utf8(piece).is_ok();
    let mut pieces =
        Vec::from_iter(PIECES.into_iter().filter(is_allowed).filter(|_| rng.one_in(2)));
    pieces.push(b"a");
    let (mut haystack, most) = (Vec::new(), rng.pick(&[150, 600, 5000]));
    let len = rng.within(most / 4..=most);
    while haystack.len() < len {
        let times = if rng.one_in(200) { rng.below(300) } else { 1 };
        haystack.extend(rng.pick(&pieces).repeat(times));
    }
    Input { haystack, questions: vec![Question::FindIter] }
}

#[test]
fn sweeps_give_the_matches_of_single_searches() {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 120) {
        limit_level(LEVELS[index % LEVELS.len()]);
        let rng = &mut Rng::for_item(settings::seed(), index);
        let spec = spec(rng);
        let inputs = Vec::from_iter((0..4).map(|_| input(&spec, rng)));
        suite.check(&spec, &[Tuning::engine("auto")], &inputs);
    }
    let tally = suite.finish();
    assert!(tally.strategies["sweep"] > tally.compiled / 2, "{tally:?}");
}
