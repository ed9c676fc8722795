use regex_aot::dfa;

fn main() {
    dfa!("((a{1000}){1000}){1000}").is_match("");
    dfa!("a{4294967295}").is_match("");
    dfa!(include_str!("300_nested_groups.re")).is_match("");
}
