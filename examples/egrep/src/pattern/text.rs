//! Gathering the patterns from arguments and files.

use super::warnings;
use crate::config::{Config, PatternSource};
use crate::failure::{self, Failure};
use crate::input;
use std::borrow::Cow;
use std::path::Path;

/// In the ERE dialect, this character and one of U+0080 to U+00FF stand for a single byte.
const RAW_BYTE_MARK: char = '\u{FDD0}';

/// The patterns, in one piece since there may be millions.
#[derive(Default)]
pub struct PatternText<'a> {
    /// Each pattern, and an LF after it.
    pub bytes: Vec<u8>,
    /// Where each argument or file starts in `bytes`, and the name of the file.
    origins: Vec<(usize, Option<&'a Path>)>,
}

pub fn gather(config: &Config) -> Result<PatternText<'_>, Failure> {
    let mut patterns = PatternText::default();
    for source in &config.patterns.sources {
        let (mut list, path) = match source {
            PatternSource::Argument(text) => ([text.as_encoded_bytes(), b"\n"].concat(), None),
            PatternSource::File(path) => {
                let list = input::read_list(path, config.exact_bytes, config.encoding)?;
                if !(config.exact_bytes || config.no_messages)
                    && let Some(fault) = warnings::unreadable_list(&list, config.c_locale)
                {
                    failure::tell(format!("{}: warning: {fault}", path.display()));
                }
                if !(config.no_messages
                    || config.patterns.whole_lines
                    || config.patterns.whole_words)
                    && let Some(line) = warnings::stray_empty_line(&list)
                {
                    let fault = "an empty pattern matches every line";
                    failure::tell(format!("{}:{line}: warning: {fault}", path.display()));
                }
                (list, Some(path.as_path()))
            }
        };
        patterns.origins.push((patterns.bytes.len(), path));
        match patterns.bytes.is_empty() {
            true => patterns.bytes = list,
            false => patterns.bytes.append(&mut list),
        }
    }
    Ok(patterns)
}

impl PatternText<'_> {
    pub fn lines(&self) -> impl Iterator<Item = &[u8]> {
        input::lines(&self.bytes)
    }

    /// The file and the line number of the pattern with this index, if it came from a file.
    pub fn origin(&self, index: usize) -> Option<(&Path, usize)> {
        let offset: usize = self.lines().take(index).map(|line| line.len() + 1).sum();
        let &(start, path) = self.origins.iter().rfind(|&&(start, _)| start <= offset)?;
        Some((path?, input::lines(&self.bytes[start..offset]).count() + 1))
    }

    /// Whether, read as regular expressions, they have no operator but `|`.
    pub fn are_plain(&self) -> bool {
        let mut is_escaped = false;
        self.bytes.iter().all(|&byte| match std::mem::take(&mut is_escaped) {
            true => byte.is_ascii_punctuation(),
            false => {
                is_escaped = byte == b'\\';
                is_escaped || byte == b'|' || !is_special(byte)
            }
        })
    }
}

fn is_special(byte: u8) -> bool {
    matches!(
        byte,
        b'\\' | b'.' | b'[' | b'(' | b')' | b'*' | b'+' | b'?' | b'{' | b'|' | b'^' | b'$'
    )
}

/// The byte that `ere` starts with, if it starts with the mark for one.
fn raw_byte(ere: &str) -> Option<u8> {
    let value = ere.strip_prefix(RAW_BYTE_MARK)?.chars().next()?;
    u8::try_from(value).ok().filter(|byte| !byte.is_ascii())
}

/// `text`, which quotes patterns as the compiler took them, with each marked byte as `\xFF`.
pub fn with_bytes_escaped(mut text: &str) -> String {
    let mut shown = String::new();
    loop {
        let mut rest = text.chars();
        match (raw_byte(text), rest.next()) {
            (_, None) => return shown,
            (None, Some(c)) => shown.push(c),
            (Some(byte), _) => {
                shown.extend(format!(r"\x{byte:02X}").chars());
                rest.next();
            }
        }
        text = rest.as_str();
    }
}

/// A pattern as the compiler takes it. With `fixed`, no character is special.
pub fn to_ere(pattern: &[u8], fixed: bool) -> Cow<'_, str> {
    let may_change = |byte: u8| !byte.is_ascii() | (fixed & is_special(byte));
    if !pattern.iter().fold(false, |any, &byte| any | may_change(byte))
        && let Ok(unchanged) = str::from_utf8(pattern)
    {
        return unchanged.into();
    }
    let mut ere = String::with_capacity(2 * pattern.len());
    let raw = |&byte: &u8| [RAW_BYTE_MARK, char::from(byte)];
    for piece in pattern.utf8_chunks() {
        for (at, c) in piece.valid().char_indices() {
            match c {
                RAW_BYTE_MARK if raw_byte(&piece.valid()[at..]).is_some() => {
                    ere.extend(c.to_string().as_bytes().iter().flat_map(raw))
                }
                _ if fixed && u8::try_from(c).is_ok_and(is_special) => ere.extend(['\\', c]),
                _ => ere.push(c),
            }
        }
        ere.extend(piece.invalid().iter().flat_map(raw));
    }
    ere.into()
}
