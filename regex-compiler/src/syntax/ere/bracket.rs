//! Bracket expressions, such as `[^]a-z[:digit:]]`. A backslash has no meaning inside one.

use super::classes::Classes;
use super::source::{Source, Unit};
use crate::error::Error;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir};

enum Item {
    /// A character or `[.x.]`, either of which may be the end of a range.
    Point(char),
    /// A byte that is not UTF-8, among characters. Alone it matches nothing, and at the end of a
    /// range it is the character of its value: GNU reads `[\x80-\xFF]` as U+0080 to U+00FF.
    Stray(char),
    /// `[=x=]`. Without collation tables a character is equivalent only to itself.
    Equivalent(char),
    /// `[:name:]`.
    Named(ClassUnicode),
}

/// Reads the rest of the expression whose `[` is at `open`.
pub(super) fn parse(source: &mut Source, classes: &mut Classes, open: usize) -> Result<Hir, Error> {
    let negated = source.eat(b'^');
    let first = source.offset();
    let (mut listed, mut named) = (Vec::new(), ClassUnicode::empty());
    while source.offset() == first || !source.eat(b']') {
        let start = source.offset();
        let low = item(source, classes, open)?;
        if eat_range_hyphen(source) {
            let high = item(source, classes, open)?;
            match (low, high) {
                (Item::Point(low) | Item::Stray(low), Item::Point(high) | Item::Stray(high))
                    if low <= high && !eat_range_hyphen(source) =>
                {
                    listed.push(ClassUnicodeRange::new(low, high));
                }
                _ => return Err(source.syntax_error(start, "invalid range end")),
            }
            continue;
        }
        match low {
            Item::Point(c) | Item::Equivalent(c) => listed.push(ClassUnicodeRange::new(c, c)),
            Item::Stray(_) => {}
            Item::Named(class) => named.union(&class),
        }
    }
    if is_bare_class_name(source.since(first)) {
        let cause = "a class name needs two pairs of brackets: [[:space:]], not [:space:]";
        return Err(source.syntax_error(open, cause));
    }
    let mut members = classes.with_other_cases(ClassUnicode::new(listed));
    members.union(&named);
    Ok(classes.to_hir(members, negated))
}

/// A `-` makes a range unless it is last.
fn eat_range_hyphen(source: &mut Source) -> bool {
    let mut ahead = *source;
    let found = ahead.eat(b'-') && ahead.peek() != Some(b']');
    if found {
        *source = ahead;
    }
    found
}

fn item(source: &mut Source, classes: &mut Classes, open: usize) -> Result<Item, Error> {
    let start = source.offset();
    let (c, mut is_stray) = member(source, classes, open)?;
    let ('[', Some(delimiter @ (b':' | b'.' | b'='))) = (c, source.peek()) else {
        return Ok(if is_stray { Item::Stray(c) } else { Item::Point(c) });
    };
    source.eat(delimiter);
    let mut name = String::new();
    loop {
        let (c, is_byte) = member(source, classes, open)?;
        is_stray |= is_byte;
        if c == char::from(delimiter) && source.eat(b']') {
            break;
        }
        name.push(c);
    }
    match (delimiter, name.parse()) {
        (b':', _) => (classes.named(&name).map(Item::Named))
            .ok_or_else(|| source.syntax_error(start, "unknown character class name")),
        (_, Ok(c)) if is_stray => Ok(Item::Stray(c)),
        (b'.', Ok(c)) => Ok(Item::Point(c)),
        (_, Ok(c)) => Ok(Item::Equivalent(c)),
        (_, Err(_)) => Err(source.syntax_error(start, "a collating element must be one character")),
    }
}

/// The next character, or the next byte as the character of that value, and whether that is stray.
fn member(source: &mut Source, classes: &Classes, open: usize) -> Result<(char, bool), Error> {
    match source.next_unit() {
        None => Err(source.syntax_error(open, "unmatched [")),
        Some(Unit::Byte(byte)) => Ok((char::from(byte), classes.unicode() && !byte.is_ascii())),
        Some(Unit::Wide(c)) => Ok((c, false)),
    }
}

/// Whether the text after `[` or `[^` looks like `:space:]`, which GNU takes for a slip.
fn is_bare_class_name(text: &[u8]) -> bool {
    let [b':', name @ .., b':', b']'] = text else {
        return false;
    };
    name.iter().any(|&byte| byte != b':') && !name.iter().any(|byte| b"-[".contains(byte))
}
