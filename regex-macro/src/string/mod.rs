//! Evaluates the expressions that may give a pattern.
//!
//! A procedural macro sees its arguments unexpanded, so the built-in macros that make strings are
//! carried out here.

mod caller;
mod format;

use crate::error::{Error, Result, error_at};
use crate::literal::{self, Value};
use crate::pieces::{Call, Pieces, may_name_a_piece, not_a_piece};
use crate::template::code;
use crate::tokens::{Item, flatten, inside, is_punct, is_word, split_list, unraw};
pub use caller::Folders;
use proc_macro::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use regex_aot_compiler::limits::PATTERN_BYTES;
use std::path::{self, PathBuf};
use std::{env, fs};

/// How deeply calls may nest; the same as rustc's own default.
const NESTING: usize = 128;

const ACCEPTED: &str = "expected a string literal, a piece defined by `pattern!`, or `format!`, \
    `concat!`, `include_str!`, `env!` or `stringify!` of those";

const NOT_EVALUATED: &str = "a macro cannot see the value of a variable, a function or another \
    macro; for a pattern known only at run time, use `regex_aot::dynamic`";

/// Evaluates strings, and remembers what they were read from.
pub struct Evaluator<'c> {
    /// While these [are awaited](Pieces::are_awaited), the strings are not to be used.
    pub pieces: Pieces<'c>,
    /// Where relative paths start from, if that had to be guessed.
    pub folders: Folders,
    /// Items that make the build depend on each file and variable that was read.
    pub dependencies: TokenStream,
    /// The path of the file that was read last, as it was given.
    pub last_file: Option<String>,
    /// How many of the calls now open need a value on the first run, when pieces have none.
    needed_at_once: usize,
    depth: usize,
}

impl<'c> Evaluator<'c> {
    pub fn new(call: &'c Call) -> Self {
        Evaluator {
            pieces: Pieces::new(call),
            folders: Folders::default(),
            dependencies: TokenStream::new(),
            last_file: None,
            needed_at_once: 0,
            depth: 0,
        }
    }

    /// The items that must go with whatever is made of the strings: their dependencies, and a
    /// check that rustc finds the same files.
    pub fn checks(&self, krate: &TokenStream) -> TokenStream {
        let confirmation = self.folders.confirmation(krate);
        code!("#dependencies #confirmation", dependencies = self.dependencies, confirmation)
    }

    /// The value of `expression`.
    pub fn string(&mut self, expression: &[TokenTree]) -> Result<String> {
        let expression = &without_borrows(expression)[..];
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
        let Some((name, arguments)) = builtin_call(expression) else {
            return self.piece(expression).unwrap_or_else(|| Err(unknown()));
        };
        if self.depth == NESTING {
            return Err(error_at(expression, format!("macro calls nest more than {NESTING} deep")));
        }
        self.depth += 1;
        let value = match name.to_string().as_str() {
            "concat" => self.concat(&split_list(arguments.stream())?),
            "env" => self.env(expression, &split_list(arguments.stream())?),
            "format" => self.format(expression, &split_list(arguments.stream())?),
            "include_str" => self.include(expression, name, arguments),
            "stringify" => Ok(arguments.stream().to_string()),
            _ => Err(unknown()),
        };
        self.depth -= 1;
        value
    }

    /// The value of an expression that says what to read or how, and so may hold no piece.
    fn instruction(&mut self, expression: &[TokenTree]) -> Result<String> {
        self.needed_at_once += 1;
        let value = self.string(expression);
        self.needed_at_once -= 1;
        value
    }

    /// The text of the piece that `path` names, or `None` if it looks like no constant.
    fn piece(&mut self, path: &[TokenTree]) -> Option<Result<String>> {
        let [modules @ .., TokenTree::Ident(name)] = path else { return None };
        let is_path =
            path.iter().enumerate().all(|(index, token)| match (path.len() - index) % 3 {
                1 => matches!(token, TokenTree::Ident(_)),
                _ => is_punct(token, ':'),
            });
        if !is_path || !may_name_a_piece(&unraw(name)) {
            return None;
        }
        // What belongs to a type cannot be imported.
        let is_type = |token: &TokenTree| token.to_string().starts_with(char::is_uppercase);
        Some(if modules.iter().any(is_type) {
            Err(not_a_piece(path))
        } else if self.needed_at_once > 0 {
            Err(error_at(path, "a path, a variable's name or a format string cannot hold a piece"))
        } else {
            self.pieces.text(path)
        })
    }

    fn concat(&mut self, parts: &[Item]) -> Result<String> {
        let mut whole = String::new();
        for part in parts {
            whole += &match scalar(part) {
                Some(Value::Text(text) | Value::Integer(text) | Value::Float(text)) => text,
                _ => self.string(part)?,
            };
            check_length(&whole, part)?;
        }
        Ok(whole)
    }

    fn env(&mut self, call: &[TokenTree], arguments: &[Item]) -> Result<String> {
        let (name, message) = match arguments {
            [name] => (self.instruction(name)?, None),
            [name, message] => (self.instruction(name)?, Some(self.instruction(message)?)),
            _ => {
                return Err(error_at(call, "`env!` takes a name and, optionally, a message"));
            }
        };
        let value = env::var(&name).map_err(|cause| {
            let usual = format!("cannot read `{name}` at compile time: {cause}");
            error_at(call, message.unwrap_or(usual))
        })?;
        self.depend_on(code!("::core::env!(#name)", name));
        Ok(value)
    }

    fn include(&mut self, call: &[TokenTree], name: &Ident, arguments: &Group) -> Result<String> {
        let [argument] = &split_list(arguments.stream())?[..] else {
            return Err(error_at(call, "`include_str!` takes one path"));
        };
        let given = self.instruction(argument)?;
        let mut file = PathBuf::from(&given);
        if file.is_relative() {
            let found = self.folders.locate(&given, name, arguments);
            file = found.map_err(|cause| error_at(call, cause))?;
        }
        let unreadable =
            |cause| error_at(call, format!("cannot read `{}`: {cause}", file.display()));
        let text = fs::read_to_string(&file).map_err(unreadable)?;
        let absolute = path::absolute(&file).map_err(unreadable)?;
        let absolute = absolute.to_str().ok_or_else(|| error_at(call, "the path is not UTF-8"))?;
        self.depend_on(code!("::core::include_str!(#absolute)", absolute));
        self.last_file = Some(given);
        Ok(text)
    }

    /// Has rustc evaluate `call` too, which is what tells Cargo to rebuild when its value changes.
    fn depend_on(&mut self, call: TokenStream) {
        self.dependencies.extend(code!("const _: &::core::primitive::str = #call;", call));
    }
}

/// Pieces that repeat one another can double in length with each definition.
fn check_length(text: &str, call: &[TokenTree]) -> Result<()> {
    if text.len() <= PATTERN_BYTES {
        return Ok(());
    }
    Err(error_at(call, format!("the pattern is over the length limit of {PATTERN_BYTES} bytes")))
}

/// `expression` without the `&`, `.as_str()` and parentheses that `Regex::new` may have needed.
fn without_borrows(expression: &[TokenTree]) -> Item {
    let mut bare = expression.to_vec();
    loop {
        bare = match &bare[..] {
            [ampersand, rest @ ..] if is_punct(ampersand, '&') && !rest.is_empty() => rest.to_vec(),
            [rest @ .., dot, method, TokenTree::Group(_)]
                if is_punct(dot, '.') && is_word(method, "as_str") && !rest.is_empty() =>
            {
                rest.to_vec()
            }
            [only] => match inside(only, Delimiter::Parenthesis) {
                Some(inner) if !inner.is_empty() => flatten(inner),
                _ => return bare,
            },
            _ => return bare,
        };
    }
}

fn string_literal(literal: &Literal) -> std::result::Result<String, String> {
    match literal::value(literal) {
        Value::Text(text) => Ok(text),
        Value::Bytes => Err(format!(
            "{ACCEPTED}\nwrite a byte as `\\xFF` in a raw string, with `unicode = false`"
        )),
        _ => Err(ACCEPTED.to_owned()),
    }
}

/// The name and arguments of `name!(…)`, `core::name!(…)` or `::std::name!(…)`.
fn builtin_call(expression: &[TokenTree]) -> Option<(&Ident, &Group)> {
    let [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(arguments)] = expression else {
        return None;
    };
    let path: String = path.iter().map(ToString::to_string).collect();
    let in_std = matches!(path.trim_start_matches("::"), "" | "alloc::" | "core::" | "std::");
    (in_std && is_punct(bang, '!')).then_some((name, arguments))
}

/// A number with its sign, or a character or boolean as text.
fn scalar(expression: &[TokenTree]) -> Option<Value> {
    let (sign, literal) = match expression {
        [word] if is_word(word, "true") || is_word(word, "false") => {
            return Some(Value::Text(word.to_string()));
        }
        [TokenTree::Literal(literal)] => ("", literal),
        [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => ("-", literal),
        _ => return None,
    };
    match literal::value(literal) {
        Value::Char(c) if sign.is_empty() => Some(Value::Text(c.into())),
        Value::Integer(digits) => Some(Value::Integer(format!("{sign}{digits}"))),
        Value::Float(digits) => Some(Value::Float(format!("{sign}{digits}"))),
        _ => None,
    }
}
