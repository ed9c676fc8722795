//! POSIX extended regular expressions, as GNU `grep -E` reads them.
//!
//! ```text
//! pattern     = alternation { newline alternation }
//! alternation = branch { "|" branch }
//! branch      = { atom { repeat } }
//! atom        = "(" alternation ")" | bracket | "." | "^" | "$" | "\" digit | "\" unit | unit
//! ```
//!
//! Where POSIX leaves a form undefined, GNU's reading holds: `*a` repeats nothing, `a{x}` and a
//! lone `)` are plain text, `a+?` is `(a+)?`, and `\d` is `d`.

mod bracket;
mod classes;
mod repeat;
mod source;
#[cfg(test)]
mod tests;

use super::forms::{Case, Forms};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::options::Options;
use classes::Classes;
use regex_syntax::hir::{Capture, Hir, Look};
use repeat::Repeat;
pub(crate) use source::RAW_BYTE_MARK;
use source::{Source, Unit};

/// Parses `pattern`. Each pair of parentheses is a capture group.
pub(crate) fn parse(pattern: &str, options: &Options) -> Result<(Hir, Forms), Error> {
    let mut parser = Parser {
        source: Source::new(pattern, options.unicode),
        options,
        classes: Classes::new(options),
        groups: 0,
        open_groups: 0,
        earlier_groups: 0,
        closed: Vec::new(),
        forms: Forms::default(),
    };
    let mut branches = Vec::new();
    loop {
        parser.alternation(&mut branches)?;
        if !parser.source.next_line() {
            return Ok((Hir::alternation(branches), parser.forms));
        }
        parser.earlier_groups = parser.groups;
    }
}

struct Parser<'a> {
    source: Source<'a>,
    options: &'a Options,
    classes: Classes,
    groups: u32,
    open_groups: u32,
    /// The groups of earlier lines. Backreferences count from the start of their own.
    earlier_groups: u32,
    /// Whether each group has been closed.
    closed: Vec<bool>,
    forms: Forms,
}

/// How many groups and repeats lie inside one another in an expression.
type Height = u32;

enum Atom {
    /// Kept apart so that a run of them becomes one literal without a node for each.
    Plain(Unit),
    Tree(Hir, Height),
}

impl Parser<'_> {
    /// Reads up to the end of the line or of the open group.
    fn alternation(&mut self, branches: &mut Vec<Hir>) -> Result<Height, Error> {
        let mut tallest = 0;
        loop {
            let (branch, height) = self.branch()?;
            branches.push(branch);
            tallest = tallest.max(height);
            if !self.source.eat(b'|') {
                return Ok(tallest);
            }
        }
    }

    fn branch(&mut self) -> Result<(Hir, Height), Error> {
        self.skip_leading_repeats()?;
        let (mut pieces, mut literal, mut tallest) = (Vec::new(), Vec::new(), 0);
        while !self.at_branch_end() {
            match self.piece()? {
                Atom::Plain(unit) => unit.append_to(&mut literal),
                Atom::Tree(hir, height) => {
                    if !literal.is_empty() {
                        pieces.push(Hir::literal(std::mem::take(&mut literal)));
                    }
                    pieces.push(hir);
                    tallest = tallest.max(height);
                }
            }
        }
        if pieces.is_empty() {
            return Ok((Hir::literal(literal), 0));
        }
        pieces.push(Hir::literal(literal));
        Ok((Hir::concat(pieces), tallest))
    }

    fn at_branch_end(&self) -> bool {
        match self.source.peek() {
            None | Some(b'|') => true,
            Some(b')') => self.open_groups > 0,
            Some(_) => false,
        }
    }

    /// A repeat of nothing is nothing, except that GNU refuses it at the end of a group: `(*)`.
    fn skip_leading_repeats(&mut self) -> Result<(), Error> {
        let start = self.source.offset();
        while Repeat::parse(&mut self.source, false)?.is_some() {
            if self.open_groups > 0 && self.source.peek() == Some(b')') {
                return Err(self.source.syntax_error(start, "nothing to repeat"));
            }
        }
        Ok(())
    }

    /// An atom with the repeats that follow it.
    fn piece(&mut self) -> Result<Atom, Error> {
        let start = self.source.offset();
        let mut atom = self.atom()?;
        while let Some(repeat) = Repeat::parse(&mut self.source, true)? {
            let (hir, height) = match atom {
                Atom::Plain(unit) => (unit.to_hir(), 0),
                Atom::Tree(hir, height) => (hir, height),
            };
            self.check_nesting(height + 1, start)?;
            atom = Atom::Tree(repeat.apply(hir, self.options.swap_greed), height + 1);
        }
        Ok(atom)
    }

    fn atom(&mut self) -> Result<Atom, Error> {
        let start = self.source.offset();
        let hir = match self.source.next_unit() {
            Some(Unit::Byte(b'(')) => return self.group(start),
            Some(Unit::Byte(b'\\')) => return self.escape(start),
            Some(Unit::Byte(b'[')) => bracket::parse(&mut self.source, &mut self.classes, start)?,
            Some(Unit::Byte(b'.')) => self.classes.dot(),
            Some(Unit::Byte(b'^')) => self.anchor(Look::Start, Look::StartLF, Look::StartCRLF),
            Some(Unit::Byte(b'$')) => self.anchor(Look::End, Look::EndLF, Look::EndCRLF),
            Some(unit) => return self.literal(unit, start),
            None => Hir::empty(),
        };
        self.leaf(hir, start)
    }

    fn group(&mut self, start: usize) -> Result<Atom, Error> {
        self.groups += 1;
        self.closed.push(false);
        self.open_groups += 1;
        self.check_nesting(self.open_groups, start)?;
        let (index, mut branches) = (self.groups, Vec::new());
        let height = self.alternation(&mut branches)? + 1;
        if !self.source.eat(b')') {
            let error = Error::new(ErrorKind::Syntax, "unmatched (");
            return Err(self.source.place(error, start..start + 1));
        }
        self.open_groups -= 1;
        self.closed[index as usize - 1] = true;
        self.check_nesting(height, start)?;
        let (name, sub) = (None, Box::new(Hir::alternation(branches)));
        Ok(Atom::Tree(Hir::capture(Capture { index, name, sub }), height))
    }

    fn escape(&mut self, start: usize) -> Result<Atom, Error> {
        let unicode = self.options.unicode;
        let word = |ascii, any| Hir::look(if unicode { any } else { ascii });
        let hir = match self.source.next_unit() {
            None => return Err(self.source.syntax_error(start, "trailing backslash")),
            Some(Unit::Byte(digit @ b'1'..=b'9')) => {
                let group = self.earlier_groups + u32::from(digit - b'0');
                if self.closed.get(group as usize - 1) != Some(&true) {
                    let cause = "the backreference names no group that ends before it";
                    return Err(self.source.syntax_error(start, cause));
                }
                let case = Case::new(self.options.case_insensitive, unicode);
                self.forms.reference(group, case, start..self.source.offset())
            }
            Some(Unit::Byte(b'`')) => Hir::look(Look::Start),
            Some(Unit::Byte(b'\'')) => Hir::look(Look::End),
            Some(Unit::Byte(b'b')) => word(Look::WordAscii, Look::WordUnicode),
            Some(Unit::Byte(b'B')) => word(Look::WordAsciiNegate, Look::WordUnicodeNegate),
            Some(Unit::Byte(b'<')) => word(Look::WordStartAscii, Look::WordStartUnicode),
            Some(Unit::Byte(b'>')) => word(Look::WordEndAscii, Look::WordEndUnicode),
            Some(Unit::Byte(letter @ (b'w' | b'W'))) => self.classes.word(letter == b'W'),
            Some(Unit::Byte(letter @ (b's' | b'S'))) => self.classes.space(letter == b'S'),
            Some(unit) => return self.literal(unit, start),
        };
        self.leaf(hir, start)
    }

    fn literal(&mut self, unit: Unit, start: usize) -> Result<Atom, Error> {
        if self.options.text && matches!(unit, Unit::Byte(0x80..)) {
            return self.leaf(unit.to_hir(), start);
        }
        Ok(match self.classes.either_case(unit) {
            Some(class) => Atom::Tree(class, 0),
            None => Atom::Plain(unit),
        })
    }

    fn anchor(&self, whole: Look, line: Look, crlf_line: Look) -> Hir {
        Hir::look(match (self.options.multi_line, self.options.crlf) {
            (false, _) => whole,
            (true, false) => line,
            (true, true) => crlf_line,
        })
    }

    /// Accepts an expression without parts, unless it could split a character of a `&str`.
    fn leaf(&self, hir: Hir, start: usize) -> Result<Atom, Error> {
        if self.options.text && !hir.properties().is_utf8() {
            let cause = "this can match invalid UTF-8; turn `unicode` on or search bytes";
            return Err(self.source.syntax_error(start, cause));
        }
        Ok(Atom::Tree(hir, 0))
    }

    fn check_nesting(&self, depth: u32, start: usize) -> Result<(), Error> {
        if depth <= limits::NESTING {
            return Ok(());
        }
        let cause = format!("groups and repeats nest deeper than the limit of {}", limits::NESTING);
        Err(self.source.error(ErrorKind::TooBig, start, cause))
    }
}
