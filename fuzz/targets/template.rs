//! Any replacement template expands as it does in `regex`.

#![no_main]

use std::sync::LazyLock;

/// Defines the same regex for both crates, in text and in bytes.
macro_rules! regexes {
    ($pattern:literal) => {
        static TEXT: regex_aot::Regex = regex_aot::dfa!($pattern);
        static BYTES: regex_aot::bytes::Regex = regex_aot::bytes::dfa!($pattern);
        static THEIR_TEXT: LazyLock<regex::Regex> = LazyLock::new(|| $pattern.parse().unwrap());
        static THEIR_BYTES: LazyLock<regex::bytes::Regex> =
            LazyLock::new(|| $pattern.parse().unwrap());
    };
}

regexes!(r"(?<key>\w)(?<é>=)?(?<a.b[0]>\d)?()()()()()()(?<_>;)?");

const HAYSTACK: &str = "я=1; b";

libfuzzer_sys::fuzz_target!(|template: &[u8]| {
    let haystack = HAYSTACK.as_bytes();
    assert_eq!(BYTES.replace_all(haystack, template), THEIR_BYTES.replace_all(haystack, template));
    if let Ok(template) = str::from_utf8(template) {
        assert_eq!(
            TEXT.replace_all(HAYSTACK, template),
            THEIR_TEXT.replace_all(HAYSTACK, template)
        );
    }
});
