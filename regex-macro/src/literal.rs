//! The value of a literal token, which a macro is given only as source text.

use proc_macro::Literal;
use std::str::Chars;

pub enum Value {
    Text(String),
    Bytes,
    Char(char),
    Byte(u8),
    /// In decimal, with no suffix.
    Integer(String),
    /// As it was written, with no suffix or underscore.
    Float(String),
    Other,
}

pub fn value(literal: &Literal) -> Value {
    let source = literal.to_string();
    let between = |open: &str, close: char| source.strip_prefix(open)?.strip_suffix(close);
    let one_char = |text: &str| unescape(text)?.chars().next();
    let value = match source.as_bytes() {
        // rustc has already refused a string such as "\d" and suggested a raw one, so reading it
        // as one adds no second error.
        [b'"', ..] => between("\"", '"')
            .map(|text| Value::Text(unescape(text).unwrap_or_else(|| text.to_owned()))),
        [b'r', ..] => raw_text(&source[1..]).map(|text| Value::Text(text.to_owned())),
        [b'\'', ..] => between("'", '\'').and_then(one_char).map(Value::Char),
        [b'b', b'\'', ..] => between("b'", '\'').and_then(one_char).map(|c| Value::Byte(c as u8)),
        [b'b', ..] => Some(Value::Bytes),
        [b'-' | b'0'..=b'9', ..] => number(&source.replace('_', "")),
        _ => None,
    };
    value.unwrap_or(Value::Other)
}

fn raw_text(quoted: &str) -> Option<&str> {
    quoted.trim_matches('#').strip_prefix('"')?.strip_suffix('"')
}

fn unescape(escaped: &str) -> Option<String> {
    let (mut text, mut chars) = (String::new(), escaped.chars());
    while let Some(c) = chars.next() {
        if c != '\\' {
            text.push(c);
        } else if chars.as_str().starts_with('\n') {
            chars = chars.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars();
        } else {
            text.push(escape(&mut chars)?);
        }
    }
    Some(text)
}

/// Reads what follows a backslash.
fn escape(chars: &mut Chars) -> Option<char> {
    let (digits, rest) = match chars.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        c @ ('\\' | '\'' | '"') => return Some(c),
        'x' => chars.as_str().split_at_checked(2)?,
        'u' => chars.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *chars = rest.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

fn number(source: &str) -> Option<Value> {
    let magnitude = source.trim_start_matches('-');
    let sign = &source[..source.len() - magnitude.len()];
    let (radix, digits) = match magnitude.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, magnitude),
    };
    if radix == 10 && digits.contains(['.', 'E', 'e', 'f']) && !digits.ends_with("size") {
        return Some(Value::Float(source.split('f').next()?.to_owned()));
    }
    let number = u128::from_str_radix(digits.split(['i', 'u']).next()?, radix).ok()?;
    Some(Value::Integer(format!("{sign}{number}")))
}
