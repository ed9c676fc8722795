//! Gathering the patterns from arguments and files.

use super::warnings;
use crate::config::{Config, PatternSource};
use crate::failure::{self, Failure};
use crate::input;
use std::path::Path;

/// In the ERE dialect, this character and one of U+0080 to U+00FF stand for a single byte.
const RAW_BYTE_MARK: char = '\u{FDD0}';

/// One pattern: a line of an argument or of a file.
pub struct PatternLine<'a> {
    pub bytes: Vec<u8>,
    /// The file and the line number.
    pub origin: Option<(&'a Path, usize)>,
}

pub fn gather(config: &Config) -> Result<Vec<PatternLine<'_>>, Failure> {
    let mut patterns = Vec::new();
    for source in &config.patterns.sources {
        match source {
            PatternSource::Argument(text) => {
                let lines = text.as_encoded_bytes().split(|&byte| byte == b'\n');
                patterns
                    .extend(lines.map(|line| PatternLine { bytes: line.to_vec(), origin: None }));
            }
            PatternSource::File(path) => {
                let lines = input::read_list(path, config.exact_bytes, config.encoding)?;
                if !(config.exact_bytes || config.no_messages)
                    && let Some(fault) = warnings::unreadable_list(&lines, config.c_locale)
                {
                    failure::tell(format!("{}: warning: {fault}", path.display()));
                }
                patterns.extend((lines.into_iter().zip(1..)).map(|(bytes, number)| PatternLine {
                    bytes,
                    origin: Some((path.as_path(), number)),
                }));
            }
        }
    }
    Ok(patterns)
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

impl PatternLine<'_> {
    /// The pattern as the compiler takes it. With `fixed`, no character is special.
    pub fn to_ere(&self, fixed: bool) -> String {
        let mut ere = String::with_capacity(self.bytes.len());
        let raw = |&byte: &u8| [RAW_BYTE_MARK, char::from(byte)];
        for piece in self.bytes.utf8_chunks() {
            for (at, c) in piece.valid().char_indices() {
                match c {
                    RAW_BYTE_MARK if raw_byte(&piece.valid()[at..]).is_some() => {
                        ere.extend(c.to_string().as_bytes().iter().flat_map(raw))
                    }
                    _ if fixed && r"\.[()*+?{|^$".contains(c) => ere.extend(['\\', c]),
                    _ => ere.push(c),
                }
            }
            ere.extend(piece.invalid().iter().flat_map(raw));
        }
        ere
    }
}
