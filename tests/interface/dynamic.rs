//! Patterns compiled at run time.

use regex_aot::dynamic::{Builder, Engine, ErrorKind, Regex, RegexSet, Syntax, bytes};
use regex_aot::source::Source;

#[test]
fn each_setter_changes_what_matches() {
    let new = Builder::new;
    for (builder, haystack, expected) in [
        (new("a").case_insensitive(true), "A", "A"),
        (new("^b").multi_line(true), "a\nb", "b"),
        (new(".").dot_matches_new_line(true), "\n", "\n"),
        (new(".+").crlf(true), "a\r\n", "a"),
        (new("a b").ignore_whitespace(true), "a b ab", "ab"),
        (new("a+").swap_greed(true), "aa", "a"),
        (new(r"\w+").unicode(false), "aé", "a"),
        (new("a|ab").full_match(true), "ab", "ab"),
        (new("a|ab").longest(true), "ab", "ab"),
        (new("a.").whole_words(true), "abc ad", "ad"),
        (new("[^a]+").within_lines(true), "b\nc", "b"),
        (new("[^a]+").within_lines(true).line_terminator(0), "b\nc\0d", "b\nc"),
        (new(r"[\d]").syntax(Syntax::Ere), "1d", "d"),
    ] {
        let found = builder.build().unwrap().find(haystack);
        assert_eq!(found.map(|m| m.as_str()), Some(expected), "{builder:?}");
    }
}

#[test]
fn errors_are_values() {
    let kind = |builder: Builder| builder.build().unwrap_err().kind();
    assert_eq!(kind(Builder::new("(a")), ErrorKind::Syntax);
    assert_eq!(kind(Builder::new(r"(a)\1")), ErrorKind::Unsupported);
    assert_eq!(kind(Builder::new("((a{1000}){1000}){1000}")), ErrorKind::TooBig);
    assert_eq!(kind(Builder::new("a+").engine(Engine::Kmp)), ErrorKind::Engine);
    let tight = Builder::new("[ab]*a[ab]{5}").engine(Engine::Table).max_states(8);
    assert_eq!(kind(tight.clone()), ErrorKind::Engine);
    assert!(tight.max_states(None).build().is_ok());
    assert!(Builder::new("a").within_lines(true).line_terminator(0xFF).build().is_err());
    assert_eq!(RegexSet::new(["a", "b)"]).unwrap_err().pattern_index(), Some(1));
}

#[test]
fn only_bytes_may_match_invalid_utf8() {
    assert!(Regex::new(r"(?-u)\xFF").is_err());
    assert!(bytes::Regex::new(r"(?-u)\xFF").unwrap().is_match(b"\xFF"));
    assert!(bytes::RegexSet::new([r"(?-u)\xFF"]).unwrap().is_match(b"\xFF"));
}

#[test]
fn alternatives_are_parsed_apart() {
    let either = Builder::any_of(["(?i)a", "b"]).build().unwrap();
    assert!(either.is_match("A") && !either.is_match("B"));
    assert!(Builder::any_of(["(a", "b)"]).build().is_err());
    assert!(!Builder::any_of([""; 0]).build().unwrap().is_match(""));
    assert!(RegexSet::default().is_empty());
}

#[test]
fn captures_outlive_the_regex() {
    let groups = "(?<x>b)".parse::<Regex>().unwrap().captures("ab").unwrap();
    assert_eq!(&groups["x"], "b");
}

#[test]
fn one_function_takes_either_source() {
    fn count(regex: &regex_aot::Regex<impl Source>) -> usize {
        regex.find_iter("a b c").count()
    }
    assert_eq!(count(&regex_aot::dfa!("[ab]")), 2);
    assert_eq!(count(&Regex::new("[abc]").unwrap()), 3);
}
