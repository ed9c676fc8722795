//! Which rules of a set can never win, and which win in their place.

use regex_aot_compiler::lexer::hidden_rules;

/// Each hidden rule, followed by its winners.
fn hidden(patterns: &[&str], options: &str) -> Vec<Vec<usize>> {
    let hidden = hidden_rules(patterns, &options.parse().unwrap()).unwrap().unwrap();
    hidden.into_iter().map(|hidden| [vec![hidden.rule], hidden.winners.unwrap()].concat()).collect()
}

#[test]
fn under_longest_a_rule_needs_a_text_of_its_own() {
    assert_eq!(hidden(&["[a-z]+", "if"], "longest"), [[1, 0]]);
    assert_eq!(hidden(&["a", "x", "b", "[ab]"], "longest"), [[3, 0, 2]]);
    assert_eq!(hidden(&[r"\w+", "é", "-", r"\d"], "longest"), [[1, 0], [3, 0]]);
    assert!(hidden(&["if", "[a-z]+"], "longest").is_empty());
    assert!(hidden(&["a", "ab"], "longest").is_empty());
}

#[test]
fn otherwise_an_earlier_rule_hides_what_it_begins() {
    assert_eq!(hidden(&["a", "ab"], ""), [[1, 0]]);
    assert!(hidden(&["ab", "a"], "").is_empty());
}

#[test]
fn assertions_count() {
    assert!(hidden(&[r"if\b", "if"], "longest").is_empty());
    assert!(hidden(&["^a", "a"], "longest").is_empty());
    assert_eq!(hidden(&[r"a\B", r"a\w"], "longest, unicode = false"), [[0, 1]]);
    assert_eq!(hidden(&["a", r"b\bc"], "longest"), [[1]]);
}

#[test]
fn nothing_is_claimed_over_budget() {
    let options = "longest, max_states = 100".parse().unwrap();
    assert_eq!(hidden_rules(&["[ab]*a[ab]{20}", "c", "c"], &options), Ok(None));
}
