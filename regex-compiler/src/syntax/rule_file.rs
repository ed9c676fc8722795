//! A text with one pattern on each line.

/// The lines of `text` that are not empty, each with its number from 1. A byte-order mark and the
/// CR of a CR LF are no part of them.
pub fn rule_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.strip_prefix('\u{FEFF}').unwrap_or(text).lines();
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}
