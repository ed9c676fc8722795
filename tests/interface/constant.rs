//! Matching while the tests compile.

use regex_aot::{ConstRegex, Match, bytes, const_dfa};

const WORD: ConstRegex = const_dfa!(r"\b\w+\b");
static DIGITS: bytes::ConstRegex = bytes::const_dfa!(r"[0-9]+\xFF", unicode = false);

#[test]
fn answers_are_constants() {
    const ANSWERS: [bool; 3] = [
        WORD.is_match("— да —"),
        WORD.is_match("— —"),
        const_dfa!("a|ab", full_match, case_insensitive).is_match("AB"),
    ];
    const TEXT: &str = WORD.find("— да —").unwrap().as_str();
    const BYTES: &[u8] = DIGITS.find(b"1 23\xFF").unwrap().as_bytes();
    const NONE: Option<Match> = WORD.find("");
    assert_eq!((ANSWERS, TEXT, BYTES, NONE), ([true, false, true], "да", &b"23\xFF"[..], None));
}

#[test]
fn run_time_answers_are_those_of_regex() {
    macro_rules! check {
        ($($pattern:literal),*) => {$(
            let theirs = regex::Regex::new($pattern).unwrap();
            for haystack in ["", "ab", "é abb\nb", "xaab"] {
                let ours = const_dfa!($pattern).find(haystack).map(|m| m.range());
                assert_eq!(ours, theirs.find(haystack).map(|m| m.range()), "{theirs} on {haystack:?}");
            }
        )*};
    }
    check!("", "a|ab", "a+?b*", "(?m)^b$", r"\B", "[^a]+");
}
