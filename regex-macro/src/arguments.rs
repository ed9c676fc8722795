//! The arguments of a macro: a pattern or a list of them, and then options.

use crate::string::Evaluator;
use crate::tokens::{Item, error_at, is_punct, split_list};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use regex_aot_compiler::error::Error as PatternError;
use regex_aot_compiler::options::Options;
use syn::{Error, Lit, Result};

pub struct Arguments {
    pub patterns: Vec<String>,
    pub options: Options,
    /// Items that make the build depend on what the patterns were read from.
    pub dependencies: TokenStream,
    /// How each pattern was written.
    sources: Vec<Item>,
    /// How the pattern, or the whole list, was written.
    subject: Item,
}

impl Arguments {
    /// Reads `pattern, options…`.
    pub fn single(items: &[Item]) -> Result<Arguments> {
        let missing = || Error::new(Span::call_site(), "expected a pattern");
        let (pattern, options) = items.split_first().ok_or_else(missing)?;
        if bracketed(pattern).is_some() {
            return Err(error_at(pattern, "expected one pattern; `dfa_set!` takes a list"));
        }
        Arguments::read(pattern, vec![pattern.clone()], options)
    }

    /// Reads `[patterns…], options…`.
    pub fn list(items: &[Item]) -> Result<Arguments> {
        const EXPECTED: &str = "expected a list of patterns, such as `[\"a\", \"b\"]`";
        let missing = || Error::new(Span::call_site(), EXPECTED);
        let (list, options) = items.split_first().ok_or_else(missing)?;
        let patterns = bracketed(list).ok_or_else(|| error_at(list, EXPECTED))?;
        Arguments::read(list, split_list(patterns)?, options)
    }

    fn read(subject: &Item, sources: Vec<Item>, options: &[Item]) -> Result<Arguments> {
        let mut evaluator = Evaluator::default();
        let patterns = sources.iter().map(|source| evaluator.string(source));
        Ok(Arguments {
            patterns: patterns.collect::<Result<_>>()?,
            options: read_options(options)?,
            dependencies: evaluator.dependencies,
            sources,
            subject: subject.clone(),
        })
    }

    /// Puts the compiler's `error` on the pattern at fault, or on all of them.
    pub fn blame(&self, error: &PatternError) -> Error {
        let source = error.pattern_index().and_then(|index| self.sources.get(index));
        error_at(source.unwrap_or(&self.subject), error)
    }
}

/// What is inside `[…]` or `&[…]`.
fn bracketed(item: &[TokenTree]) -> Option<TokenStream> {
    let list = match item {
        [ampersand, list] if is_punct(ampersand, '&') => list,
        [list] => list,
        _ => return None,
    };
    match list {
        TokenTree::Group(list) if list.delimiter() == Delimiter::Bracket => Some(list.stream()),
        _ => None,
    }
}

fn read_options(items: &[Item]) -> Result<Options> {
    let settings = items.iter().map(|item| read_setting(item));
    let settings = settings.collect::<Result<Vec<_>>>()?;
    let borrowed = settings.iter().map(|(name, value)| (name.as_str(), value.as_deref()));
    Options::from_settings(borrowed).map_err(|error| {
        let item = &items[error.index];
        error_at(if error.in_value { &item[2..] } else { &item[..1] }, error)
    })
}

/// Reads `name` or `name = value`.
fn read_setting(item: &[TokenTree]) -> Result<(String, Option<String>)> {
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
    if let [TokenTree::Literal(literal)] = value {
        match Lit::new(literal.clone()) {
            Lit::Int(number) => return number.base10_digits().to_owned(),
            Lit::Byte(byte) => return byte.value().to_string(),
            Lit::Str(word) => return word.value(),
            _ => {}
        }
    }
    value.iter().map(ToString::to_string).collect()
}
