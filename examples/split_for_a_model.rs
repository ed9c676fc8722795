//! Splits text as a language model's tokenizer does before it merges bytes.
//!
//! `cargo run --example split_for_a_model -- "We'll see  2025's results."`

use regex_aot::{Regex, dfa};

/// The pattern of tiktoken's `r50k_base`.
static PIECE: Regex = dfa!(
    r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s",
    syntax = fancy
);

fn main() {
    let text = std::env::args().nth(1);
    let text = text.as_deref().unwrap_or("We'll see  2025's results.\n");
    println!("{:?}", Vec::from_iter(PIECE.find_iter(text).map(|piece| piece.as_str())));
}
