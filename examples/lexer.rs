//! A lexer: a set with `longest`, where the earlier pattern wins a tie.
//!
//! `cargo run --example lexer -- 'let letter = 3.5 <= x'`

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

fn main() {
    let source = std::env::args().nth(1);
    let source = source.as_deref().unwrap_or(r#"let letter = "a\"b"; // why?"#);
    for token in LEXER.find_iter(source) {
        match KINDS[token.pattern()] {
            Kind::Space => {}
            kind => println!("{:>3} {kind:?} {}", token.start(), token.as_str()),
        }
    }
}
