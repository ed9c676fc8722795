//! The spelling of symbols, in labels and in files.

use super::class_formula::{self, NamedClass, escaped};
use super::{CharSet, Symbol};
use crate::automaton::Context;
use regex_aot_compiler::expr::looks;
use regex_aot_runtime::alphabet::look::Look;
use regex_syntax::hir::Look::*;
use std::cell::RefCell;
use std::collections::HashMap;

/// `^` and `$` alone would be ordinary characters in a file, hence `\A` and `\z`.
const ASSERTIONS: [(regex_syntax::hir::Look, &str); 18] = [
    (Start, r"\A"),
    (End, r"\z"),
    (StartLF, "(?m:^)"),
    (EndLF, "(?m:$)"),
    (StartCRLF, "(?mR:^)"),
    (EndCRLF, "(?mR:$)"),
    (WordUnicode, r"\b"),
    (WordUnicodeNegate, r"\B"),
    (WordStartUnicode, r"\b{start}"),
    (WordEndUnicode, r"\b{end}"),
    (WordStartHalfUnicode, r"\b{start-half}"),
    (WordEndHalfUnicode, r"\b{end-half}"),
    (WordAscii, r"(?-u:\b)"),
    (WordAsciiNegate, r"(?-u:\B)"),
    (WordStartAscii, r"(?-u:\b{start})"),
    (WordEndAscii, r"(?-u:\b{end})"),
    (WordStartHalfAscii, r"(?-u:\b{start-half})"),
    (WordEndHalfAscii, r"(?-u:\b{end-half})"),
];

/// The search for a formula is quadratic in the named classes, so only this many take part.
const MOST_PROPERTIES: usize = 8;

/// Spells symbols as patterns that mean exactly the same.
#[derive(Debug)]
pub struct Namer {
    named: Vec<NamedClass>,
    known: RefCell<HashMap<CharSet, String>>,
}

impl Namer {
    /// A namer that knows `\w`, `\d` and `\s`, and the Unicode properties that `source` mentions.
    pub fn new(source: &str) -> Namer {
        let mut names = Vec::from([r"\w", r"\d", r"\s"].map(String::from));
        let most = names.len() + MOST_PROPERTIES;
        for name in properties(source) {
            if names.len() < most && !names.contains(&name) {
                names.push(name);
            }
        }
        let mut named = Vec::new();
        for name in names {
            if let Ok(Symbol::Chars(chars)) = Symbol::parse(&name) {
                let negated = format!("{}{}", name[..2].to_ascii_uppercase(), &name[2..]);
                let complement = NamedClass { name: negated, chars: chars.complement() };
                named.extend([NamedClass { name, chars }, complement]);
            }
        }
        Namer { named, known: RefCell::default() }
    }

    /// `symbol` in a table or a picture.
    pub fn label(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Epsilon => "ε".into(),
            Symbol::Assertion(look) => assertion(*look).into(),
            Symbol::Chars(chars) => self.class(chars),
        }
    }

    /// `symbol` in a file, which [`Symbol::parse`] reads back.
    pub fn in_file(&self, symbol: &Symbol) -> String {
        match (symbol, symbol.chars().and_then(CharSet::single)) {
            (Symbol::Epsilon, _) => String::new(),
            (_, Some(c)) if c != 'ε' && (c.is_ascii() || crate::text::is_visible(c)) => c.into(),
            _ => self.label(symbol),
        }
    }

    /// A pattern for one of `chars`.
    pub fn class(&self, chars: &CharSet) -> String {
        match chars.single() {
            Some(c @ (' ' | 'ε' | ',')) => format!("[{c}]"),
            Some(c) => escaped(c, r"\.+*?()|[]{}^$"),
            None if chars.is_empty() => r"\P{Any}".into(),
            None if *chars == CharSet::all() => r"\p{Any}".into(),
            None => (self.known.borrow_mut().entry(chars.clone()))
                .or_insert_with(|| class_formula::write(chars, &self.named))
                .clone(),
        }
    }

    /// "at the start", "after \w", or both.
    pub fn context(&self, context: &Context) -> String {
        let start = context.at_start.then(|| "at the start".to_owned());
        let after =
            (!context.after.is_empty()).then(|| format!("after {}", self.class(&context.after)));
        Vec::from_iter(start.into_iter().chain(after)).join(" or ")
    }
}

fn assertion(look: Look) -> &'static str {
    let entry = ASSERTIONS.iter().find(|&&(known, _)| looks::from_hir(known) == look);
    entry.expect("only `whole_words` and `within_lines` make other assertions").1
}

/// What looks like a Unicode property in `source`, or in an ERE stands for one. A wrong guess does
/// no harm, since a name is used only for the characters that it is found to hold.
fn properties(source: &str) -> impl Iterator<Item = String> {
    const POSIX: [(&str, &str); 4] = [
        ("[:alpha:]", r"\p{Alphabetic}"),
        ("[:alnum:]", r"\p{Alphabetic}"),
        ("[:lower:]", r"\p{Lowercase}"),
        ("[:upper:]", r"\p{Uppercase}"),
    ];
    let written = source.split('\\').skip(1).filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let end = if rest.starts_with('{') { rest.find('}')? } else { 0 };
        let name = rest.get(..=end)?;
        (!name.contains(char::is_control)).then(|| format!(r"\p{name}"))
    });
    let implied = POSIX.iter().filter(|(class, _)| source.contains(class));
    written.chain(implied.map(|&(_, property)| property.into()))
}
