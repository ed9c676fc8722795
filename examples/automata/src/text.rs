//! Small helpers for text that people read.

use unicode_width::UnicodeWidthStr;

/// A cell wider than this sticks out, rather than widening every row.
const WIDEST_COLUMN: usize = 48;

/// Whether `c` shows as a mark of its own, or is the ordinary space.
pub(crate) fn is_visible(c: char) -> bool {
    matches!(c, '"' | '\'' | '\\') || c.escape_debug().len() == 1
}

/// `text` with an escape for each character that would break a line, a terminal or XML.
pub(crate) fn printable(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        let turns_text = matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || turns_text || matches!(c, '\u{FFFE}' | '\u{FFFF}') {
            result.extend(c.escape_default());
        } else {
            result.push(c);
        }
    }
    result
}

/// The first `most` characters of `text`, of which the last is an ellipsis if there were more.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        None => text.into(),
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
    }
}

/// `{q0, q1}`, or `∅`.
pub(crate) fn braced(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let names: Vec<String> = names.into_iter().map(|name| printable(name.as_ref())).collect();
    if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(", ")) }
}

/// "1 state", "2 states".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `rows` as lines, with their cells in columns.
pub(crate) fn columns(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().min(WIDEST_COLUMN).max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        for (width, cell) in widths.iter().zip(row) {
            text.push_str(cell);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
