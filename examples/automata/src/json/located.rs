//! JSON values that know where they stand in their file.
//!
//! `serde_json` hands out each value as a slice of the text, and the slice's address is its place.

use crate::error::{Error, Result};
use crate::text::{printable, shortened};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::collections::HashSet;
use std::fmt;

/// `file:line:column` for the byte `offset` of `text`. Columns count characters.
pub(super) fn place(name: &str, text: &str, offset: usize) -> String {
    let before = &text[..text.floor_char_boundary(offset)];
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    format!("{name}:{}:{column}", before.matches('\n').count() + 1)
}

/// A value in a well-formed file.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    file_name: &'a str,
    file_text: &'a str,
    text: &'a str,
}

/// A member of an object.
pub(super) struct Member<'a> {
    pub(super) name: String,
    pub(super) key: Value<'a>,
    pub(super) value: Value<'a>,
}

impl<'a> Value<'a> {
    /// The value that a whole file holds.
    pub(super) fn root(file_name: &'a str, file_text: &'a str) -> Result<Value<'a>> {
        if file_text.trim().is_empty() {
            return Err(Error(format!("{file_name}: the file is empty")));
        }
        let whole = Value { file_name, file_text, text: file_text };
        whole.parse().map(|raw| whole.part(raw))
    }

    fn part(self, raw: &'a RawValue) -> Value<'a> {
        Value { text: raw.get(), ..self }
    }

    fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.text).map_err(|error| {
            let lines = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            let (before, rest) = self.text.split_at(self.text.floor_char_boundary(offset));
            self.error_at(offset, &format!("broken JSON: {cause}{}", hint(cause, before, rest)))
        })
    }

    fn error_at(self, offset: usize, message: &str) -> Error {
        let start = self.text.as_ptr().addr() - self.file_text.as_ptr().addr();
        Error(format!("{}: {message}", place(self.file_name, self.file_text, start + offset)))
    }

    /// An error about this value.
    pub(super) fn error(self, message: impl AsRef<str>) -> Error {
        self.error_at(0, message.as_ref())
    }

    fn expect(self, opening: char, wanted: &str) -> Result<()> {
        match self.text.starts_with(opening) {
            true => Ok(()),
            false => Err(self.error(format!("expected {wanted}, found {self}"))),
        }
    }

    /// Its value, if it is a number.
    pub(super) fn number(self) -> Option<f64> {
        self.parse().ok()
    }

    /// Its text. It must be a string, which `wanted` describes.
    pub(super) fn string(self, wanted: &str) -> Result<String> {
        self.expect('"', wanted)?;
        self.parse()
    }

    /// Its items. It must be an array, which `wanted` describes.
    pub(super) fn items(self, wanted: &str) -> Result<Vec<Value<'a>>> {
        self.expect('[', wanted)?;
        Ok(self.parse::<Vec<_>>()?.into_iter().map(|raw| self.part(raw)).collect())
    }

    /// Its members. It must be an object, which `wanted` describes, and have no key twice.
    pub(super) fn members(self, wanted: &str) -> Result<Vec<Member<'a>>> {
        self.expect('{', wanted)?;
        let mut names = HashSet::new();
        let member = |(key, value)| {
            let (key, value) = (self.part(key), self.part(value));
            let name = key.string("a key")?;
            match names.insert(name.clone()) {
                true => Ok(Member { name, key, value }),
                false => Err(key.error(format!("the key {key} occurs twice in this object"))),
            }
        };
        self.parse::<Pairs<'a>>()?.0.into_iter().map(member).collect()
    }
}

/// The value as the file has it, cut short.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text.as_bytes().first() {
            Some(b'{') => f.write_str("an object"),
            Some(b'[') => f.write_str("a list"),
            _ => f.write_str(&printable(&shortened(self.text, 60))),
        }
    }
}

/// Advice for the slips of someone who writes JSON by hand, by the text around the fault.
fn hint(cause: &str, before: &str, rest: &str) -> &'static str {
    match rest.chars().next() {
        _ if cause.starts_with("EOF") => "; the file ends too soon",
        _ if cause == "invalid escape" => r#"; a backslash is written twice, as in "\\w""#,
        Some('\'' | '‘' | '’' | '“' | '”' | '„') => {
            "; strings take straight double quotes"
        }
        Some('`') => "; remove the Markdown fence around the JSON",
        Some('/' | '#') => r#"; JSON has no comments, but a "comment" field is allowed"#,
        Some(']' | '}') if before.trim_end().ends_with(',') => "; remove the comma before this",
        Some(c) if !crate::text::is_visible(c) => "; there is an invisible character here",
        _ => "",
    }
}

/// The members of an object, in order and with any repeats.
#[derive(Default)]
struct Pairs<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Pairs<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Pairs::default())
    }
}

impl<'a> Visitor<'a> for Pairs<'a> {
    type Value = Pairs<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(pair) = map.next_entry()? {
            self.0.push(pair);
        }
        Ok(self)
    }
}
