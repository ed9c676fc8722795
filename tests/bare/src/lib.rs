//! A pattern for each family of plans. All must build with and without `alloc`, without atomics,
//! and with 16-bit pointers.

#![no_std]

use regex_aot::{Regex, RegexSet, dfa, dfa_set};

/// Single patterns.
pub static PATTERNS: [Regex; 9] = [
    dfa!("^[0-9]{4}-[0-9]{2}-[0-9]{2}$"),
    dfa!("(?i)timeout"),
    dfa!("GET|PUT|POST|DELETE"),
    dfa!(r"\w+"),
    dfa!(r"(\w+)=(\d+)"),
    dfa!("x.*y|x"),
    dfa!("(?<=id=)[0-9]+(?![a-z]{1,4}!)"),
    // Their DFAs are over the budget.
    dfa!("ERROR.{0,20}timeout"),
    dfa!("([ab]*)a([ab]{40})"),
];

/// A set.
pub static TOKENS: RegexSet = dfa_set!(["if", "[a-z]+", "[0-9]+"], longest);

/// Its table alone has more bytes than an object may with 16-bit pointers.
#[cfg(feature = "too-large")]
pub static TOO_LARGE: Regex = dfa!("[ab]*a[ab]{12}", engine = table, max_states = 30000);

/// Uses the methods that are inlined into the caller.
pub fn count(text: &str) -> usize {
    let of_one = |regex: &Regex| {
        usize::from(regex.is_match(text))
            + regex.find_iter(text).count()
            + regex.captures_iter(text).count()
    };
    PATTERNS.iter().map(of_one).sum::<usize>() + TOKENS.find_iter(text).count()
}
