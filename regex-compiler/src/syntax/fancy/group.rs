//! Everything that starts with `(`.

use super::Parser;
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::syntax::forms::Form;
use regex_syntax::hir::{Capture, Hir};

pub(super) const RECURSION: &str = "recursion and subroutine calls are not supported";

impl Parser<'_> {
    /// Reads from a `(`. Flags that stand alone give nothing.
    pub(super) fn group(&mut self) -> Result<Option<Hir>, Error> {
        let (start, outer_flags) = (self.at, self.flags.clone());
        let hir = if let Some((form, len)) = Form::opened_by(self.rest().as_bytes()) {
            self.at += len;
            let sub = self.body(start)?;
            self.forms.wrap(form, start..start + len, sub)
        } else if self.eat("(?P=") {
            self.delimited_reference(start, ')')?
        } else if self.eat("(?<") || self.eat("(?P<") {
            self.named(start, '>')?
        } else if self.eat("(?'") {
            self.named(start, '\'')?
        } else if self.eat("(*FAIL)") || self.eat("(*F)") {
            self.only_literals = false;
            Hir::fail()
        } else if let Some(cause) = self.unsupported() {
            return self.refuse(start, cause);
        } else if self.eat("(?") {
            if !self.read_flags(start)? {
                return Ok(None);
            }
            self.body(start)?
        } else {
            self.at += 1;
            self.capture(start, None)?
        };
        self.flags = outer_flags;
        Ok(Some(hir))
    }

    /// Reads an opening that is refused, and says why.
    fn unsupported(&mut self) -> Option<&'static str> {
        let (len, cause) = match self.rest().as_bytes() {
            [b'(', b'?', b'(', ..] => (3, "conditionals are not supported"),
            [b'(', b'?', b'P', b'>', ..]
            | [b'(', b'?', b'R', b')', ..]
            | [b'(', b'?', b'+' | b'-', b'0'..=b'9', ..]
                if !self.is_crlf_flag() =>
            {
                (4, RECURSION)
            }
            [b'(', b'?', b'&' | b'0'..=b'9', ..] => (3, RECURSION),
            [b'(', b'?', b'~', ..] => {
                (3, "the absent operator is not supported; for `(?~x)` write `(?s:(?!x).)*`")
            }
            [b'(', b'?', b'|', ..] => (3, "branch reset groups are not supported"),
            [b'(', b'*', b'A'..=b'Z', ..] => (3, "backtracking control verbs are not supported"),
            _ => return None,
        };
        self.at += len;
        Some(cause)
    }

    /// `(?R)` is recursion to PCRE2, but a flag to `fancy-regex`. Recursion that starts a pattern
    /// would never end, and a flag that no `.`, `^` or `$` follows would do nothing.
    fn is_crlf_flag(&self) -> bool {
        let rest = self.rest().strip_prefix("(?R)");
        rest.is_some_and(|rest| self.at == 0 || rest.contains(['.', '^', '$']))
    }

    fn named(&mut self, start: usize, close: char) -> Result<Hir, Error> {
        match self.until(close) {
            None => Err(self.syntax_error(start, "unclosed capture group name")),
            Some("") => Err(self.syntax_error(start, "empty capture group name")),
            Some(name) => {
                self.names.insert(name.into(), self.groups + 1);
                self.capture(start, Some(name.into()))
            }
        }
    }

    fn capture(&mut self, start: usize, name: Option<Box<str>>) -> Result<Hir, Error> {
        self.groups += 1;
        let index = self.groups;
        Ok(Hir::capture(Capture { index, name, sub: Box::new(self.body(start)?) }))
    }

    /// Reads through the `)` of the group that opens at `start`.
    fn body(&mut self, start: usize) -> Result<Hir, Error> {
        self.depth += 1;
        if self.depth > limits::FANCY_NESTING {
            let cause =
                format!("groups are over the nesting limit of {} levels", limits::FANCY_NESTING);
            return Err(self.error(ErrorKind::TooBig, start, cause));
        }
        let hir = self.alternation()?;
        self.depth -= 1;
        if !self.eat(")") {
            self.at = start + 1;
            return Err(self.syntax_error(start, "unclosed group"));
        }
        Ok(hir)
    }

    /// Reads and applies the flags after `(?`, and tells whether a group's body follows them.
    fn read_flags(&mut self, start: usize) -> Result<bool, Error> {
        let (mut value, mut needs_flag) = (true, self.peek() != Some(b':'));
        loop {
            self.skip_blanks()?;
            let at = self.at;
            let flag = match self.next_char() {
                Some('i') => &mut self.flags.case_insensitive,
                Some('m') => &mut self.flags.multi_line,
                Some('s') => &mut self.flags.dot_matches_new_line,
                Some('R') => &mut self.flags.crlf,
                Some('U') => &mut self.flags.swap_greed,
                Some('u') => &mut self.flags.unicode,
                Some('x') => &mut self.flags.ignore_whitespace,
                Some('-') if value => {
                    (value, needs_flag) = (false, true);
                    continue;
                }
                Some(end @ (':' | ')')) if !needs_flag => return Ok(end == ':'),
                Some(':' | ')') => return Err(self.syntax_error(at, "expected a flag")),
                Some(_) => return Err(self.syntax_error(at, "unrecognized flag")),
                None => return Err(self.syntax_error(start, "unclosed group")),
            };
            (*flag, needs_flag) = (value, false);
        }
    }
}
