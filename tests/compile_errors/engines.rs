use regex_aot::{const_dfa, dfa};

fn main() {
    dfa!("[ab]*a[ab]{40}", engine = table).is_match("");
    dfa!("[ab]*a[ab]{40}", engine = code).is_match("");
    dfa!("[ab]*a[ab]{4}", engine = table, max_states = 8).is_match("");
    const_dfa!("[ab]*a[ab]{2000}").is_match("");
    dfa!("a+", engine = kmp).is_match("");
    dfa!(r"\bword", engine = boyer_moore).is_match("");
    dfa!("one|tw.", engine = aho_corasick).is_match("");
}
