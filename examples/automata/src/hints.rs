//! Remarks on a command that is valid, but most likely not what was meant. They change no result.

use crate::cli::Source;
use crate::text::printable;
use std::path::Path;

/// The letters by which textbooks write the empty string.
const EMPTY_STRINGS: &str = "εϵɛ𝜀𝜖λΛ𝜆";

/// Textbook signs, each with what it means there and how a pattern says that.
const SIGNS: [(&str, &str, &str); 5] = [
    (EMPTY_STRINGS, "the empty string", "`()`"),
    ("∅", "the empty language", "`[a&&b]`"),
    ("∪∣", "a union", "`|`"),
    ("∘⋅·", "a concatenation", "its parts side by side"),
    ("∗", "a star", "`*`"),
];

/// The flags that say how a pattern is spelled, which nobody expects to change a file.
const SPELLING_FLAGS: [&str; 2] = ["syntax", "ignore_whitespace"];

/// Lines for standard error.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    certain: Vec<String>,
    /// Those worth giving only to explain a rejection or a difference.
    after_no: Vec<String>,
}

impl Hints {
    /// The hints to give, once the answer is known.
    pub fn lines(&self, is_no: bool) -> impl Iterator<Item = &String> {
        self.certain.iter().chain(self.after_no.iter().filter(move |_| is_no))
    }

    pub(crate) fn add(&mut self, hint: String) {
        self.add_if(true, hint);
    }

    fn add_if(&mut self, is_certain: bool, hint: String) {
        if !self.certain.contains(&hint) && !self.after_no.contains(&hint) {
            if is_certain { &mut self.certain } else { &mut self.after_no }.push(hint);
        }
    }

    /// `flags` are the options for patterns that were given.
    pub(crate) fn about_sources(&mut self, sources: &[Source], flags: &[&str]) {
        let mut patterns = 0;
        for source in sources {
            if let Source::Pattern(text) = source {
                patterns += 1;
                self.about_file_name(text);
                self.about_signs(text);
            }
        }
        for flag in flags {
            if patterns == 0 || (patterns < sources.len() && !SPELLING_FLAGS.contains(flag)) {
                let flag = flag.replace('_', "-");
                let hint = format!("`--{flag}` applies to patterns, and does not change a file");
                self.add_if(patterns == 0, hint);
            }
        }
    }

    pub(crate) fn about_input(&mut self, input: &str) {
        if is_empty_string_sign(input) {
            let hint = format!("the input `{input}` is that letter; the empty input is ''");
            self.add_if(false, hint);
        }
    }

    fn about_file_name(&mut self, text: &str) {
        let is_plain = !text.contains(|c| r"\*+?()[]{}|^$".contains(c));
        let is_json = is_plain && text.to_ascii_lowercase().ends_with(".json");
        // A pattern as short as `a` may well share its name with a file.
        if is_json || Path::new(text).is_file() {
            let is_certain = is_json || text.contains(['.', '/']);
            let text = printable(text);
            let hint = format!("`{text}` is read as a pattern; for a file, write `--file {text}`");
            self.add_if(is_certain, hint);
        }
    }

    fn about_signs(&mut self, text: &str) {
        let is_greek = |c: char| matches!(c, '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}');
        for (at, c) in outside_classes(text) {
            let Some((_, meaning, spelling)) = SIGNS.iter().find(|(signs, ..)| signs.contains(c))
            else {
                continue;
            };
            let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
            if before.ends_with(is_greek) || after.starts_with(is_greek) {
                continue;
            }
            let (before, after) = (before.trim_end(), after.trim_start());
            let is_branch = (before.is_empty() || before.ends_with(['(', '|', '+', '∪']))
                && (after.is_empty() || after.starts_with([')', '|', '+', '∪']));
            self.add_if(
                is_branch || c == '∪',
                format!(
                    "`{c}` in a pattern matches that character; for {meaning} write {spelling}, \
                     and for the character `[{c}]`"
                ),
            );
        }
    }
}

pub(crate) fn is_empty_string_sign(text: &str) -> bool {
    text.chars().count() == 1 && EMPTY_STRINGS.contains(text)
}

/// The characters of a pattern that are neither escaped nor between brackets.
fn outside_classes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    text.char_indices().filter(move |&(_, c)| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}
