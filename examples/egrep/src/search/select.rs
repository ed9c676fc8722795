//! Which lines of a block are selected. This needs nothing from earlier blocks, so any thread can
//! do it.

use super::lines::LineEnds;
use super::selection::Selection;
use crate::matcher::Matcher;

/// How much must be known about the selected lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Count,
    Lines,
    Matches,
}

#[derive(Clone, Copy, Debug)]
pub struct Selector {
    pub ends: LineEnds,
    pub invert: bool,
    pub detail: Detail,
    /// Lines past this many matching ones need not be looked at.
    pub enough: u64,
}

impl Selector {
    /// The general path: asks the matcher about each line. It copies nothing and gathers no
    /// matches, so a line of any length costs no more memory.
    pub fn line_by_line(&self, matcher: &dyn Matcher, text: &[u8], selection: &mut Selection) {
        selection.clear();
        for line in self.ends.split(text, 0..text.len()) {
            if matcher.is_match(self.ends.strip(&text[line.clone()])) != self.invert {
                selection.add(line);
            }
        }
    }

    /// The fast path: lets the matcher run over the whole block, and looks for the ends of a line
    /// only around a match.
    ///
    /// The matcher knows only LF, so each CR LF is shown to it as LF LF. That keeps all offsets
    /// and adds an empty line after each real one, in which matches are ignored.
    pub fn whole_block(
        &self,
        matcher: &dyn Matcher,
        text: &[u8],
        has_cr: bool,
        selection: &mut Selection,
    ) {
        selection.clear();
        let Some((_, mut haystack)) = text.split_last() else {
            return;
        };
        let (masks, mut masked) = (
            has_cr && self.ends.crlf,
            std::mem::take(&mut selection.masked),
        );
        if masks {
            masked.clear();
            let mask = |(&byte, &next)| {
                if (byte == b'\r') & (next == b'\n') {
                    b'\n'
                } else {
                    byte
                }
            };
            masked.extend(text.iter().zip(&text[1..]).map(mask));
            haystack = &masked;
        }
        let is_real = |at: usize| !(masks && text[..=at].ends_with(b"\r\n"));
        match self.detail {
            Detail::Matches => self.gather_matches(matcher, text, haystack, is_real, selection),
            _ => self.gather_lines(matcher, text, haystack, is_real, selection),
        }
        selection.masked = masked;
        if self.invert {
            selection.count = self.ends.count(text) - selection.count;
            if self.detail != Detail::Count {
                selection.invert_runs(text.len());
            }
        }
    }

    fn gather_lines(
        &self,
        matcher: &dyn Matcher,
        text: &[u8],
        haystack: &[u8],
        is_real: impl Fn(usize) -> bool,
        selection: &mut Selection,
    ) {
        let mut start = 0;
        while start < text.len()
            && selection.count < self.enough
            && let Some(hit) = matcher.first_hit(&haystack[start..])
        {
            let hit = start + hit;
            let end = self.ends.end_of(text, hit);
            match self.detail {
                _ if !is_real(hit) => {}
                Detail::Count => selection.count += 1,
                _ => selection.add(self.ends.start_of(text, start, hit)..end),
            }
            start = end;
        }
    }

    fn gather_matches(
        &self,
        matcher: &dyn Matcher,
        text: &[u8],
        haystack: &[u8],
        is_real: impl Fn(usize) -> bool,
        selection: &mut Selection,
    ) {
        selection.has_matches = true;
        let mut line_end = 0;
        matcher.for_each_match(haystack, &mut |span| {
            if span.start >= line_end && is_real(span.start) {
                let start = self.ends.start_of(text, line_end, span.start);
                line_end = self.ends.end_of(text, span.end);
                selection.add(start..line_end);
            }
            if !span.is_empty() {
                selection.matches.push(span);
            }
        });
    }
}
