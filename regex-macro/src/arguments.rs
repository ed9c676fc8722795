//! The arguments of a macro: a pattern or a list of them, and then options.

use crate::error::{Error, Result, error_at};
use crate::literal::{self, Value};
use crate::string::Evaluator;
use crate::tokens::{Item, inside, is_punct, is_word, split_list};
use proc_macro::{Delimiter, Span, TokenStream, TokenTree};
use regex_aot_compiler::error::Error as PatternError;
use regex_aot_compiler::options::Options;
use regex_aot_compiler::syntax;
use std::rc::Rc;

pub struct Arguments {
    pub patterns: Vec<String>,
    pub options: Options,
    /// Where each pattern of a list came from.
    origins: Vec<Origin>,
    /// How the pattern, or the whole list, was written.
    subject: Item,
}

struct Origin {
    tokens: Rc<[TokenTree]>,
    /// Its line under `lines(…)`, and the file, if the text is just one file.
    line: Option<(usize, Option<Rc<str>>)>,
}

impl Arguments {
    /// Reads `pattern, options…`.
    pub fn single(items: &[Item], evaluator: &mut Evaluator) -> Result<Arguments> {
        let missing = || Error::new(Span::call_site(), "expected a pattern");
        let (pattern, options) = items.split_first().ok_or_else(missing)?;
        if bracketed(pattern).or_else(|| in_lines(pattern)).is_some() {
            return Err(error_at(pattern, "expected one pattern; `dfa_set!` takes a list"));
        }
        Ok(Arguments {
            patterns: vec![evaluator.string(pattern)?],
            options: read_options(options)?,
            origins: Vec::new(),
            subject: pattern.clone(),
        })
    }

    /// Reads `[patterns…], options…` or `lines(text), options…`. A list may hold `lines` too.
    pub fn list(items: &[Item], evaluator: &mut Evaluator) -> Result<Arguments> {
        const EXPECTED: &str = "expected a list of patterns, such as `[\"a\", \"b\"]` or \
            `lines(include_str!(\"rules.txt\"))`";
        let missing = || Error::new(Span::call_site(), EXPECTED);
        let (list, options) = items.split_first().ok_or_else(missing)?;
        let sources = match bracketed(list) {
            Some(sources) => split_list(sources)?,
            None if in_lines(list).is_some() => vec![list.clone()],
            None => return Err(error_at(list, EXPECTED)),
        };
        let (mut patterns, mut origins) = (Vec::new(), Vec::new());
        for source in sources {
            let tokens: Rc<[TokenTree]> = source.into();
            let Some(argument) = in_lines(&tokens) else {
                patterns.push(evaluator.string(&tokens)?);
                origins.push(Origin { tokens, line: None });
                continue;
            };
            let [argument] = &split_list(argument)?[..] else {
                return Err(error_at(&tokens, "`lines` takes one string"));
            };
            let text = evaluator.string(argument)?;
            let is_file = argument.iter().any(|token| is_word(token, "include_str"));
            let file = evaluator.last_file.as_deref().filter(|_| is_file).map(Rc::from);
            for (line, pattern) in syntax::rule_lines(&text) {
                patterns.push(pattern.to_owned());
                origins.push(Origin { tokens: tokens.clone(), line: Some((line, file.clone())) });
            }
        }
        Ok(Arguments { patterns, options: read_options(options)?, origins, subject: list.clone() })
    }

    /// Puts the compiler's `error` on the pattern at fault, or on all of them.
    pub fn blame(&self, error: &PatternError) -> Error {
        let origin = |index| Some((index, self.origins.get(index)?));
        let Some((index, Origin { tokens, line })) = error.pattern_index().and_then(origin) else {
            return error_at(&self.subject, error);
        };
        let place = match line {
            None => String::new(),
            Some((line, None)) => format!(", on line {line}"),
            Some((line, Some(file))) => format!(", on line {line} of `{file}`"),
        };
        error_at(tokens, format!("{error}\nin pattern {index} of the set{place}"))
    }
}

/// What is inside `[…]` or `&[…]`.
fn bracketed(item: &[TokenTree]) -> Option<TokenStream> {
    match item {
        [ampersand, list] if is_punct(ampersand, '&') => inside(list, Delimiter::Bracket),
        [list] => inside(list, Delimiter::Bracket),
        _ => None,
    }
}

/// What is inside `lines(…)`.
fn in_lines(item: &[TokenTree]) -> Option<TokenStream> {
    match item {
        [name, argument] if is_word(name, "lines") => inside(argument, Delimiter::Parenthesis),
        _ => None,
    }
}

pub fn read_options(items: &[Item]) -> Result<Options> {
    let settings = items.iter().map(|item| read_setting(item));
    let settings = settings.collect::<Result<Vec<_>>>()?;
    let borrowed = settings.iter().map(|(name, value)| (name.as_str(), value.as_deref()));
    Options::from_settings(borrowed).map_err(|error| {
        let item = &items[error.index];
        error_at(if error.in_value { &item[2..] } else { &item[..1] }, error)
    })
}

/// Reads `name` or `name = value`.
pub fn read_setting(item: &[TokenTree]) -> Result<(String, Option<String>)> {
    match item {
        [TokenTree::Ident(name)] => Ok((name.to_string(), None)),
        [TokenTree::Ident(name), equals, value @ ..]
            if is_punct(equals, '=') && !value.is_empty() =>
        {
            Ok((name.to_string(), Some(read_value(value))))
        }
        _ => Err(error_at(item, "expected an option: `name` or `name = value`")),
    }
}

/// A value as the compiler reads it: a word, or a number in decimal.
fn read_value(value: &[TokenTree]) -> String {
    if let [TokenTree::Literal(token)] = value {
        match literal::value(token) {
            Value::Integer(word) | Value::Text(word) => return word,
            Value::Byte(byte) => return byte.to_string(),
            _ => {}
        }
    }
    value.iter().map(ToString::to_string).collect()
}
