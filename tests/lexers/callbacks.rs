//! Callbacks, taking more input, and changing lexer.

use regex_aot::lexer::{Filter, Skip, Tokens};
use regex_aot::{LexError, Lexer};
use std::collections::BTreeMap;
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
enum Fault {
    Lexical(bool),
    Overflow,
}

impl From<LexError> for Fault {
    fn from(error: LexError) -> Fault {
        Fault::Lexical(error.is_no_match())
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Fault {
        Fault::Overflow
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +", error = Fault, extras = BTreeMap<char, usize>)]
enum Token<'a> {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Length(usize),
    #[regex("x[0-9A-F]+", |lex| u8::from_str_radix(&lex.slice()[1..], 16))]
    Hex(u8),
    #[regex("'.", callback = |lex| lex.slice()[1..].chars().find(char::is_ascii))]
    Char(char),
    #[regex("[0-9]", |lex| if lex.slice() == "0" { Filter::Skip } else { Filter::Emit(lex.slice()) })]
    Digit(&'a str),
    #[regex("!+", |lex: &mut Tokens<'a, Token<'a>>| lex.slice().len() == 1)]
    Bang,
    #[token("\n", |lex| { *lex.extras.entry('\n').or_default() += 1; Skip })]
    Line,
    #[regex("#.*", skip)]
    Remark,
    #[token("/*", nested_comment)]
    Comment,
}

fn nested_comment<'a>(lex: &mut Tokens<'a, Token<'a>>) -> bool {
    let (rest, mut depth, mut at) = (lex.remainder().as_bytes(), 1, 0);
    while depth > 0 && at < rest.len() {
        match rest[at..].first_chunk() {
            Some(b"/*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*/") => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    lex.bump(at);
    depth == 0
}

#[test]
fn a_callback_makes_the_value_refuses_the_token_or_skips_it() {
    let mut tokens = Token::lexer("abc x1F x100 'a 'é 0 1\n! !! # gone\n?");
    let expected = [
        Ok(Token::Length(3)),
        Ok(Token::Hex(31)),
        Err(Fault::Overflow),
        Ok(Token::Char('a')),
        Err(Fault::Lexical(false)),
        Ok(Token::Digit("1")),
        Ok(Token::Bang),
        Err(Fault::Lexical(false)),
        Err(Fault::Lexical(true)),
    ];
    assert_eq!(Vec::from_iter(&mut tokens), expected);
    assert_eq!(tokens.extras[&'\n'], 2);
}

#[test]
fn a_callback_takes_more_input() {
    let expected = [
        (Ok(Token::Comment), 0..13),
        (Ok(Token::Length(1)), 14..15),
        (Err(Fault::Lexical(false)), 16..20),
    ];
    assert_eq!(Vec::from_iter(Token::lexer("/* /* ? */ */ a /* b").spanned()), expected);
}

#[test]
#[should_panic(expected = "`bump(1)` would end inside a character or after the text")]
fn half_a_character_cannot_be_taken() {
    Token::lexer("é").bump(1);
}

#[test]
fn extras_need_no_default() {
    struct Base(u32);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Base)]
    enum Number {
        #[regex("[0-9]+", |lex| u32::from_str_radix(lex.slice(), lex.extras.0).ok())]
        Value(u32),
    }
    assert_eq!(Tokens::with_extras("17", Base(8)).next(), Some(Ok(Number::Value(15))));
}

#[test]
fn another_lexer_goes_on_from_the_current_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Outer {
        #[regex("[a-z]+")]
        Name,
        #[token("\"")]
        Quote,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Inner<'a> {
        #[regex("[^\"]+")]
        Text(&'a str),
        #[token("\"")]
        Quote,
    }
    let mut outer = Outer::lexer("say\n\" a b\" end");
    assert_eq!([outer.next(), outer.next()], [Some(Ok(Outer::Name)), Some(Ok(Outer::Quote))]);
    let mut inner = outer.clone().morph::<Inner>();
    assert_eq!(
        [inner.next(), inner.next()],
        [Some(Ok(Inner::Text(" a b"))), Some(Ok(Inner::Quote))]
    );
    let mut after = inner.morph::<Outer>();
    assert_eq!((after.next(), after.slice()), (Some(Ok(Outer::Name)), "end"));
    assert_eq!(after.position().to_string(), "2:8");
    assert_eq!((outer.next(), outer.slice()), (Some(Ok(Outer::Name)), "a"));
}
