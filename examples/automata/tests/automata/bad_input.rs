//! Whatever is wrong gets exit status 2, and a message that names the cause.

use crate::support::{assert_contains, automata, fixture, scratch};

#[test]
fn a_fault_in_a_file_is_named_with_its_place() {
    // What to replace in the textbook's file, with what, and the message. `‸` marks the place.
    let cases = [
        (r#""a": ["q3"]"#, r#""a": [‸"q9"]"#, r#"the state "q9" is not declared in "states""#),
        (r#""q1": {"#, r#"‸"p": {"#, r#"the state "p" is not declared"#),
        (r#"t": "q0""#, r#"t": ‸"Q0""#, r#"the state "Q0" is not declared"#),
        (r#"t": ["q3"]"#, r#"t": [‸"q4"]"#, r#"the state "q4" is not declared"#),
        (r#""b": ["#, r#"‸"c": ["#, r#"the symbol "c" is not declared in "alphabet""#),
        (r#""": ["#, r#"‸"ε": ["#, r#"the symbol "ε" is not declared in "alphabet"; an ε-edge"#),
        (r#""q3"],"#, r#""é", ‸"é"],"#, r#"the state "é" is declared twice"#),
        (r#""q3"],"#, r#"‸""],"#, "the name of a state cannot be empty"),
        (r#""b"]"#, r#"‸"a"]"#, r#"the symbol "a" is declared twice"#),
        (r#""b": ["#, r#"‸"a": ["#, r#"the key "a" occurs twice"#),
        (r#""b"]"#, r#"‸"ab"]"#, r#"bad symbol "ab": a symbol is one character"#),
        (r#""b"]"#, r#"‸"[a]+"]"#, r#"bad symbol "[a]+": a symbol is one character"#),
        (r#""b"]"#, r#"‸"[b-a]"]"#, r#"bad symbol "[b-a]": invalid character class range"#),
        (r#""b"]"#, r#"‸"ε"]"#, r#"bad symbol "ε": it is ambiguous"#),
        (r#""b"]"#, r#"‸"\b"]"#, r#"bad symbol "\b": write "\\b" for a word boundary"#),
        (r#""b"]"#, r#""é\‸w"]"#, "broken JSON: invalid escape; a backslash is written twice"),
        (r#""b"]"#, r#""\ud800‸"]"#, "broken JSON: "),
        (r#""b"]"#, r#""b",‸]"#, "broken JSON: expected value; remove the comma"),
        (r#""b"]"#, "‸“b”]", "broken JSON: expected value; strings take straight double quotes"),
        (r#""b"]"#, "‸1]", "expected a symbol, in quotes, found 1"),
        (
            r#""a": ["q3"]"#,
            r#""a": ‸"q3""#,
            r#"expected a list of states, such as ["q0"], found "q3""#,
        ),
        (r#""accept""#, r#"‸"final""#, r#"unknown field "final""#),
        (r#"{"states": ["q0", "q1", "q2", "q3"],"#, "‸{", r#"the field "states" is missing"#),
        (r#""start""#, r#""version": ‸"1", "start""#, "expected a version, such as the number 1"),
        ("]}\n", "‸]", "broken JSON: EOF while parsing an object; the file ends too soon"),
    ];
    let good = std::fs::read_to_string(fixture("textbook.json")).unwrap();
    for (old, new, message) in cases {
        let marked = good.replacen(old, new, 1);
        let lines: Vec<&str> = marked.split_once('‸').unwrap().0.split('\n').collect();
        let (line, column) = (lines.len(), lines[lines.len() - 1].chars().count() + 1);
        let file = scratch("faulty.json", marked.replace('‸', ""));
        assert_contains(
            &automata(2, &["show", "--file", &file]),
            &format!("faulty.json:{line}:{column}: {message}"),
        );
    }
}

#[test]
fn a_file_that_is_not_an_automaton_is_named() {
    let cases: [(&[u8], &str); 7] = [
        (b"```json\n{}\n```", ":1:1: broken JSON: expected value; remove the Markdown fence"),
        (b" \n", ": the file is empty"),
        (b"[]", ":1:1: expected an object"),
        (b"{\n \"caf\xE9\"", ":2:6: this is not valid UTF-8"),
        (b"\xFF\xFE{\0x", ":1:2: this is not valid UTF-16LE"),
        (b"\xFF\xFE\0\0{\0\0\0", ": UTF-32 cannot be read"),
        (&[b'['; 100_000], ":1:100000: broken JSON"),
    ];
    for (bytes, message) in cases {
        let file = scratch("other.json", bytes);
        assert_contains(
            &automata(2, &["run", "--file", &file, "a"]),
            &format!("other.json{message}"),
        );
    }
    assert_contains(
        &automata(2, &["equiv", "a", "--file", "no-such.json"]),
        "automata: no-such.json: ",
    );
}

#[test]
fn bad_patterns_and_arguments_are_explained() {
    let file = fixture("textbook.json");
    let cases: [(&[&str], &str); 10] = [
        (&["show", "a(b"], "unclosed group\n    a(b\n     ^"),
        (&["expand", r"(a)\1"], "backreferences"),
        (&["explain", "a", "engin = nfa"], "unknown option `engin`"),
        (&["explain", "a+", "--engine", "kmp"], "literal"),
        (&["show", "a", "--max-states", "0"], "a number of states"),
        (&["show", "a", "--stage", "last"], "epsilon-free"),
        (&["show", "a", "--file", &file], "expected one pattern or `--file FILE`, found 2"),
        (&["show", "--file", &file, "--stage", "ast"], "only a pattern has a syntax tree"),
        (&["run", "a"], "and then an input"),
        (&["equiv", "a"], "expected two sources"),
    ];
    for (arguments, message) in cases {
        assert_contains(&automata(2, arguments), message);
    }
}

#[test]
fn a_blow_up_stops_at_a_stated_limit() {
    const HUGE: &str = "(a|b)*a(a|b){40}";
    let cases: [(&[&str], &str); 6] = [
        (&["show", HUGE], "the DFA is over the limit of 20000 states; `--max-states` raises it"),
        (&["equiv", "a", HUGE, "--max-states", "99"], "over the limit of 99 states"),
        (&["show", "((a{999}){999}){999}", "--stage", "nfa"], "over the size limit"),
        (
            &["show", "(a?){4000}", "--stage", "epsilon-free"],
            "ε-removal is over the limit of 10000000 steps",
        ),
        (&["show", "a{1000}", "--format", "svg"], "over the limit of 1000 nodes; `--format dot`"),
        (
            &["show", "(a?){80}", "--stage", "epsilon-free", "--format", "svg"],
            "limit of 50000 edge bends",
        ),
    ];
    for (arguments, message) in cases {
        assert_contains(&automata(2, arguments), message);
    }
    // A run builds no DFA.
    automata(0, &["run", HUGE, &"a".repeat(41)]);
}
