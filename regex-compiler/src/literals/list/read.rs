//! Reads patterns that are plain literals, or alternations of them, many times faster than a parser.
//! It gives up on anything that it is not sure of, and so leaves every error to the parser.

use super::WordList;
use crate::options::{Options, Syntax};
use crate::syntax::ere::RAW_BYTE_MARK;

/// The words of `patterns`, whose length in all must fit in 32 bits.
pub(crate) fn read(patterns: &[&str], options: &Options) -> Option<WordList> {
    let is_ere = options.syntax == Syntax::Ere;
    if !is_ere && options.ignore_whitespace {
        return None;
    }
    // Without Unicode an ERE is a row of bytes, and text refuses those that are not ASCII.
    if is_ere && options.text && !options.unicode && !patterns.iter().all(|text| text.is_ascii()) {
        return None;
    }
    let mut is_special = [false; 256];
    br"\.+*?()|[{^$".iter().for_each(|&byte| is_special[usize::from(byte)] = true);
    if is_ere {
        let mark = RAW_BYTE_MARK.encode_utf8(&mut [0; 4]).as_bytes()[0];
        (is_special[usize::from(b'\n')], is_special[usize::from(mark)]) = (true, true);
    }
    let mut reader = Reader {
        list: WordList { bytes: Vec::new(), bounds: vec![0], has_cut_characters: false },
        options,
        has_raw_bytes: false,
    };
    for pattern in patterns {
        let mut rest = *pattern;
        loop {
            let (bytes, mut plain) = (rest.as_bytes(), 0);
            while plain < bytes.len() && !is_special[bytes[plain] as usize] {
                plain += 1;
            }
            reader.list.bytes.extend_from_slice(&bytes[..plain]);
            if plain == bytes.len() {
                break;
            }
            rest = reader.special(&rest[plain..])?;
        }
        reader.end_word();
    }
    Some(reader.list)
}

struct Reader<'a> {
    list: WordList,
    options: &'a Options,
    /// Whether the word being read has a byte that was not written as part of a character.
    has_raw_bytes: bool,
}

impl Reader<'_> {
    /// Reads what `text` starts with, and returns the rest.
    fn special<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let is_ere = self.options.syntax == Syntax::Ere;
        let mut chars = text.chars();
        let literal = match chars.next()? {
            '|' | '\n' => {
                self.end_word();
                return Some(chars.as_str());
            }
            RAW_BYTE_MARK => {
                let byte = u8::try_from(chars.next()?).ok().filter(|byte| !byte.is_ascii())?;
                return self.raw(byte).map(|()| chars.as_str());
            }
            '\\' => match chars.next()? {
                '<' | '>' | '`' | '\'' => return None,
                c if c.is_ascii_punctuation() || c == ' ' => c,
                _ if is_ere => return None,
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'x' => {
                    let byte =
                        (chars.next()?.to_digit(16)? * 16 + chars.next()?.to_digit(16)?) as u8;
                    if !byte.is_ascii() && !self.options.unicode {
                        return self.raw(byte).map(|()| chars.as_str());
                    }
                    char::from(byte)
                }
                _ => return None,
            },
            c if c.is_ascii() => return None,
            c => c,
        };
        self.list.bytes.extend_from_slice(literal.encode_utf8(&mut [0; 4]).as_bytes());
        Some(chars.as_str())
    }

    fn raw(&mut self, byte: u8) -> Option<()> {
        self.has_raw_bytes = true;
        self.list.bytes.push(byte);
        (!self.options.text).then_some(())
    }

    fn end_word(&mut self) {
        let list = &mut self.list;
        list.bounds.push(list.bytes.len() as u32);
        if std::mem::take(&mut self.has_raw_bytes) {
            let word = list.word(list.count() - 1);
            let is_cut = word[0] & 0xC0 == 0x80
                || word.utf8_chunks().last().is_some_and(|last| !last.invalid().is_empty());
            list.has_cut_characters |= is_cut;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::read;
    use crate::options::{Options, Syntax};
    use regex_syntax::hir::Hir;

    #[test]
    fn what_is_read_is_what_the_parser_reads() {
        let after_backslash = (' '..='~').map(|c| format!(r"a\{c}b"));
        let others = [r"\xE9", r"\x2e", r"\xZ1", "\u{FDD0}é", "\u{FDD0}", "\u{FFFD}é", r"\é", "\\"];
        let spellings = Vec::from_iter(after_backslash.chain(others.map(String::from)));
        let plain = (' '..='~').filter(|&c| c != '|').map(|c| format!("a{c}b"));
        let mut accepted = 0;
        for pattern in plain.chain(spellings) {
            for syntax in [Syntax::Rust, Syntax::Ere, Syntax::Fancy] {
                for (unicode, text) in [(true, true), (true, false), (false, true), (false, false)]
                {
                    let options = Options { syntax, unicode, text, ..Options::default() };
                    let Some(list) = read(&[&pattern], &options) else { continue };
                    let parsed = crate::syntax::parse(&pattern, &options).map(|parsed| parsed.hir);
                    assert_eq!(parsed, Ok(Hir::literal(list.word(0))), "{pattern}, {options:?}");
                    accepted += 1;
                }
            }
        }
        assert!(accepted > 1000, "{accepted}");
    }
}
