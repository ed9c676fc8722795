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
            if self.ends.has_match(matcher, self.ends.strip(&text[line.clone()])) != self.invert {
                selection.add(line);
            }
        }
    }

    /// The fast path: lets the matcher run over the whole block, and looks for the ends of a line
    /// only around a match.
    pub fn whole_block(
        &self,
        matcher: &dyn Matcher,
        text: &[u8],
        has_cr: bool,
        selection: &mut Selection,
    ) {
        selection.clear();
        let mut masked = std::mem::take(&mut selection.masked);
        match View::of(text, (has_cr && self.ends.crlf).then_some(&mut masked)) {
            None => {}
            Some(view) if self.detail == Detail::Matches => {
                self.gather_matches(matcher, view, selection)
            }
            Some(view) => self.gather_lines(matcher, view, selection),
        }
        selection.masked = masked;
        if self.invert {
            selection.count = self.ends.count(text) - selection.count;
            if self.detail != Detail::Count {
                selection.invert_runs(text.len());
            }
        }
    }

    fn gather_lines(&self, matcher: &dyn Matcher, view: View, selection: &mut Selection) {
        let View { text, haystack, .. } = view;
        let mut start = 0;
        while start < text.len()
            && selection.count < self.enough
            && let Some(hit) = matcher.first_hit(&haystack[start..])
        {
            let hit = start + hit;
            let end = self.ends.end_of(text, hit);
            match self.detail {
                _ if !view.is_real(hit) => {}
                Detail::Count => selection.count += 1,
                _ => selection.add(self.ends.start_of(text, start, hit)..end),
            }
            start = end;
        }
    }

    fn gather_matches(&self, matcher: &dyn Matcher, view: View, selection: &mut Selection) {
        let View { text, haystack, .. } = view;
        selection.has_matches = true;
        let mut line_end = 0;
        matcher.for_each_match(haystack, &mut |span| {
            if span.start >= line_end && view.is_real(span.start) {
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

/// A block, and what the matcher is shown of it.
///
/// The matcher knows only LF, so each CR LF is shown to it as LF LF. That keeps all offsets and
/// adds an empty line after each real one, in which matches are ignored.
#[derive(Clone, Copy)]
struct View<'a> {
    text: &'a [u8],
    haystack: &'a [u8],
    is_masked: bool,
}

impl<'a> View<'a> {
    /// Masks CR LF if given a buffer for it. `None` for a block of no lines.
    fn of(text: &'a [u8], buffer: Option<&'a mut Vec<u8>>) -> Option<View<'a>> {
        let (mut haystack, is_masked, &terminator) = (text, buffer.is_some(), text.last()?);
        if let Some(buffer) = buffer {
            buffer.clear();
            buffer.extend(text.iter().zip(&text[1..]).map(|(&byte, &next)| {
                // No branch, so that the loop becomes vector code.
                let ends_line = (byte == b'\r') & (next == b'\n');
                if ends_line { b'\n' } else { byte }
            }));
            buffer.push(terminator);
            haystack = buffer;
        }
        Some(View { text, haystack, is_masked })
    }

    #[inline]
    fn is_real(self, at: usize) -> bool {
        !(self.is_masked && self.text[..=at].ends_with(b"\r\n"))
    }
}
