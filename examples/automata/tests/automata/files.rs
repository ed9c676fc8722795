//! The JSON format, which is promised for ever.

use crate::support::{assert_contains, automata, fixture, scratch};

/// Each file in `fixtures/v1`, and its language. Add to these, but never change or remove one.
const VERSION_1: [(&str, &str); 6] = [
    ("textbook.json", "a|a*b"),
    ("classes.json", r"(\pL|_\w)\w*|[0-9]+(\.[0-9]+)*"),
    ("awkward.json", r#""|<ε*(\\|😀\^)"#),
    ("written-ast.json", "(?<word>[a-z]+)(,|;)?"),
    ("written-nfa.json", r"(?m)\A(\b\w+\b|^\s|\B-$)*\z"),
    ("written-minimal.json", r"\d+\w\b.?"),
];

#[test]
fn files_of_version_1_keep_their_language() {
    for (name, pattern) in VERSION_1 {
        automata(0, &["equiv", "--file", &fixture(name), pattern]);
    }
    assert_eq!(std::fs::read_dir(fixture("")).unwrap().count(), VERSION_1.len());
}

#[test]
fn a_later_version_is_refused_whatever_else_it_holds() {
    let file = scratch("later.json", r#"{"nodes": 7, "states": {}, "version": 2}"#);
    assert_contains(
        &automata(2, &["show", "--file", &file]),
        "later.json:1:39: the file is in version 2 of the format",
    );
}

#[test]
fn what_show_writes_reads_back_at_every_stage() {
    let awkward = format!("--file={}", fixture("awkward.json"));
    for source in [r"(?m)(^a\b.|\n)*$", r#"["\\<]\x08ε\.\^"#, "", "[a&&b]", &awkward] {
        for stage in ["ast", "nfa", "epsilon-free", "dfa", "minimal"]
            .iter()
            .skip(usize::from(source == awkward))
        {
            let written =
                automata(0, &["show", source, "--stage", stage, "--format", "json", "--complete"]);
            automata(0, &["equiv", source, "--file", &scratch("written.json", written)]);
        }
    }
}

#[test]
fn the_deepest_tree_reads_back() {
    let pattern = format!("{}a{}", "(".repeat(240), ")".repeat(240));
    let written = automata(0, &["show", &pattern, "--stage", "ast", "--format", "json"]);
    automata(0, &["equiv", "a", "--file", &scratch("deep.json", written)]);
}

#[test]
fn two_spellings_of_a_symbol_are_written_as_one() {
    let text = r#"{"states": ["p", "q"], "alphabet": ["a", "[a]"], "start": "p", "accept": ["q"],
                   "transitions": {"p": {"a": ["p"], "[a]": ["q"]}}}"#;
    let written = automata(
        0,
        &["show", "--file", &scratch("twice.json", text), "--stage", "nfa", "--format", "json"],
    );
    assert_contains(&written, r#""p": {"a": ["p", "q"]}"#);
    assert_contains(&written, r#""alphabet": ["a"]"#);
}

/// `text` as editors and shells save it.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for (mark, line_end) in [("", "\r\n"), ("", "\r"), ("\u{FEFF}", "\n"), ("\u{FEFF}", "\r\n")] {
        let text = format!("{mark}{}", text.replace('\n', line_end));
        files.extend(
            [u16::to_le_bytes, u16::to_be_bytes]
                .map(|order| text.encode_utf16().flat_map(order).collect()),
        );
        files.push(text.into_bytes());
    }
    files
}

#[test]
fn encodings_and_line_ends_change_neither_results_nor_places() {
    let good = std::fs::read_to_string(fixture("awkward.json")).unwrap();
    let bad = good.replace(r#""[ε]": ["状態"]"#, r#""[ε]": ["状"]"#);
    for (text, status, part) in [(good, 0, "状態"), (bad, 2, "encoded.json:7:37: ")] {
        let show = |bytes: &[u8]| {
            automata(status, &["show", "--stage", "nfa", "--file", &scratch("encoded.json", bytes)])
        };
        let clean = show(text.as_bytes());
        assert_contains(&clean, part);
        encodings(&text).iter().for_each(|bytes| assert_eq!(show(bytes), clean));
    }
}
