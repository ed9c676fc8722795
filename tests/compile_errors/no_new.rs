use regex_aot::{Regex, RegexSet, bytes};
use std::sync::LazyLock;

static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new("a").unwrap());

fn main() -> Result<(), Box<dyn std::error::Error>> {
    WORD.is_match("");
    bytes::Regex::new(&format!("a"))?.is_match(b"");
    RegexSet::new(["a", "b"]).expect("valid").is_match("");
    Ok(())
}
