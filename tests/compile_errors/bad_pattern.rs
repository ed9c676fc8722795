use regex_aot::{ConstRegex, Regex, RegexSet, bytes, const_dfa, dfa, dfa_set};

static UNCLOSED: Regex = dfa!(r"\d+(\.\d+");
static IN_A_SET: RegexSet = dfa_set!(["a", "[z-a]", "c"]);
const IN_CONST: ConstRegex = const_dfa!("*a");
const _: () = assert!(IN_CONST.is_match("a"));

macro_rules! wrapper {
    ($pattern:expr) => {
        dfa!($pattern)
    };
}

fn main() {
    let _: bool = UNCLOSED.is_match("") && IN_A_SET.is_match("");
    let _: bool = bytes::dfa!(concat!("a", "{2,1}")).is_match(b"");
    let _: bool = wrapper!(r"\p{Klingon}").is_match("");
    let _: bool = dfa!(r"\xFF", unicode = false).is_match("");
    let _: bool = dfa!("[[:letter:]]", syntax = ere).is_match("");
}
