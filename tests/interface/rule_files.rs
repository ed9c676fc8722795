//! Sets with one pattern on each line of a text.

use regex_aot::dynamic::Builder;
use regex_aot::{bytes, dfa_set, pattern};

const RULES: [&str; 3] = ["AKIA[0-9A-Z]{4}", r" ghp_\w+", "#[0-9]+"];

#[test]
fn a_mark_line_ends_and_empty_lines_are_no_part_of_the_rules() {
    let set = dfa_set!(lines(include_str!("data/rules.txt")), case_insensitive);
    assert_eq!(set.patterns(), RULES);
    assert!(set.matches("akia0000 #1").iter().eq([0, 2]));
    assert_eq!(bytes::dfa_set!(lines(include_str!("data/rules.txt"))).patterns(), RULES);
    assert!(dfa_set!(lines("\n\r\n")).is_empty());
}

#[test]
fn lines_mix_with_other_patterns() {
    pattern!(MORE = "b\nc\n");
    let set = dfa_set!(["a", lines(MORE), lines(concat!("d\n", "e")), "f"]);
    assert_eq!(set.patterns(), ["a", "b", "c", "d", "e", "f"]);
}

#[test]
fn at_run_time_too() {
    let set = Builder::lines(include_str!("data/rules.txt")).build_set().unwrap();
    assert_eq!(set.patterns(), RULES);

    let error = Builder::lines("a\r\n\r\nb(\r\n").build_bytes_set().unwrap_err();
    assert_eq!((error.pattern_index(), error.line()), (Some(1), Some(3)));
    assert_eq!(error.to_string(), "unclosed group\n    b(\n     ^\non line 3");
}
