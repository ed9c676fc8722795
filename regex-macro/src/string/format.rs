//! `format!`, with `{}`, `{0}` and `{NAME}`.

use super::{Evaluator, check_length, scalar};
use crate::error::{Result, error_at};
use crate::literal::Value;
use crate::pieces::may_name_a_piece;
use crate::tokens::{Item, is_punct, unraw};
use proc_macro::{Ident, TokenTree};

struct Argument<'a> {
    name: Option<String>,
    value: &'a [TokenTree],
    /// `None` until it is used.
    text: Option<String>,
}

impl Evaluator<'_> {
    pub(super) fn format(&mut self, call: &[TokenTree], items: &[Item]) -> Result<String> {
        let Some((source, arguments)) = items.split_first() else {
            return Err(error_at(call, "`format!` needs a format string"));
        };
        let template = self.instruction(source)?;
        let mut arguments = Vec::from_iter(arguments.iter().map(|item| read_argument(item)));
        let (mut text, mut rest, mut next) = (String::new(), template.as_str(), 0);
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            text += &rest[..at];
            if let Some(after) = after.strip_prefix(brace) {
                text += brace;
                rest = after;
                continue;
            }
            let unmatched = || {
                let advice = format!("write `{brace}{brace}` for a brace of the pattern");
                error_at(source, format!("unmatched `{brace}` in the format string; {advice}"))
            };
            let hole;
            (hole, rest) = after.split_once('}').filter(|_| brace == "{").ok_or_else(unmatched)?;
            text += &self.fill(hole, &mut arguments, &mut next, source)?;
            check_length(&text, call)?;
        }
        match arguments.iter().find(|argument| argument.text.is_none()) {
            Some(unused) => Err(error_at(unused.value, "the format string never uses this")),
            None => Ok(text + rest),
        }
    }

    /// The text for `{hole}`. `next` is the argument that `{}` takes.
    fn fill(
        &mut self,
        hole: &str,
        arguments: &mut [Argument],
        next: &mut usize,
        source: &[TokenTree],
    ) -> Result<String> {
        let refuse = |cause: &str| error_at(source, format!("`{{{hole}}}` {cause}"));
        let escaped = format!("write `{{{{{hole}}}}}` if the braces are part of the pattern");
        let (name, specification) = hole.split_once(':').unwrap_or((hole, ""));
        if !specification.trim().is_empty() {
            return Err(refuse("has a format specification, which a pattern cannot use"));
        }
        let name = name.trim_end();
        let index = match name {
            "" => Some(std::mem::replace(next, *next + 1)),
            _ if name.bytes().all(|byte| byte.is_ascii_digit()) => name.parse().ok(),
            _ => arguments.iter().position(|argument| argument.name.as_deref() == Some(name)),
        };
        let Some(index) = index else {
            if !is_ascii_name(name) {
                return Err(refuse(&format!("names no argument; {escaped}")));
            } else if !may_name_a_piece(name) {
                return Err(refuse(&format!("is no piece\n{}", super::NOT_EVALUATED)));
            }
            return self.string(&[Ident::new(name, source[0].span()).into()]);
        };
        let missing = || refuse(&format!("has no argument; {escaped}"));
        let argument = arguments.get_mut(index).ok_or_else(missing)?;
        let text = match argument.text.take() {
            Some(text) => text,
            None => self.display(argument.value)?,
        };
        Ok(argument.text.insert(text).clone())
    }

    fn display(&mut self, value: &[TokenTree]) -> Result<String> {
        match scalar(value) {
            Some(Value::Text(text) | Value::Integer(text)) => Ok(text),
            Some(_) => Err(error_at(value, "write this number as a string")),
            None => self.string(value),
        }
    }
}

fn read_argument(item: &[TokenTree]) -> Argument<'_> {
    match item {
        [TokenTree::Ident(name), equals, value @ ..]
            if is_punct(equals, '=') && !value.is_empty() =>
        {
            Argument { name: Some(unraw(name)), value, text: None }
        }
        value => Argument { name: None, value, text: None },
    }
}

fn is_ascii_name(name: &str) -> bool {
    !name.starts_with(|c: char| c.is_ascii_digit())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
