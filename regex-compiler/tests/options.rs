//! Options by name and value.

use regex_aot_compiler::options::{Engine, Goal, Options, Syntax};

fn error(text: &str) -> (usize, bool, String) {
    let error = text.parse::<Options>().unwrap_err();
    (error.index, error.in_value, error.to_string())
}

#[test]
fn every_name_sets_its_own_field() {
    let all = "case_insensitive, multi_line, dot_matches_new_line, crlf, ignore_whitespace, \
        swap_greed, unicode = false, full_match, longest = true, whole_words, within_lines, \
        line_terminator = 0, syntax = ere, engine=boyer_moore, prefilter = false, max_states = 7,";
    let expected = Options {
        case_insensitive: true,
        multi_line: true,
        dot_matches_new_line: true,
        crlf: true,
        ignore_whitespace: true,
        swap_greed: true,
        unicode: false,
        full_match: true,
        longest: true,
        whole_words: true,
        within_lines: true,
        line_terminator: 0,
        syntax: Syntax::Ere,
        engine: Engine::BoyerMoore,
        prefilter: false,
        max_states: Some(7),
        text: true,
        heap: true,
        goal: Goal::Speed,
        vectors: true,
    };
    assert_eq!(all.parse(), Ok(expected));
    assert_eq!(" ".parse(), Ok(Options::default()));
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    for name in ["multiline", "text", "heap"] {
        let (index, in_value, message) = error(&format!("crlf, {name}"));
        assert_eq!((index, in_value), (1, false));
        assert!(message.starts_with(&format!("unknown option `{name}`")));
        assert!(Options::names().all(|known| message.contains(known)));
    }
}

#[test]
fn repeated_options_and_bad_values_are_errors() {
    for (text, index, in_value, message) in [
        ("crlf, longest, crlf", 2, false, "option `crlf` is given twice"),
        ("crlf = 1", 0, true, "option `crlf` takes `true` or `false`, not `1`"),
        ("syntax", 0, false, "option `syntax` needs a value: `rust`, `ere` or `fancy`"),
        (
            "max_states = 0",
            0,
            true,
            "option `max_states` takes a number of states, from 1, not `0`",
        ),
    ] {
        assert_eq!(error(text), (index, in_value, message.to_owned()));
    }
    assert!(error("line_terminator = 128").2.contains("ASCII"));
}

#[test]
fn engines_and_dialects_print_as_they_are_read() {
    for word in "auto table code nfa lazy backtrack kmp boyer_moore aho_corasick".split(' ') {
        assert_eq!(word.parse::<Engine>().unwrap().to_string(), word);
    }
    assert_eq!(Syntax::Ere.to_string().parse(), Ok(Syntax::Ere));
    let unknown = "pcre".parse::<Syntax>().unwrap_err();
    assert_eq!(unknown.to_string(), "expected `rust`, `ere` or `fancy`, not `pcre`");
}
