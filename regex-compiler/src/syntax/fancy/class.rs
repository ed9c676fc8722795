//! Characters and classes, whose members `regex-syntax` works out.

use super::Parser;
use super::escape::Member;
use crate::error::Error;
use crate::options::Options;
use crate::syntax::rust;
use regex_syntax::hir::{Class, Hir, HirKind};

/// A class with more ranges than this counts towards the limit on classes such as `\w`.
const LARGE_RANGES: usize = 32;

impl Parser<'_> {
    pub(super) fn literal(&mut self, c: char, start: usize) -> Result<Hir, Error> {
        let text = &*c.encode_utf8(&mut [0; 4]).to_owned();
        match self.flags.case_insensitive {
            true => self.leaf(&regex_syntax::escape(text), start),
            false => Ok(Hir::literal(text.as_bytes())),
        }
    }

    /// Reads what follows the `[` at `start`, and respells its escapes.
    pub(super) fn class(&mut self, start: usize) -> Result<Hir, Error> {
        let (mut text, mut depth) = (String::new(), 0);
        self.at = start;
        loop {
            let at = self.at;
            match self.next_char() {
                Some('\\') => match self.member(at)? {
                    Member::Char(c) => regex_syntax::escape_into(&String::from(c), &mut text),
                    Member::Text(members) => text.push_str(&members),
                },
                Some(c) => {
                    if c == '[' {
                        // A `]` that comes first is a member.
                        self.eat("^");
                        self.eat("]");
                    }
                    depth += i32::from(c == '[') - i32::from(c == ']');
                    text.push_str(&self.pattern[at..self.at]);
                }
                None => {
                    self.at = start + 1;
                    return Err(self.syntax_error(start, "unclosed character class"));
                }
            }
            if depth == 0 {
                return self.leaf(&text, start);
            }
        }
    }

    /// `text` in the default dialect, which stands for what was read since `start`.
    pub(super) fn leaf(&mut self, text: &str, start: usize) -> Result<Hir, Error> {
        let Options { case_insensitive, unicode, .. } = self.flags;
        let key = format!("{}{}{text}", u8::from(case_insensitive), u8::from(unicode));
        let parsed = self.leaves.get_or_make(key, |_| {
            let options =
                Options { case_insensitive, unicode, text: self.flags.text, ..Options::default() };
            rust::parse(text, &options).map(|parsed| parsed.hir)
        });
        let hir =
            parsed.as_ref().map_err(|error| error.clone().at(self.pattern, start..self.at))?;
        if matches!(hir.kind(), HirKind::Class(Class::Unicode(class)) if class.ranges().len() > LARGE_RANGES)
        {
            self.large_classes += 1;
            rust::check_named_classes(self.large_classes)?;
        }
        Ok(hir.clone())
    }
}
