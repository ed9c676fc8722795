//! Ways to call the program, and random sources for it.

use automata_core::automaton::{Automaton, Edge, State};
use automata_core::stages::{self, DfaSettings, Stage};
use automata_core::symbols::{CharSet, Symbol};
use regex_aot_compiler::options::Options;
use regex_aot_oracle::Rng;
use std::path::Path;
use std::process::Command;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_automata");

/// Runs the program, which must exit with `status`, and gives its message or else its output.
#[track_caller]
pub fn automata(status: i32, arguments: &[&str]) -> String {
    let output = Command::new(PROGRAM).args(arguments).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{arguments:?}\n{stdout}{stderr}");
    let (wanted, other) = if status == 2 { (stderr, stdout) } else { (stdout, stderr) };
    assert_eq!(other, "", "{arguments:?}");
    wanted
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// The path of a file that every release must read.
pub fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/v1/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Writes a file, and gives its path.
pub fn scratch(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path.display().to_string()
}

pub fn nfa(pattern: &str) -> Automaton {
    let options = Options::default();
    stages::nfa_of(&stages::parse(pattern, &options).unwrap(), &options).unwrap()
}

pub fn at_stage(nfa: &Automaton, stage: Stage, complete: bool) -> Automaton {
    stage.build(nfa, DfaSettings { complete, ..DfaSettings::default() }).unwrap()
}

pub const ASSERTIONS: [&str; 18] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

/// One letter of each kind that an assertion can tell apart, and one more.
pub const LETTERS: [&str; 6] = ["a", "b", "é", " ", "\n", "\r"];

pub fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    const CLASSES: [&str; 9] = ["a", "b", "é", " ", r"\n", "[ab]", "[^a]", ".", "(?s:.)"];
    if depth == 0 {
        return match rng.below(12) {
            0 => "",
            1..=3 => rng.pick(&ASSERTIONS),
            _ => rng.pick(&CLASSES),
        }
        .into();
    }
    let (one, other) = (random_pattern(rng, depth - 1), random_pattern(rng, depth - 1));
    match rng.below(5) {
        0 => format!("({one}|{other})"),
        1 => format!("(?:{one}|{other}){}", rng.pick(&["*", "+"])),
        2 => format!("(?:{one}){}{other}", rng.pick(&["*", "+?", "?", "{2}", "{0,2}"])),
        _ => one + &other,
    }
}

/// An automaton over `a` and `b` that no pattern would give: it may have ε-cycles, traps, and
/// states that cannot be reached.
pub fn random_automaton(rng: &mut Rng, most_states: usize) -> Automaton {
    let count = rng.within(1..=most_states);
    let state = |index| State {
        name: format!("s{index}").into(),
        accepts: rng.one_in(3),
        edges: (0..rng.below(5))
            .map(|_| Edge { symbol: rng.below(3), target: rng.below(count) })
            .collect(),
        ..State::default()
    };
    let [a, b] = ['a', 'b'].map(CharSet::of);
    Automaton {
        universe: a.union(&b),
        symbols: vec![Symbol::Chars(a), Symbol::Chars(b), Symbol::Epsilon],
        states: (0..count).map(state).collect(),
        start: rng.below(count),
    }
}
