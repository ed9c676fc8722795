//! The pattern that `docs/walkthrough.md` follows. Prints its first match in each argument.
//!
//! `cargo run --example walkthrough -- xxabbacxx`

use regex_aot::{Regex, dfa};

static PATTERN: Regex = dfa!("(a|b)*c");

fn main() {
    for argument in std::env::args().skip(1) {
        match PATTERN.find(&argument) {
            Some(found) => println!("{argument}: {} at {:?}", found.as_str(), found.range()),
            None => println!("{argument}: no match"),
        }
    }
}
