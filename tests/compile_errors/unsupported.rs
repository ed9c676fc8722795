use regex_aot::dfa;

fn main() {
    dfa!(r"(\w)\1").is_match("");
    dfa!(r"(a)\1", syntax = ere).is_match("");
    dfa!("a(?=b)").is_match("");
    dfa!("(?<!a)b").is_match("");
}
