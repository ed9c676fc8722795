//! Everything that starts with a backslash.

use super::Parser;
use super::group::RECURSION;
use crate::error::Error;
use crate::syntax::forms::{Case, Form};
use regex_syntax::hir::{Hir, Look};

/// An escape that means the same inside a class as outside.
pub(super) enum Member {
    Char(char),
    /// A class or a byte, as `regex-syntax` writes it.
    Text(String),
}

impl Parser<'_> {
    /// Reads what follows the backslash at `start`, outside a class.
    pub(super) fn escape(&mut self, start: usize) -> Result<Hir, Error> {
        if let Some(group) = self.number() {
            return Ok(self.reference(group, start));
        }
        let hir = match self.next_char() {
            Some('k') if self.eat("<") => self.delimited_reference(start, '>')?,
            Some('k') if self.eat("'") => self.delimited_reference(start, '\'')?,
            Some('k') => return Err(self.syntax_error(start, r"expected `\k<name>`")),
            Some('g') => return self.refuse(start, RECURSION),
            Some('G') => return self.refuse(start, r"`\G` is not supported"),
            Some('K') => {
                return self.refuse(start, r"`\K` is not supported; for `a\Kb` write `(?<=a)b`");
            }
            Some('A') => Hir::look(Look::Start),
            Some('z') => Hir::look(Look::End),
            Some('Z') => {
                let ending = if self.flags.crlf { r"[\r\n]*\z" } else { r"\n*\z" };
                let (form, sub) =
                    (Form::Around { behind: false, negated: false }, self.leaf(ending, start)?);
                self.forms.wrap(form, start..self.at, sub)
            }
            Some('R') => self.line_break(start)?,
            Some('O') => self.leaf("(?s:.)", start)?,
            Some('N') => self.leaf(".", start)?,
            Some(letter @ ('b' | 'B' | '<' | '>')) => {
                let names_side = self.rest().starts_with("{s") || self.rest().starts_with("{e");
                if letter == 'b' && names_side {
                    self.until('}');
                }
                self.leaf(&self.pattern[start..self.at], start)?
            }
            _ => {
                self.at = start + 1;
                match self.member(start)? {
                    Member::Char(c) => return self.literal(c, start),
                    Member::Text(text) => self.leaf(&text, start)?,
                }
            }
        };
        self.only_literals = false;
        Ok(hir)
    }

    /// `\R`, which never takes the CR of a CR LF alone.
    fn line_break(&mut self, start: usize) -> Result<Hir, Error> {
        let single = if self.flags.unicode { r"[\n-\f\x85\u2028\u2029]" } else { r"[\n-\f]" };
        let form = Form::Around { behind: false, negated: true };
        let no_lf = self.forms.wrap(form, start..self.at, Hir::literal(*b"\n"));
        Ok(Hir::alternation(vec![
            Hir::literal(*b"\r\n"),
            Hir::concat(vec![Hir::literal(*b"\r"), no_lf]),
            self.leaf(single, start)?,
        ]))
    }

    fn reference(&mut self, group: u32, start: usize) -> Hir {
        let case = Case::new(self.flags.case_insensitive, self.flags.unicode);
        self.forms.reference(group, case, start..self.at)
    }

    /// Reads a name, a number or a distance such as `-1`, through `close`.
    pub(super) fn delimited_reference(&mut self, start: usize, close: char) -> Result<Hir, Error> {
        let Some(target) = self.until(close) else {
            return Err(self.syntax_error(start, "unclosed backreference"));
        };
        let group = match (target.as_bytes().first(), target.parse::<i32>()) {
            (Some(b'-'), Ok(back @ ..0)) => (self.groups + 1).checked_add_signed(back),
            (Some(b'+'), Ok(ahead @ 1..)) => self.groups.checked_add_signed(ahead),
            (_, Ok(number)) => u32::try_from(number).ok(),
            _ => self.names.get(&target.into()).copied(),
        };
        match group {
            Some(group) => Ok(self.reference(group, start)),
            None => Err(self.syntax_error(start, "no earlier group has this name or number")),
        }
    }

    /// Reads what follows the backslash at `start`, where it names characters.
    pub(super) fn member(&mut self, start: usize) -> Result<Member, Error> {
        let Some(letter) = self.next_char() else {
            return Err(self.syntax_error(start, "incomplete escape sequence"));
        };
        Ok(match letter {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => Member::Text(self.pattern[start..self.at].into()),
            'h' => Member::Text("[0-9A-Fa-f]".into()),
            'H' => Member::Text("[^0-9A-Fa-f]".into()),
            'p' | 'P' => Member::Text(self.property(start, letter == 'P')?),
            'x' => self.hex(start, 2)?,
            'u' => self.hex(start, 4)?,
            'U' => self.hex(start, 8)?,
            'a' => Member::Char('\x07'),
            'b' => Member::Char('\x08'),
            'e' => Member::Char('\x1B'),
            'f' => Member::Char('\x0C'),
            'n' => Member::Char('\n'),
            'r' => Member::Char('\r'),
            't' => Member::Char('\t'),
            'v' => Member::Char('\x0B'),
            _ if letter.is_ascii_alphanumeric() && !"kAzBKGR".contains(letter) => {
                return Err(self.syntax_error(start, "unrecognized escape sequence"));
            }
            _ => Member::Char(letter),
        })
    }

    /// Reads so many hexadecimal `digits`, or any number of them in braces.
    fn hex(&mut self, start: usize, digits: usize) -> Result<Member, Error> {
        let text = match self.eat("{") {
            true => self.until('}'),
            false => self.rest().get(..digits).inspect(|_| self.at += digits),
        };
        let value = text
            .filter(|text| !text.starts_with('+'))
            .and_then(|text| u32::from_str_radix(text, 16).ok());
        match (value, value.and_then(char::from_u32)) {
            (Some(byte @ 0x80..=0xFF), _) if digits == 2 && !self.flags.unicode => {
                Ok(Member::Text(format!(r"\x{byte:X}")))
            }
            (_, Some(c)) => Ok(Member::Char(c)),
            _ => Err(self.syntax_error(start, "expected the hexadecimal number of a character")),
        }
    }

    /// Reads the name after `\p`. The POSIX names have the members that Oniguruma gives them.
    fn property(&mut self, start: usize, negated: bool) -> Result<String, Error> {
        let name = match self.eat("{") {
            true => self.until('}').map(str::to_lowercase),
            false => self.next_char().map(String::from),
        };
        let name = name.ok_or_else(|| self.syntax_error(start, "unclosed Unicode property"))?;
        let (name, negated) = name.strip_prefix('^').map_or((&*name, negated), |n| (n, !negated));
        let members = match (name, self.flags.unicode) {
            ("alnum" | "blank" | "cntrl" | "graph" | "print" | "word", false) => {
                format!("[:{name}:]")
            }
            ("alnum", _) => r"\p{alpha}\p{digit}".into(),
            ("blank", _) => r"\p{Zs}\t".into(),
            ("graph", _) => r"[^\s\pC]".into(),
            ("print", _) => r"\PC".into(),
            ("word", _) => r"\w".into(),
            ("cs", _) => r"\P{any}".into(),
            _ => format!(r"\p{{{name}}}"),
        };
        Ok(format!("[{}{members}]", if negated { "^" } else { "" }))
    }
}
