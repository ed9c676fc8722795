//! Walking the selected lines of a file in order, with their context, for the printer.

use super::Searcher;
use super::selection::Selection;
use crate::config::Context;
use crate::print::{self, Line, Printer, Role};
use std::collections::VecDeque;
use std::ops::Range;

/// Whole lines of a file, and what is known of them.
pub struct Block<'a> {
    pub text: &'a [u8],
    pub selection: &'a Selection,
    /// Where the text starts in the file.
    pub offset: u64,
    pub first_line_number: u64,
}

/// What showing carries from one block to the next.
pub struct Show<'a, 'o> {
    searcher: &'a Searcher<'a>,
    pub printer: Printer<'a, 'o>,
    context: Context,
    /// How many lines of context the last selected line is still owed.
    after_left: usize,
    /// The lines just before the block that have not been shown and may yet be context.
    held: VecDeque<Vec<u8>>,
    /// Where the last line shown ends in the file.
    shown_to: Option<u64>,
    /// Whether text was withheld because it is not valid UTF-8.
    pub withheld_text: bool,
}

/// How far into a block its lines have been counted and its matches used.
struct Place<'a> {
    block: &'a Block<'a>,
    counted_to: usize,
    line_number: u64,
    matches: &'a [Range<usize>],
}

impl<'a, 'o> Show<'a, 'o> {
    pub fn new(searcher: &'a Searcher<'a>, printer: Printer<'a, 'o>) -> Show<'a, 'o> {
        Show {
            searcher,
            printer,
            context: searcher.config.context.unwrap_or_default(),
            after_left: 0,
            held: VecDeque::new(),
            shown_to: None,
            withheld_text: false,
        }
    }

    pub fn owes_context(&self) -> bool {
        self.after_left > 0
    }

    pub fn block(&mut self, block: &Block) {
        let (searcher, selection) = (self.searcher, block.selection);
        let is_plain = searcher.takes_fast_path() && self.printer.is_plain();
        let only_matching = searcher.config.style.only_matching;
        let needs_lines = searcher.config.context.is_some() || !searcher.spelling.is_utf8;
        if is_plain && only_matching && selection.has_matches && !needs_lines {
            let end = selection.runs.last().map_or(0, |run| run.end);
            let count = selection.matches.partition_point(|span| span.start < end);
            self.printer.plain_matches(block.text, &selection.matches[..count]);
        } else {
            self.runs(block, is_plain && !only_matching);
        }
    }

    fn runs(&mut self, block: &Block, copies_runs: bool) {
        let mut place = Place {
            block,
            counted_to: 0,
            line_number: block.first_line_number,
            matches: &block.selection.matches,
        };
        let mut done = 0;
        for (index, run) in block.selection.runs.iter().enumerate() {
            if self.searcher.config.context.is_some() {
                done = self.after_context(&mut place, done..run.start);
                self.before_context(&mut place, done..run.start);
            }
            if let Some(lines) = block.selection.lines_before_run.get(index) {
                (place.counted_to, place.line_number) =
                    (run.start, block.first_line_number + lines);
            }
            let text = &block.text[run.clone()];
            let mut is_shown = true;
            if copies_runs && (block.selection.is_known_utf8 || self.searcher.may_print(text)) {
                self.printer.output.write(text);
                self.shown_to = Some(block.offset + run.end as u64);
            } else {
                for line in self.searcher.selector.ends.split(block.text, run.clone()) {
                    is_shown = self.line_in_block(&mut place, line, Role::Selected);
                }
            }
            self.after_left = if is_shown { self.context.after } else { 0 };
            done = run.end;
        }
        done = self.after_context(&mut place, done..block.text.len());
        self.hold(block.text, done);
    }

    /// Shows what is owed from the start of `gap`, and returns where that ends.
    fn after_context(&mut self, place: &mut Place, gap: Range<usize>) -> usize {
        let mut done = gap.start;
        while self.after_left > 0 && done < gap.end {
            let end = self.searcher.selector.ends.end_of(place.block.text, done);
            // As in GNU, a withheld line ends the context, and may open the next group.
            let is_whole = !self.searcher.config.style.only_matching;
            if is_whole && !self.searcher.may_print(&place.block.text[done..end]) {
                (self.withheld_text, self.after_left) = (true, 0);
                break;
            }
            self.line_in_block(place, done..end, Role::Context);
            (self.after_left, done) = (self.after_left - 1, end);
        }
        done
    }

    /// Shows the end of `gap`, after a separator unless it follows on from the last line shown.
    fn before_context(&mut self, place: &mut Place, gap: Range<usize>) {
        let (block, ends) = (place.block, self.searcher.selector.ends);
        let (start, found) = ends.last(block.text, gap.clone(), self.context.before);
        let mut held = std::mem::take(&mut self.held);
        let wanted = if gap.start == 0 { self.context.before - found } else { 0 };
        held.drain(..held.len().saturating_sub(wanted));

        let held_bytes: usize = held.iter().map(Vec::len).sum();
        let mut offset = block.offset + start as u64 - held_bytes as u64;
        if self.shown_to != Some(offset) {
            self.printer.group_separator();
        }
        for (index, text) in held.iter().enumerate() {
            let number = (block.first_line_number).saturating_sub((held.len() - index) as u64);
            let role = Role::Context;
            self.line(&Line { text, number, offset, role }, None, false);
            offset += text.len() as u64;
        }
        for line in ends.split(block.text, start..gap.end) {
            self.line_in_block(place, line, Role::Context);
        }
    }

    /// Keeps those lines from `done` on that the next block may need before its first.
    fn hold(&mut self, text: &[u8], done: usize) {
        let (ends, wanted) = (self.searcher.selector.ends, self.context.before);
        if done > 0 {
            self.held.clear();
        }
        let (start, found) = ends.last(text, done..text.len(), wanted);
        self.held.drain(..self.held.len().saturating_sub(wanted - found));
        (self.held).extend(ends.split(text, start..text.len()).map(|line| text[line].to_vec()));
    }

    #[inline]
    fn line_in_block(&mut self, place: &mut Place, range: Range<usize>, role: Role) -> bool {
        let block = place.block;
        if self.searcher.config.style.line_numbers && place.counted_to < range.start {
            let skipped = &block.text[place.counted_to..range.start];
            place.line_number += self.searcher.selector.ends.count(skipped);
        }
        let line = Line {
            text: &block.text[range.clone()],
            number: place.line_number,
            offset: block.offset + range.start as u64,
            role,
        };
        (place.counted_to, place.line_number) = (range.end, line.number + 1);

        let count = (place.matches.iter()).take_while(|span| span.start < range.end).count();
        let matches = place.matches.split_off(..count).filter(|_| block.selection.has_matches);
        self.line(&line, matches.map(|spans| (spans, range.start)), block.selection.is_known_utf8)
    }

    /// Shows one line unless it is withheld. `known` has its matches, and the offset that they are
    /// to be counted from, if they have been found already.
    #[inline]
    fn line(&mut self, line: &Line, known: KnownMatches, is_known_utf8: bool) -> bool {
        let (searcher, printer) = (self.searcher, &mut self.printer);
        let mut is_shown = true;
        if searcher.config.style.only_matching {
            let is_safe = is_known_utf8 || searcher.spelling.is_utf8;
            for_each_match(searcher, line, known, |span| {
                is_shown &= is_safe || searcher.may_print(&line.text[span.clone()]);
                if is_shown {
                    printer.only_match(line, span);
                }
            });
        } else if is_known_utf8 || searcher.may_print(line.text) {
            let mut done = 0;
            printer.begin_line(line);
            for_each_match(searcher, line, known, |span| {
                printer.through_match(line, std::mem::replace(&mut done, span.end), span);
            });
            printer.end_line(line, done);
        } else {
            is_shown = false;
        }
        self.withheld_text |= !is_shown;
        if is_shown {
            self.shown_to = Some(line.offset + line.text.len() as u64);
        }
        is_shown
    }
}

type KnownMatches<'a> = Option<(&'a [Range<usize>], usize)>;

/// Visits the matches that the printer picks out in `line`.
#[inline]
fn for_each_match(
    searcher: &Searcher,
    line: &Line,
    known: KnownMatches,
    mut visit: impl FnMut(Range<usize>),
) {
    match known {
        _ if !print::shows_matches(searcher.config, line.role) => {}
        Some((spans, base)) => {
            (spans.iter()).for_each(|span| visit(span.start - base..span.end - base))
        }
        None => {
            let text = searcher.selector.ends.strip(line.text);
            searcher.pattern.matcher(0).for_each_match(text, &mut |span| {
                if !span.is_empty() {
                    visit(span);
                }
            });
        }
    }
}
