//! Runs the patterns. It needs no other crate, so the oldest compiler can build it too.

use regex_aot_bare::{PATTERNS, TOKENS};

const TEXT: &str = "GET /x id=42 Timeout ERROR: timeout y";

#[test]
fn every_family_finds_its_matches() {
    let counts = PATTERNS.each_ref().map(|regex| regex.captures_iter(TEXT).count());
    assert_eq!(counts, [0, 2, 1, 8, 1, 1, 1, 1, 0]);
    assert!(TOKENS.find_iter(TEXT).map(|token| token.pattern()).eq([1, 1, 2, 1, 1, 1]));
}
