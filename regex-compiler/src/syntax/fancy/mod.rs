//! The dialect of the `fancy-regex` crate.
//!
//! ```text
//! alternation = branch { "|" branch }
//! branch      = { atom [ repeat [ "?" ] [ "+" ] ] }
//! atom        = group | class | escape | "." | "^" | "$" | character
//! ```
//!
//! This parser reads the structure, and `regex-syntax` gives each class its members. Unlike there,
//! a `{` that opens no repeat is text, a space in a class counts under `x`, and a group's name may
//! be any text and may recur.

mod class;
mod escape;
mod group;

use super::Parsed;
use super::forms::{Form, Forms};
use crate::collections::Map;
use crate::error::{Error, ErrorKind};
use crate::options::Options;
use regex_syntax::hir::{Hir, Look, Repetition};

pub(super) fn parse(pattern: &str, options: &Options) -> Result<Parsed, Error> {
    let mut parser = Parser {
        pattern,
        at: 0,
        flags: options.clone(),
        forms: Forms::default(),
        groups: 0,
        names: Map::new(),
        depth: 0,
        leaves: Map::new(),
        large_classes: 0,
        only_literals: true,
    };
    let hir = parser.alternation()?;
    if parser.eat(")") {
        return Err(parser.syntax_error(parser.at - 1, "unopened group"));
    }
    for (form, place) in &parser.forms.0 {
        if matches!(form, Form::Reference { group, .. } if !(1..=parser.groups).contains(group)) {
            let cause = "the backreference names a group that the pattern does not have";
            return Err(Error::new(ErrorKind::Syntax, cause).at(pattern, place.clone()));
        }
    }
    let only_literals = parser.only_literals && parser.forms.is_empty();
    Ok(Parsed { hir, forms: parser.forms, only_literals })
}

struct Parser<'a> {
    pattern: &'a str,
    at: usize,
    /// The options, as the flags in force here have changed them.
    flags: Options,
    forms: Forms,
    /// How many groups have been opened.
    groups: u32,
    /// The last group so far with each name.
    names: Map<String, u32>,
    depth: u32,
    /// What `regex-syntax` has made of each text, with its flags before it.
    leaves: Map<String, Result<Hir, Error>>,
    large_classes: usize,
    only_literals: bool,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.pattern[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.pattern.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.pattern.as_bytes()[self.at..].starts_with(text.as_bytes());
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn next_char(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    /// Reads through the next `close`, and gives the text before it.
    fn until(&mut self, close: char) -> Option<&'a str> {
        let (text, _) = self.rest().split_once(close)?;
        self.at += text.len() + 1;
        Some(text)
    }

    /// Reads a decimal number. One that is too large is left for a size limit to refuse.
    fn number(&mut self) -> Option<u32> {
        let start = self.at;
        while matches!(self.peek(), Some(b'0'..=b'9')) {
            self.at += 1;
        }
        (self.at > start).then(|| self.pattern[start..self.at].parse().unwrap_or(u32::MAX))
    }

    /// An error that points at what was read since `start`.
    fn error(&self, kind: ErrorKind, start: usize, cause: impl Into<String>) -> Error {
        Error::new(kind, cause).at(self.pattern, start..self.at)
    }

    fn syntax_error(&self, start: usize, cause: impl Into<String>) -> Error {
        self.error(ErrorKind::Syntax, start, cause)
    }

    fn refuse<T>(&self, start: usize, cause: &str) -> Result<T, Error> {
        Err(self.error(ErrorKind::Unsupported, start, cause))
    }

    /// Skips comments, and under `x` white space.
    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            let start = self.at;
            match self.peek() {
                Some(b' ' | b'\t' | b'\r' | b'\n') if self.flags.ignore_whitespace => self.at += 1,
                Some(b'#') if self.flags.ignore_whitespace => {
                    self.at += self.rest().find('\n').unwrap_or(self.rest().len());
                }
                Some(b'(') if self.eat("(?#") => {
                    while !self.eat(")") {
                        self.eat("\\");
                        if self.next_char().is_none() {
                            return Err(self.syntax_error(start, "unclosed comment"));
                        }
                    }
                }
                _ => return Ok(()),
            }
        }
    }

    fn alternation(&mut self) -> Result<Hir, Error> {
        let mut branches = vec![self.branch()?];
        while self.eat("|") {
            branches.push(self.branch()?);
        }
        Ok(Hir::alternation(branches))
    }

    fn branch(&mut self) -> Result<Hir, Error> {
        let mut pieces = Vec::new();
        loop {
            self.skip_blanks()?;
            let start = self.at;
            let atom = match self.peek() {
                None | Some(b'|' | b')') => return Ok(Hir::concat(pieces)),
                Some(b'(') => self.group()?,
                Some(_) => Some(self.atom(start)?),
            };
            if let Some(atom) = atom {
                pieces.push(self.repeated(atom)?);
            }
        }
    }

    fn atom(&mut self, start: usize) -> Result<Hir, Error> {
        let Options { multi_line, crlf, .. } = self.flags;
        let anchor = |whole, line, crlf_line| match (multi_line, crlf) {
            (false, _) => Hir::look(whole),
            (true, false) => Hir::look(line),
            (true, true) => Hir::look(crlf_line),
        };
        let hir = match self.next_char().unwrap_or_default() {
            '\\' => return self.escape(start),
            '[' => self.class(start)?,
            '^' => anchor(Look::Start, Look::StartLF, Look::StartCRLF),
            '$' => anchor(Look::End, Look::EndLF, Look::EndCRLF),
            // Within lines the terminator is taken out of every class later.
            '.' if self.flags.dot_matches_new_line || self.flags.within_lines => {
                self.leaf("(?s:.)", start)?
            }
            '.' => self.leaf(if crlf { "(?R:.)" } else { "." }, start)?,
            '*' | '+' | '?' => {
                return Err(self.syntax_error(start, "repetition operator missing expression"));
            }
            c => return self.literal(c, start),
        };
        self.only_literals = false;
        Ok(hir)
    }

    /// `atom` with the repeat that follows it, if one does.
    fn repeated(&mut self, atom: Hir) -> Result<Hir, Error> {
        self.skip_blanks()?;
        let start = self.at;
        let counts = match self.next_char() {
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('?') => Some((0, Some(1))),
            Some('{') => self.counts()?,
            _ => None,
        };
        let Some((min, max)) = counts else {
            self.at = start;
            return Ok(atom);
        };
        if max.is_some_and(|max| max < min) {
            return Err(self.syntax_error(start, "the minimum count is greater than the maximum"));
        }
        self.only_literals = false;
        self.skip_blanks()?;
        let greedy = self.eat("?") == self.flags.swap_greed;
        let repeat = Hir::repetition(Repetition { min, max, greedy, sub: Box::new(atom) });
        let is_possessive = self.eat("+");
        Ok(if is_possessive {
            self.forms.wrap(Form::Atomic, start..self.at, repeat)
        } else {
            repeat
        })
    }

    /// Reads what follows a `{`, if it is `n}`, `n,}`, `,m}` or `n,m}`.
    fn counts(&mut self) -> Result<Option<(u32, Option<u32>)>, Error> {
        let count = |parser: &mut Self| {
            parser.skip_blanks()?;
            let count = parser.number();
            parser.skip_blanks().map(|()| count)
        };
        let min = count(self)?;
        let counts = match self.eat(",") {
            true => Some((min.unwrap_or(0), count(self)?)),
            false => min.map(|min| (min, Some(min))),
        };
        Ok(counts.filter(|_| self.eat("}")))
    }
}
