//! Evaluates the expressions that may give a pattern.
//!
//! A procedural macro sees its arguments unexpanded, so the four built-in macros that make
//! strings are carried out here.

use crate::tokens::{Item, error_at, is_punct, split_list};
use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use std::path::{self, PathBuf};
use std::{env, fs};
use syn::{Error, Lit, Result};

/// How deeply calls may nest; the same as rustc's own default.
const NESTING: usize = 128;

const ACCEPTED: &str = "expected a string literal, or `concat!`, `include_str!`, `env!` or \
    `stringify!` of literals";

const NOT_EVALUATED: &str = "a macro cannot see the value of a constant, a variable or another \
    macro; for a pattern known only at run time, use `regex_aot::dynamic`";

/// Evaluates strings, and remembers what they were read from.
#[derive(Default)]
pub struct Evaluator {
    /// Items that make the build depend on each file and variable that was read.
    pub dependencies: TokenStream,
    depth: usize,
}

impl Evaluator {
    /// The value of `expression`.
    pub fn string(&mut self, expression: &[TokenTree]) -> Result<String> {
        match expression {
            [TokenTree::Literal(literal)] => {
                return string_literal(literal).map_err(|cause| error_at(expression, cause));
            }
            [TokenTree::Literal(_), next, ..] => {
                return Err(Error::new(next.span(), "expected `,` after the literal"));
            }
            _ => {}
        }
        let unknown = || error_at(expression, format!("{ACCEPTED}\n{NOT_EVALUATED}"));
        let (name, arguments) = builtin_call(expression).ok_or_else(unknown)?;
        if self.depth == NESTING {
            return Err(error_at(expression, format!("macro calls nest more than {NESTING} deep")));
        }
        self.depth += 1;
        let value = match name.to_string().as_str() {
            "concat" => self.concat(&split_list(arguments.stream())?),
            "env" => self.env(expression, &split_list(arguments.stream())?),
            "include_str" => self.include(expression, name, arguments),
            "stringify" => Ok(arguments.stream().to_string()),
            _ => Err(unknown()),
        };
        self.depth -= 1;
        value
    }

    fn concat(&mut self, parts: &[Item]) -> Result<String> {
        let part = |part: &Item| scalar(part).map_or_else(|| self.string(part), Ok);
        parts.iter().map(part).collect()
    }

    fn env(&mut self, call: &[TokenTree], arguments: &[Item]) -> Result<String> {
        let (name, message) = match arguments {
            [name] => (self.string(name)?, None),
            [name, message] => (self.string(name)?, Some(self.string(message)?)),
            _ => {
                return Err(error_at(call, "`env!` takes a name and, optionally, a message"));
            }
        };
        let value = env::var(&name).map_err(|cause| {
            let usual = format!("cannot read `{name}` at compile time: {cause}");
            error_at(call, message.unwrap_or(usual))
        })?;
        self.depend_on(quote!(::core::env!(#name)));
        Ok(value)
    }

    fn include(&mut self, call: &[TokenTree], name: &Ident, arguments: &Group) -> Result<String> {
        let [argument] = &split_list(arguments.stream())?[..] else {
            return Err(error_at(call, "`include_str!` takes one path"));
        };
        let mut file = PathBuf::from(self.string(argument)?);
        if file.is_relative() {
            let unplaced = "cannot tell which file this call is in; start the path with \
                `env!(\"CARGO_MANIFEST_DIR\")`";
            let caller = calling_file(name, arguments).ok_or_else(|| error_at(call, unplaced))?;
            file = caller.with_file_name(file);
        }
        let unreadable =
            |cause| error_at(call, format!("cannot read `{}`: {cause}", file.display()));
        let text = fs::read_to_string(&file).map_err(unreadable)?;
        let absolute = path::absolute(&file).map_err(unreadable)?;
        let absolute = absolute.to_str().ok_or_else(|| error_at(call, "the path is not UTF-8"))?;
        self.depend_on(quote!(::core::include_str!(#absolute)));
        Ok(text)
    }

    /// Has rustc evaluate `call` too, which is what tells Cargo to rebuild when its value changes.
    fn depend_on(&mut self, call: TokenStream) {
        self.dependencies.extend(quote!(const _: &::core::primitive::str = #call;));
    }
}

fn string_literal(literal: &Literal) -> std::result::Result<String, String> {
    match Lit::new(literal.clone()) {
        Lit::Str(string) if string.suffix().is_empty() => Ok(string.value()),
        Lit::ByteStr(_) => Err(format!(
            "{ACCEPTED}\nwrite a byte as `\\xFF` in a raw string, with `unicode = false`"
        )),
        // A string such as "\d". rustc has already refused it and suggested a raw string, so
        // reading it as one adds no second error.
        Lit::Verbatim(malformed) => {
            let source = malformed.to_string();
            let raw = source.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            raw.map(str::to_owned).ok_or_else(|| ACCEPTED.to_owned())
        }
        _ => Err(ACCEPTED.to_owned()),
    }
}

/// The name and arguments of `name!(…)`, `core::name!(…)` or `::std::name!(…)`.
fn builtin_call(expression: &[TokenTree]) -> Option<(&Ident, &Group)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = expression else {
        return None;
    };
    let path: String = path.iter().map(ToString::to_string).collect();
    let in_std = matches!(path.trim_start_matches("::"), "" | "core::" | "std::");
    (in_std && is_punct(bang, '!')).then_some((name, arguments))
}

/// How `concat!` writes a literal that is not a string.
fn scalar(expression: &[TokenTree]) -> Option<String> {
    let (sign, literal) = match expression {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => {
            return Some(word.to_string());
        }
        [TokenTree::Literal(literal)] => ("", literal),
        [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => ("-", literal),
        _ => return None,
    };
    match Lit::new(literal.clone()) {
        Lit::Char(c) if sign.is_empty() => Some(c.value().into()),
        Lit::Int(number) => Some(format!("{sign}{}", number.base10_digits())),
        Lit::Float(number) => Some(format!("{sign}{}", number.base10_digits())),
        _ => None,
    }
}

/// The file that a relative path in `include_str!` starts from.
///
/// For rustc that is the file of the outermost macro call, which a procedural macro cannot ask
/// for. But a token from another file than the word `include_str` was passed in by a caller.
fn calling_file(name: &Ident, arguments: &Group) -> Option<PathBuf> {
    let file_of = |span: Span| proc_macro::is_available().then(|| span.unwrap().local_file())?;
    let written_in = file_of(name.span());
    let mut unread = vec![arguments.stream()];
    while let Some(tokens) = unread.pop() {
        for token in tokens {
            match token {
                TokenTree::Group(group) => unread.push(group.stream()),
                token => match file_of(token.span()) {
                    Some(file) if written_in.as_ref() != Some(&file) => return Some(file),
                    _ => {}
                },
            }
        }
    }
    written_in
}
