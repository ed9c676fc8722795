//! A lexer written as a set under `longest`.

use regex_aot::{RegexSet, dfa_set};

/// Keeps each kind of token beside its pattern.
macro_rules! tokens {
    ($($kind:ident = $pattern:literal,)*) => {
        #[derive(Clone, Copy, Debug)]
        enum Kind { $($kind),* }
        static KINDS: &[Kind] = &[$(Kind::$kind),*];
        static LEXER: RegexSet = dfa_set!([$($pattern),*], longest);
    };
}

tokens! {
    Space = r"\s+|//.*",
    Keyword = "let|if|else",
    Name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    Number = r"[0-9]+(\.[0-9]+)?",
    Text = r#""([^"\\]|\\.)*""#,
    Operator = "[-+*/(){};]|[<>=!]=?",
    // Last and shortest, so it takes only what nothing else does.
    Unknown = "(?s).",
}

#[test]
fn a_set_is_a_lexer() {
    let mut lines = Vec::new();
    for token in LEXER.find_iter(r#"let letter = "a\"b"; // why?"#) {
        match KINDS[token.pattern()] {
            Kind::Space => {}
            kind => lines.push(format!("{} {kind:?} {}", token.start(), token.as_str())),
        }
    }
    let expected =
        ["0 Keyword let", "4 Name letter", "11 Operator =", r#"13 Text "a\"b""#, "19 Operator ;"];
    assert_eq!(lines, expected);
}
