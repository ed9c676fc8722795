//! Checks one rule of a lexer, and spells it so that it keeps its own flags in a set.

use crate::error::{Error, ErrorKind};
use crate::expr::{Expr, Pattern, Role, facts};
use crate::options::Options;

/// The rule that a lexer ends with, which wins where no other matches.
pub const ANY_CHARACTER: &str = "(?s:.)";

/// The options that a rule may have to itself.
pub const FLAGS: [&str; 6] = [
    "case_insensitive",
    "multi_line",
    "dot_matches_new_line",
    "crlf",
    "ignore_whitespace",
    "unicode",
];

const EMPTY: &str = "this rule matches the empty string, and a token must have a character";

const LAZY: &str = "a lazy repeat has no effect in a lexer, where the longest match wins; say what \
    it may not cross instead, as in `\"[^\"]*\"`";

/// The rule that matches just `text`.
pub fn literal_rule(text: &str, options: &Options) -> Result<String, Error> {
    if text.is_empty() {
        return Err(Error::new(ErrorKind::Unsupported, EMPTY));
    }
    Ok(with_flags(&regex_syntax::escape(text), &Options { ignore_whitespace: false, ..*options }))
}

/// The rule that matches as `pattern` does.
pub fn pattern_rule(pattern: &str, options: &Options) -> Result<String, Error> {
    let parsed = Pattern::new(&[pattern], Role::Members, options)?;
    let mut is_lazy = false;
    parsed.expr.walk(&mut |expr| {
        is_lazy |= matches!(expr, Expr::Repeat(repeat) if !repeat.greedy && repeat.max != Some(repeat.min));
    });
    if facts::bytes(&parsed.expr, &parsed.sets).min == 0 {
        return Err(Error::new(ErrorKind::Unsupported, EMPTY));
    }
    if is_lazy {
        return Err(Error::new(ErrorKind::Unsupported, LAZY));
    }
    Ok(with_flags(pattern, options))
}

fn with_flags(pattern: &str, options: &Options) -> String {
    let flags = [
        (options.case_insensitive, "i"),
        (options.multi_line, "m"),
        (options.dot_matches_new_line, "s"),
        (options.crlf, "R"),
        (options.ignore_whitespace, "x"),
        (!options.unicode, "-u"),
    ];
    let flags: String = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| *flag).collect();
    if flags.is_empty() { pattern.into() } else { format!("(?{flags}){pattern}") }
}
