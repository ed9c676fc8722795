//! Patterns that are too large get an error that names the limit, and quickly.

use regex_aot::dynamic::{Builder, Engine, Error, ErrorKind, Regex, RegexSet};
use regex_aot_compiler::limits;
use std::thread;

fn assert_names_limit(error: Error, limit: impl ToString) {
    assert_eq!(error.kind(), ErrorKind::TooBig, "{error}");
    let message = error.to_string();
    assert!(message.replace(',', "").contains(&limit.to_string()), "{message}");
    assert!(message.len() < 1000, "a message of {} bytes", message.len());
}

#[test]
fn expanded_size() {
    for pattern in [
        "((a{1000}){1000}){1000}",
        "a{4294967295}",
        "(?:a{65536}){65536}",
        "(?:a|bc){0,4294967295}",
    ] {
        assert_names_limit(Regex::new(pattern).unwrap_err(), limits::NFA_STATES);
        assert_names_limit(RegexSet::new(["a", pattern]).unwrap_err(), limits::NFA_STATES);
    }
}

#[test]
fn nesting() {
    for (open, close) in [("(", ")"), ("(?:", ")*"), ("[", "]"), ("", "?")] {
        let pattern = format!("{}a{}", open.repeat(50_000), close.repeat(50_000));
        assert_names_limit(Regex::new(&pattern).unwrap_err(), limits::NESTING);
    }
}

#[test]
fn the_deepest_nesting_fits_a_default_stack() {
    let depth = limits::NESTING as usize - 1;
    let pattern = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let groups = thread::spawn(move || {
        Regex::new(&pattern).unwrap().captures("a").unwrap().iter().flatten().count()
    });
    assert_eq!(groups.join().unwrap(), depth + 1);
}

#[test]
fn pattern_length() {
    let pattern = "a".repeat(limits::PATTERN_BYTES + 1);
    assert_names_limit(Regex::new(&pattern).unwrap_err(), limits::PATTERN_BYTES);
}

#[test]
fn set_size() {
    let patterns = vec!["a"; limits::SET_PATTERNS + 1];
    assert_names_limit(RegexSet::new(patterns).unwrap_err(), limits::SET_PATTERNS);
}

#[test]
fn a_forced_dfa_over_budget_says_how_to_go_on() {
    for engine in [Engine::Table, Engine::Code] {
        let error =
            Builder::new("[ab]*a[ab]{40}").engine(engine).max_states(321).build().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Engine);
        for advice in ["321", "max_states", "auto"] {
            assert!(error.to_string().contains(advice), "{error}");
        }
    }
}

#[test]
fn a_literal_engine_refuses_other_patterns() {
    for engine in [Engine::Kmp, Engine::BoyerMoore, Engine::AhoCorasick] {
        let error = Builder::new("ab+").engine(engine).build().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Engine);
        assert!(error.to_string().contains("literal"), "{error}");
    }
}

#[test]
fn classes_that_cut_each_other_to_pieces() {
    let pattern = String::from_iter(('\u{4E00}'..).take(4000).map(|c| format!("[^{c}]")));
    assert_names_limit(Regex::new(&pattern).unwrap_err(), limits::CLASS_INTERVALS);
}

#[test]
fn named_classes() {
    let pattern = r"\w".repeat(limits::NAMED_CLASSES + 1);
    assert_names_limit(Regex::new(&pattern).unwrap_err(), limits::NAMED_CLASSES);
}
