//! Tells what kind of value each argument is.
//!
//! `cargo run --example validate -- 2024-02-29 zoë@example.org 10.0.0.256`

use regex_aot::{Regex, const_dfa, dfa};

static KINDS: [(&str, Regex); 3] = [
    ("a date", dfa!("[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", full_match)),
    ("an e-mail address", dfa!(r"[\w.+-]+@[\w-]+(\.[\w-]+)+", full_match)),
    ("a UUID", dfa!("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", full_match, case_insensitive)),
];

const SAMPLE: &str = "2024-02-29";

// A typing mistake in the constant would stop the build.
const _: () = assert!(const_dfa!(r"\d{4}-\d\d-\d\d", full_match).is_match(SAMPLE));

fn main() {
    let mut values: Vec<String> = std::env::args().skip(1).collect();
    if values.is_empty() {
        values.push(SAMPLE.to_owned());
    }
    for value in values {
        match KINDS.iter().find(|(_, regex)| regex.is_match(&value)) {
            Some((kind, _)) => println!("{value} is {kind}"),
            None => println!("{value} is not recognised"),
        }
    }
}
