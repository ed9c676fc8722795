//! The colours of `--color`, and the variable `GREP_COLORS`.

use std::env;

/// The escape sequences around a piece of text. Both are empty for no colour.
#[derive(Clone, Debug, Default)]
pub struct Color {
    pub start: String,
    pub end: &'static str,
}

impl Color {
    pub fn is_set(&self) -> bool {
        !self.start.is_empty()
    }
}

/// The default is no colour at all.
#[derive(Debug, Default)]
pub struct Colors {
    pub selected_match: Color,
    pub context_match: Color,
    pub selected_line: Color,
    pub context_line: Color,
    /// `rv`: under `-v`, the two line colours change places.
    pub swap_when_inverted: bool,
    pub file_name: Color,
    pub line_number: Color,
    pub byte_offset: Color,
    pub separator: Color,
}

impl Colors {
    pub fn from_env() -> Colors {
        let older = env::var("GREP_COLOR").ok();
        let older = older.filter(|code| !code.is_empty() && is_code(code));
        Colors::parse(&format!(
            "mt={}:fn=35:ln=32:bn=32:se=36:{}",
            older.as_deref().unwrap_or("01;31"),
            env::var("GREP_COLORS").unwrap_or_default()
        ))
    }

    /// Reads `name=code:name:…` up to the first malformed entry, passing over unknown names.
    fn parse(text: &str) -> Colors {
        let entries: Vec<(&str, Option<&str>)> = (text.split(':'))
            .map(|entry| {
                (entry.split_once('=')).map_or((entry, None), |(name, code)| (name, Some(code)))
            })
            .take_while(|(name, code)| code.is_none_or(|code| !name.is_empty() && is_code(code)))
            .collect();
        let has = |flag| entries.iter().any(|(name, _)| *name == flag);
        // Erasing to the end of the line keeps a background colour right where a line wraps.
        let (erase, end) = match has("ne") {
            true => ("", "\x1b[m"),
            false => ("\x1b[K", "\x1b[m\x1b[K"),
        };
        let color = |names: &[&str]| {
            let last = (entries.iter().rev())
                .find_map(|(name, code)| code.filter(|_| names.contains(name)));
            match last {
                None | Some("") => Color::default(),
                Some(code) => Color { start: format!("\x1b[{code}m{erase}"), end },
            }
        };
        Colors {
            selected_match: color(&["ms", "mt"]),
            context_match: color(&["mc", "mt"]),
            selected_line: color(&["sl"]),
            context_line: color(&["cx"]),
            swap_when_inverted: has("rv"),
            file_name: color(&["fn"]),
            line_number: color(&["ln"]),
            byte_offset: color(&["bn"]),
            separator: color(&["se"]),
        }
    }
}

fn is_code(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte == b';')
}
