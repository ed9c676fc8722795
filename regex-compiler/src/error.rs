//! Why a pattern cannot be compiled.

use std::fmt;
use std::ops::Range;

/// The most characters of the pattern shown on either side of the faulty place.
const CONTEXT_CHARS: usize = 40;

/// Ends the cause of an error that backtracking would avoid.
pub(crate) const OFFER_OF_BACKTRACKING: &str =
    "add `engine = backtrack`, which gives up linear time";

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern is not well formed.
    Syntax,
    /// The pattern uses a feature that is not offered, or not under its options.
    Unsupported,
    /// The pattern is over a fixed limit on length, nesting or expanded size.
    TooBig,
    /// The engine that the options ask for cannot run the pattern, or not within its budget.
    Engine,
}

/// Why a pattern cannot be compiled.
///
/// `Display` gives the cause and, where it has a place, the pattern with a caret under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    cause: String,
    excerpt: Option<String>,
    pattern_index: Option<usize>,
    line: Option<usize>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Error {
        Error { kind, cause: cause.into(), excerpt: None, pattern_index: None, line: None }
    }

    /// Points at the bytes `place` of `pattern`.
    pub(crate) fn at(self, pattern: &str, place: Range<usize>) -> Error {
        Error { excerpt: Some(excerpt(pattern, place)), ..self }
    }

    pub(crate) fn in_pattern(self, index: usize) -> Error {
        Error { pattern_index: Some(index), ..self }
    }

    /// Adds the line of the faulty pattern, given the line of each.
    #[doc(hidden)]
    pub fn on_lines(self, lines: &[usize]) -> Error {
        Error { line: self.pattern_index.and_then(|index| lines.get(index).copied()), ..self }
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether the pattern has backreferences that only `engine = backtrack` takes.
    pub fn needs_backtracking(&self) -> bool {
        self.cause.ends_with(OFFER_OF_BACKTRACKING)
    }

    /// The index of the faulty pattern among those given, if the fault lies in one of them.
    pub fn pattern_index(&self) -> Option<usize> {
        self.pattern_index
    }

    /// The line of the faulty pattern, from 1, if the patterns were the lines of a text.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        self.excerpt.iter().try_for_each(|excerpt| write!(f, "\n{excerpt}"))?;
        self.line.iter().try_for_each(|line| write!(f, "\non line {line}"))
    }
}

impl std::error::Error for Error {}

/// The line of `pattern` that holds `place`, cut to a readable length, over a line of carets.
fn excerpt(pattern: &str, place: Range<usize>) -> String {
    let start = (0..=place.start.min(pattern.len())).rfind(|&at| pattern.is_char_boundary(at));
    let (before, rest) = pattern.split_at(start.unwrap_or(0));
    let len = (place.len()..rest.len()).find(|&at| rest.is_char_boundary(at));
    let (marked, after) = rest.split_at(len.unwrap_or(rest.len()));
    let before = before.rsplit('\n').next().unwrap_or_default();
    let (marked, after) = match marked.split_once('\n') {
        Some((first_line, _)) => (first_line, ""),
        None => (marked, after.split('\n').next().unwrap_or_default()),
    };

    let hidden = before.chars().count().saturating_sub(CONTEXT_CHARS);
    let mut line = String::from(if hidden > 0 { "    ..." } else { "    " });
    line.extend(before.chars().skip(hidden).map(printable));
    let indent = columns(&line);
    let marked_chars = marked.chars().count().min(CONTEXT_CHARS);
    let mut rest = marked.chars().chain(after.chars()).map(printable);
    line.extend(rest.by_ref().take(marked_chars));
    let carets = "^".repeat((columns(&line) - indent).max(1));
    line.extend(rest.by_ref().take(CONTEXT_CHARS));
    if rest.next().is_some() {
        line.push_str("...");
    }
    format!("{line}\n{:indent$}{carets}", "")
}

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// How wide `text` is in a terminal: East Asian scripts and emoji take two columns.
fn columns(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0x300..=0x36F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
