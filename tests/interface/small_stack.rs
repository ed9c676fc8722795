//! No engine needs stack in proportion to its input, even unoptimised.

use regex_aot::{Regex, dfa};
use std::thread;

const STACK_BYTES: usize = 128 << 10;
const HAYSTACK_BYTES: usize = 1 << 20;

/// Checks that the one match of `regex` in a long haystack runs from `expected_start` to its end.
fn check(regex: &Regex, expected_start: usize) {
    let haystack = "ab".repeat(HAYSTACK_BYTES / 2) + "c";
    let expected = Some(expected_start..haystack.len());
    let search = || {
        assert!(regex.is_match(&haystack));
        assert_eq!(regex.find(&haystack).map(|m| m.range()), expected);
        assert_eq!(regex.find_iter(&haystack).count(), 1);
        assert_eq!(regex.captures(&haystack).map(|groups| groups.get_match().range()), expected);
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, search).unwrap();
    });
}

macro_rules! on_a_small_stack {
    ($pattern:literal from $start:expr, $($engine:ident)*) => {$(
        #[test]
        fn $engine() {
            check(&dfa!($pattern, engine = $engine), $start);
        }
    )*};
}

on_a_small_stack!("(a|b)*c" from 0, auto table code nfa lazy backtrack);
on_a_small_stack!("ababc" from HAYSTACK_BYTES - 4, kmp boyer_moore aho_corasick);

#[test]
fn the_fallback_of_auto() {
    check(&dfa!("([ab]*)a[ab]{41}c"), 0);
}
