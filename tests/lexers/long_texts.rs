//! A lexer reads ahead in long texts. What it yields must not show that, whatever its user does.

use regex::Regex;
use regex_aot::Lexer;
use std::ops::Range;

macro_rules! lexer {
    ($name:ident, $rules:ident, $skip:literal, $($variant:ident $pattern:literal),*) => {
        #[derive(Lexer, Clone, Copy)]
        // An unoptimised build reads ahead only with a table.
        #[lexer(skip = $skip, engine = table)]
        enum $name { $(#[regex($pattern)] $variant),* }
        const $rules: &[&str] = &[$($pattern,)* $skip];
    };
}

lexer!(Code, CODE, r"\s+", If "if", Name r"\p{L}+", Number r"[0-9]+(?:\.[0-9]+)?(?:e[+-][0-9]+)?",
    Dots r"\.(?:\.\.)?", Text r#""(?:[^"\\]|\\.)*""#, Comment "//.*", Slash "/");
lexer!(Plain, PLAIN, "\n", Word r"\S+", Space " +");

const PIECES: [&str; 24] = [
    "if",
    "iffy",
    " ",
    " ",
    "\n",
    "    ",
    "слово",
    "漢字",
    "1",
    "1.5",
    "1.",
    "2e+",
    "..",
    "...",
    "/",
    "// \"\n",
    "\"a b\"",
    "\"\\\"\n\"",
    "?",
    "😀",
    "name ",
    "x ",
    "42 ",
    "\"",
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}

/// The next item from `at`, by trying every rule. Each of these rules prefers its longest match.
fn expected(rules: &[Regex], text: &str, mut at: usize) -> Option<(Option<usize>, Range<usize>)> {
    loop {
        let first = text[at..].chars().next()?;
        let lengths =
            rules.iter().map(|rule| rule.find(&text[at..]).map_or(0, |found| found.end()));
        match lengths.enumerate().rev().max_by_key(|&(_, len)| len)? {
            (_, 0) => return Some((None, at..at + first.len_utf8())),
            (rule, len) if rule + 1 == rules.len() => at += len,
            (rule, len) => return Some((Some(rule), at..at + len)),
        }
    }
}

#[test]
fn reading_ahead_does_not_show() {
    let anchored = |rules: &[&str]| {
        Vec::from_iter(rules.iter().map(|rule| Regex::new(&format!("^(?:{rule})")).unwrap()))
    };
    let (code, plain, mut random) = (anchored(CODE), anchored(PLAIN), Random(1));
    for round in 0..24 {
        // Some texts lack the pieces that make an attempt go far back.
        let pieces = Vec::from_iter(PIECES.iter().filter(|_| random.below(4) > 0));
        let text = String::from_iter((0..3000).map(|_| *pieces[random.below(pieces.len())]));
        let calm = [10_000, 300, 40, 4][round % 4];
        let mut tokens = Code::lexer(&text);
        loop {
            let wanted = expected(&code, &text, tokens.span().end);
            assert_eq!(
                tokens.next().map(|item| (item.ok().map(|kind| kind as usize), tokens.span())),
                wanted
            );
            match random.below(2 * calm) {
                _ if wanted.is_none() => break,
                0 => tokens.bump(
                    tokens.remainder().chars().take(random.below(12)).map(char::len_utf8).sum(),
                ),
                1 => {
                    let mut other = tokens.morph::<Plain>();
                    for _ in 0..random.below(calm.min(100)) {
                        let wanted = expected(&plain, &text, other.span().end);
                        assert_eq!(
                            other
                                .next()
                                .map(|item| (item.ok().map(|kind| kind as usize), other.span())),
                            wanted
                        );
                    }
                    tokens = other.morph();
                }
                _ => {}
            }
        }
    }
}

#[test]
fn only_a_lexer_carries_a_full_batch() {
    assert!(size_of::<regex_aot::Matches>() <= 2048);
    assert!(size_of::<regex_aot::PatternMatches>() <= 2048);
}
