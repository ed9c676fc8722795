use regex_aot::{const_dfa, dfa};

fn main() {
    dfa!(r"(\w)\1").is_match("");
    dfa!(r"(a+)\1", syntax = ere).is_match("");
    dfa!(r"(\w)\1", syntax = fancy).is_match("");
    dfa!(r"(a)?(?(1)b|c)", syntax = fancy).is_match("");
    dfa!("(?<=(?>a+))b").is_match("");
    dfa!("a(?=b").is_match("");
    const_dfa!("a(?=bc)", engine = table).is_match("");
}
