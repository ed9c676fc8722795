//! `explain` and `expand` on files of rules.

use crate::support::{assert_contains, automata, scratch};

const RULES: &str = "ghp_\\w{36}\r\n\r\n[a-z0-9]{32}\r\n(?i)password=(\\S+)\r\n";

#[test]
fn explain_names_the_rules_that_have_no_literal() {
    let plan = automata(0, &["explain", "--set", &scratch("explained.rules", RULES)]);
    assert_contains(&plan, "weak rules:  no usable literal in 1\n");
    assert_contains(&plan, "rule 1  line 3  [a-z0-9]{32}\n");
}

#[test]
fn options_may_follow_the_file() {
    let code =
        automata(0, &["expand", "--set", &scratch("expanded.rules", RULES), "longest", "--bytes"]);
    assert_contains(&code, "const REGEX: regex_aot::bytes::RegexSet");
    assert_contains(&code, "longest: true");
}

#[test]
fn a_bad_rule_is_named_by_its_line() {
    let error = automata(2, &["explain", "--set", &scratch("bad.rules", "a\n\nb(c\n")]);
    assert_contains(&error, "line 3");
    assert_contains(&error, "b(c\n     ^");
}

#[test]
fn explain_names_hidden_rules_and_what_hides_them() {
    let rules = scratch("hidden.rules", "[a-z]+\n\nif\n[0-9]+\n");
    let plan = automata(0, &["explain", "--set", &rules, "longest"]);
    assert_contains(
        &plan,
        "1 rule that `find` can never give:\n  rule 1  line 3  if  hidden by rule 0\n",
    );
}
