use regex_aot::{bytes, dfa, dfa_set};

const PATTERN: &str = "a";

fn main() {
    dfa!(PATTERN).is_match(PATTERN);
    dfa!(concat!("^", PATTERN)).is_match("");
    dfa!(format!("a")).is_match("");
    dfa!('a').is_match("");
    bytes::dfa!(b"a").is_match(b"");
    dfa!().is_match("");
    dfa!(["a", "b"]).is_match("");
    dfa_set!("a", "b").is_match("");
    dfa!(env!("REGEX_AOT_NEVER_SET")).is_match("");
    dfa!(env!("REGEX_AOT_NEVER_SET", "set it to a pattern")).is_match("");
    dfa!(include_str!()).is_match("");
    dfa!("a" longest).is_match("");
    dfa!("\d+").is_match("");
}
