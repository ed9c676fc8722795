//! A JSON tokenizer.
//!
//! `cargo run --example lexer -- '{"size": [1, 2.5e3], "ok": tru}'`

use regex_aot::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Token<'a> {
    #[regex(r"[\[{]")]
    Open(char),
    #[regex(r"[\]}]")]
    Close(char),
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[regex("true|false")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(f64),
    /// Without its quotes, and with its escapes as they were written.
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lex| unquote(lex.slice()))]
    Text(&'a str),
}

fn unquote(text: &str) -> &str {
    &text[1..text.len() - 1]
}

fn main() {
    let source = std::env::args().nth(1);
    let source = source.as_deref().unwrap_or("{\n  \"size\": [1, 2.5e3],\n  \"ok\": true?\n}");
    let mut tokens = Token::lexer(source);
    while let Some(token) = tokens.next() {
        match token {
            Ok(token) => println!("{} {token:?}", tokens.position()),
            Err(_) => println!("{} unexpected `{}`", tokens.position(), tokens.slice()),
        }
    }
}
