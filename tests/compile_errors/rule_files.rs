use regex_aot::{dfa, dfa_set};

fn main() {
    dfa_set!(lines(include_str!("rules.txt"))).is_match("");
    dfa_set!(["a", lines("b\n\n*c")]).is_match("");
    dfa_set!(lines("a", "b")).is_match("");
    dfa!(lines("a")).is_match("");
}
