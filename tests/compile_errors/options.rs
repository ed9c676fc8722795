use regex_aot::dfa;

fn main() {
    dfa!("a", case_insensitve).is_match("");
    dfa!("a", engine = tabel).is_match("");
    dfa!("a", engine).is_match("");
    dfa!("a", longest, longest = false).is_match("");
    dfa!("a", unicode = 0).is_match("");
    dfa!("a", max_states = -1).is_match("");
    dfa!("a", "i").is_match("");
    dfa!("a", crlf =).is_match("");
    dfa!("a",, crlf).is_match("");
}
