//! Which rule wins, what a variant holds, and what an error tells.

use regex_aot::lexer::Position;
use regex_aot::{LexError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = "[ \n]+")]
enum Token<'a> {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Number(u8),
    #[token("+")]
    #[token("(+)")]
    Plus,
    #[expect(dead_code, reason = "a variant needs no rule")]
    End,
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_variant() {
    let tokens: Result<Vec<_>, _> = Token::lexer("if iffy i 42+(+)").collect();
    let expected = [
        Token::If,
        Token::Name("iffy"),
        Token::Name("i"),
        Token::Number(42),
        Token::Plus,
        Token::Plus,
    ];
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn lexing_goes_on_after_both_kinds_of_error() {
    let items = Token::lexer("a é€ 300 (+ 7").spanned();
    let items = items.map(|(item, span)| {
        assert!(item.as_ref().err().is_none_or(|error| error.span() == span));
        (item.map_err(|error| error.is_no_match()), span)
    });
    let expected = [
        (Ok(Token::Name("a")), 0..1),
        (Err(true), 2..4),
        (Err(true), 4..7),
        (Err(false), 8..11),
        (Err(true), 12..13),
        (Ok(Token::Plus), 13..14),
        (Ok(Token::Number(7)), 15..16),
    ];
    assert_eq!(Vec::from_iter(items), expected);
    let messages = Token::lexer("? 300").map(|item| item.unwrap_err().to_string());
    assert_eq!(
        Vec::from_iter(messages),
        ["unexpected character at byte 0", "invalid value at byte 2"]
    );
}

#[test]
fn the_current_token_is_empty_before_the_first_and_after_the_last() {
    let mut tokens = Token::lexer(" ab ");
    assert_eq!((tokens.span(), tokens.remainder()), (0..0, " ab "));
    tokens.next();
    assert_eq!((tokens.span(), tokens.slice(), tokens.remainder()), (1..3, "ab", " "));
    for _ in 0..2 {
        assert_eq!((tokens.next(), tokens.span(), tokens.slice()), (None, 4..4, ""));
    }
    assert_eq!(Token::lexer("").next(), None);
}

#[test]
fn columns_count_characters() {
    let text = "a\n\n éb\r\n?";
    let (mut tokens, mut places) = (Token::lexer(text), Vec::new());
    while let Some(item) = tokens.next() {
        assert!(item.is_ok() || item.unwrap_err().position(text) == tokens.position());
        places.push(tokens.position().to_string());
    }
    assert_eq!(places, ["1:1", "3:2", "3:3", "3:4", "4:1"]);
    assert_eq!(tokens.position(), Position { line: 4, column: 2 });
}

regex_aot::pattern!(DIGITS = "[0-9]+");

#[test]
fn a_rule_keeps_its_own_options() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(case_insensitive, skip = r"\s+", skip(r"-- .*  # a comment", ignore_whitespace))]
    enum Sql {
        #[token("select")]
        Select,
        #[token("x y", case_insensitive = false, ignore_whitespace)]
        Exact,
        #[regex("^#", multi_line)]
        Directive,
        #[regex(format!(r"{DIGITS}\b"))]
        Number(u32),
        #[regex(r"\w+", unicode = false)]
        Word,
        #[token("\n")]
        Line,
    }
    let tokens = Sql::lexer("SeLeCt x y X Y -- no\n# # 12 12a é").map(Result::ok);
    use Sql::*;
    let expected = [Select, Exact, Word, Word, Line, Directive].map(Some);
    let rest = [None, Some(Number(12)), Some(Word), None];
    assert_eq!(Vec::from_iter(tokens), Vec::from_iter(expected.into_iter().chain(rest)));
}

#[test]
fn variants_may_have_the_names_that_the_derive_uses() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Awkward {
        #[token("e")]
        Error,
        #[token("x")]
        Extras,
        #[token("n")]
        None,
        #[regex("[0-9]")]
        Some(String),
    }
    let tokens: Result<Vec<_>, LexError> = Awkward::lexer("exn1").collect();
    assert_eq!(
        tokens.unwrap(),
        [Awkward::Error, Awkward::Extras, Awkward::None, Awkward::Some("1".into())]
    );
}
