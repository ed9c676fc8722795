//! Commands that are valid but most likely not what was meant keep their results, and draw a hint.

use crate::support::{PROGRAM, assert_contains, automata, fixture, scratch};
use std::process::Command;

/// Expects one hint on standard error, which holds `words`, and gives the output.
#[track_caller]
fn hinted(status: i32, arguments: &[&str], words: &str) -> String {
    let output = Command::new(PROGRAM).args(arguments).output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments:?}\n{stderr}");
    assert_eq!(stderr.matches("automata: hint: ").count(), 1, "{arguments:?}\n{stderr}");
    assert_contains(&stderr, words);
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_name_of_a_file_in_place_of_a_pattern() {
    assert_eq!(hinted(1, &["run", "m.json", "ab"], "write `--file m.json`"), "reject\n");
    hinted(0, &["show", "M.JSON"], "--file M.JSON");
    hinted(1, &["equiv", "a|a*b", "tests/fixtures/v1/textbook.json"], "is read as a pattern");
    hinted(2, &["show", &scratch("draft (1.txt", "{}")], "is read as a pattern");
    automata(0, &["run", r"\w+\.json", "m.json"]);
}

#[test]
fn textbook_signs_in_a_pattern() {
    let answer = hinted(1, &["equiv", "a|ε", "a?"], "for the empty string write `()`");
    assert_eq!(answer, "different: only the second accepts \"\"\n");
    hinted(0, &["show", "(λ|a)(b|λ)"], "`λ` in a pattern");
    hinted(1, &["equiv", "aϵ", "a"], "`ϵ` in a pattern");
    hinted(1, &["run", "a∪b", "a"], "for a union write `|`");
    hinted(1, &["equiv", "a|∅", "a"], "the empty language");
    hinted(1, &["run", "a?", "ε"], "the empty input is ''");
    automata(0, &["equiv", "a|()|[a&&b]", "a?"]);
    for greek in ["a|[ε]", "λόγος|ελ", r"\x{3B5}"] {
        automata(1, &["run", greek, "b"]);
    }
}

#[test]
fn a_sign_for_the_empty_string_in_a_file() {
    let file = |symbol: &str| {
        let text = r#"{"states": ["p", "q"], "alphabet": ["@"], "start": "p", "accept": ["q"],
                       "transitions": {"p": {"@": ["q"]}}}"#;
        scratch("lambda.json", text.replace('@', symbol))
    };
    for sign in ["ϵ", "λ", "Λ"] {
        let hint = format!(r#"lambda.json:1:37: the symbol "{sign}" is read as a letter"#);
        assert_eq!(hinted(0, &["run", "--file", &file(sign), sign], &hint), "accept\n");
    }
    automata(0, &["run", "--file", &file("[λ]"), "λ"]);
}

#[test]
fn flags_for_patterns_beside_a_file() {
    let file = fixture("textbook.json");
    let hint = "`--case-insensitive` applies to patterns";
    hinted(1, &["run", "--case-insensitive", "--file", &file, "A"], hint);
    hinted(1, &["equiv", "--case-insensitive", "--file", &file, "a|a*b"], hint);
    hinted(0, &["show", "--syntax", "ere", "--file", &file], "`--syntax` applies");
    automata(1, &["equiv", "--syntax", "ere", "--file", &file, "a"]);
    automata(0, &["show", "--max-states", "9", "--file", &file]);
}
