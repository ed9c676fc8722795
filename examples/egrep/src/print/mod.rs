//! The bytes that GNU grep prints for a line, a match, a count or a file name.

mod colors;

use crate::config::{Config, Style};
use crate::output::FileOutput;
use colors::Color;
pub use colors::Colors;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Selected,
    Context,
}

pub struct Line<'a> {
    /// With its terminator.
    pub text: &'a [u8],
    pub number: u64,
    pub offset: u64,
    pub role: Role,
}

/// What stands between two groups of context.
pub fn group_separator(config: &Config) -> Vec<u8> {
    let color = &config.style.colors.separator;
    match &config.style.group_separator {
        Some(text) if config.context.is_some() => {
            [color.start.as_bytes(), text, color.end.as_bytes(), b"\n"].concat()
        }
        _ => Vec::new(),
    }
}

/// Whether lines with this role are shown with their matches picked out.
pub fn shows_matches(config: &Config, role: Role) -> bool {
    let has_matches = (role == Role::Selected) != config.invert;
    has_matches && (config.style.only_matching || match_color(&config.style, role).is_set())
}

fn match_color(style: &Style, role: Role) -> &Color {
    match role {
        Role::Selected => &style.colors.selected_match,
        Role::Context => &style.colors.context_match,
    }
}

/// Prints for one file.
pub struct Printer<'a, 'o> {
    config: &'a Config,
    name: &'a [u8],
    shows_name: bool,
    /// The least width of a line number or an offset.
    number_width: usize,
    pub output: &'a mut FileOutput<'o>,
}

impl<'a, 'o> Printer<'a, 'o> {
    /// `size` is given for an ordinary file.
    pub fn new(
        config: &'a Config,
        name: &'a [u8],
        shows_name: bool,
        size: Option<u64>,
        output: &'a mut FileOutput<'o>,
    ) -> Printer<'a, 'o> {
        let style = &config.style;
        let largest = size.map_or(i64::MAX as u64, |size| size + u64::from(style.line_numbers));
        let number_width = if style.initial_tab { largest.max(1).ilog10() as usize + 1 } else { 0 };
        Printer { config, name, shows_name, number_width, output }
    }

    fn has_head(&self) -> bool {
        self.shows_name || self.config.style.line_numbers || self.config.style.byte_offsets
    }

    /// Whether selected text is printed with no head and no colour, so that it can just be copied.
    pub fn is_plain(&self) -> bool {
        let style = &self.config.style;
        let colors = [&style.colors.selected_match, self.line_color(Role::Selected)];
        !self.has_head() && !colors.into_iter().any(Color::is_set)
    }

    /// Does for all `spans` of `text` what `only_match` does for one, given `is_plain`.
    pub fn plain_matches(&mut self, text: &[u8], spans: &[Range<usize>]) {
        let terminator = [self.config.terminator()];
        for span in spans {
            self.output.write(&text[span.clone()]);
            self.output.write(&terminator);
        }
    }

    pub fn group_separator(&mut self) {
        self.output.write(&group_separator(self.config));
    }

    /// Prints a match on a line of its own, for `-o`.
    #[inline]
    pub fn only_match(&mut self, line: &Line, span: Range<usize>) {
        self.head(line, span.start);
        self.paint(match_color(&self.config.style, line.role), &line.text[span]);
        self.output.write(&[self.config.terminator()]);
    }

    /// Starts a whole line. Its matches follow, and then `end_line`.
    #[inline]
    pub fn begin_line(&mut self, line: &Line) {
        self.head(line, 0);
    }

    /// Prints the line from `from` to the end of the match `span`.
    pub fn through_match(&mut self, line: &Line, from: usize, span: Range<usize>) {
        self.output.write(self.line_color(line.role).start.as_bytes());
        self.output.write(&line.text[from..span.start]);
        self.paint(match_color(&self.config.style, line.role), &line.text[span]);
    }

    /// Prints the line from `from` on.
    #[inline]
    pub fn end_line(&mut self, line: &Line, from: usize) {
        let (color, mut rest) = (self.line_color(line.role), &line.text[from..]);
        if color.is_set()
            && let [tail @ .., b'\r', _] | [tail @ .., _] = rest
            && !tail.is_empty()
        {
            self.paint(color, tail);
            rest = &rest[tail.len()..];
        }
        self.output.write(rest);
    }

    pub fn count(&mut self, count: u64) {
        if self.shows_name {
            self.name_before(b":");
        }
        self.output.write(itoa::Buffer::new().format(count).as_bytes());
        self.output.write(b"\n");
    }

    pub fn file_name(&mut self) {
        let style = &self.config.style;
        self.paint(&style.colors.file_name, self.name);
        self.output.write(if style.null_after_name { b"\0" } else { b"\n" });
    }

    #[inline]
    fn head(&mut self, line: &Line, column: usize) {
        let style = &self.config.style;
        let mark = if line.role == Role::Selected { b":" } else { b"-" };
        if self.shows_name {
            self.name_before(mark);
        }
        if style.line_numbers {
            self.number_before(line.number, &style.colors.line_number, mark);
        }
        if style.byte_offsets {
            self.number_before(line.offset + column as u64, &style.colors.byte_offset, mark);
        }
        if style.initial_tab && self.has_head() && line.text.len() > 1 {
            self.output.write(b"\t");
        }
    }

    fn name_before(&mut self, mark: &[u8; 1]) {
        let style = &self.config.style;
        self.paint(&style.colors.file_name, self.name);
        match style.null_after_name {
            true => self.output.write(b"\0"),
            false => self.paint(&style.colors.separator, mark),
        }
    }

    fn number_before(&mut self, number: u64, color: &Color, mark: &[u8; 1]) {
        match self.number_width {
            0 => self.paint(color, itoa::Buffer::new().format(number).as_bytes()),
            width => self.paint(color, format!("{number:width$}").as_bytes()),
        }
        self.paint(&self.config.style.colors.separator, mark);
    }

    fn line_color(&self, role: Role) -> &'a Color {
        let colors = &self.config.style.colors;
        match (role == Role::Selected) != (self.config.invert && colors.swap_when_inverted) {
            true => &colors.selected_line,
            false => &colors.context_line,
        }
    }

    #[inline]
    fn paint(&mut self, color: &Color, text: &[u8]) {
        if color.is_set() {
            for part in [color.start.as_bytes(), text, color.end.as_bytes()] {
                self.output.write(part);
            }
        } else {
            self.output.write(text);
        }
    }
}
