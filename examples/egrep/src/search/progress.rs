//! The part of a file's search that must see its chunks in order: lines that cross chunks, `-m`,
//! and the change to a binary file.

use super::Searcher;
use super::chunk::Chunk;
use super::doubt::Doubt;
use super::selection::Selection;
use super::show::{Block, Show};
use crate::config::{BinaryFiles, Mode};
use crate::print::Printer;
use std::io::{self, ErrorKind};

/// What the search of one file came to.
#[derive(Default)]
pub struct Outcome {
    pub selected: u64,
    pub bytes: u64,
    pub is_binary: bool,
    /// Whether a selected line was not printed because of NUL bytes in the file.
    pub withheld_binary: bool,
    /// Whether a line was not printed because it is not valid UTF-8.
    pub withheld_text: bool,
    /// A sign that matches may have been missed.
    pub doubt: Option<Doubt>,
    /// The end of the last selected line, if `-m` ended the search.
    pub stopped_at: Option<u64>,
}

pub struct Progress<'a, 'o> {
    searcher: &'a Searcher<'a>,
    show: Show<'a, 'o>,
    outcome: Outcome,
    /// The start of a line whose end is still to come.
    partial_line: Vec<u8>,
    partial_selection: Selection,
    has_whole_line: bool,
    line_number: u64,
    input_may_stall: bool,
    is_done: bool,
}

impl<'a, 'o> Progress<'a, 'o> {
    pub fn new(
        searcher: &'a Searcher<'a>,
        printer: Printer<'a, 'o>,
        input_may_stall: bool,
    ) -> Self {
        Progress {
            searcher,
            show: Show::new(searcher, printer),
            outcome: Outcome::default(),
            partial_line: Vec::new(),
            partial_selection: Selection::default(),
            has_whole_line: false,
            line_number: 1,
            input_may_stall,
            is_done: searcher.limit == 0,
        }
    }

    /// Whether the rest of the file can change nothing.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    pub fn is_at_line_start(&self) -> bool {
        self.partial_line.is_empty()
    }

    pub fn doubt(&mut self, doubt: Option<Doubt>) {
        self.outcome.doubt = self.outcome.doubt.max(doubt);
    }

    /// Counts bytes that are in the file but not in its text.
    pub fn skip(&mut self, bytes: usize) {
        self.outcome.bytes += bytes as u64;
    }

    /// Counts empty lines that were not read, and are not selected.
    pub fn skip_empty_lines(&mut self, lines: u64) {
        self.outcome.bytes += lines;
        self.line_number += lines;
    }

    /// Notes that the file holds a NUL byte.
    pub fn turn_binary(&mut self) {
        self.outcome.is_binary = true;
        if self.searcher.config.binary_files == BinaryFiles::WithoutMatch {
            self.outcome.selected = 0;
            self.is_done = true;
        }
    }

    /// Takes the next chunk, which has been searched.
    pub fn take(&mut self, chunk: &mut Chunk) -> io::Result<()> {
        if chunk.had_nul {
            self.turn_binary();
        }
        if self.is_done {
            return Ok(());
        }
        let (parts, selection) = chunk.parts();
        if !parts.head.is_empty() {
            self.complete_line(parts.head)?;
        }
        if !parts.block.is_empty() {
            self.block(parts.block, selection);
        }
        self.extend_line(parts.tail)?;
        self.is_done |= !self.show.printer.output.pause(self.input_may_stall);
        Ok(())
    }

    /// Takes the end of the file, where the last line may lack its terminator.
    pub fn end(&mut self) -> io::Result<()> {
        if !self.is_done && !self.partial_line.is_empty() {
            if self.searcher.selector.ends.crlf && !self.has_whole_line {
                self.doubt(Doubt::about_only_line(&self.partial_line));
            }
            self.complete_line(&[self.searcher.selector.ends.terminator])?;
            self.outcome.bytes -= 1;
        }
        Ok(())
    }

    /// Prints what the mode says about the file as a whole.
    pub fn finish(mut self) -> Outcome {
        match (self.searcher.config.mode, self.outcome.selected) {
            (Mode::Count, count) => self.show.printer.count(count),
            (Mode::FilesWithMatches, 1..) | (Mode::FilesWithoutMatch, 0) => {
                self.show.printer.file_name();
            }
            _ => {}
        }
        self.outcome.withheld_text = self.show.withheld_text;
        if self.show.withheld_text && self.searcher.config.binary_files == BinaryFiles::Binary {
            self.doubt(Some(Doubt::NotUtf8));
        }
        self.outcome
    }

    fn extend_line(&mut self, bytes: &[u8]) -> io::Result<()> {
        let too_long = |_| io::Error::new(ErrorKind::OutOfMemory, "a line does not fit in memory");
        self.partial_line.try_reserve(bytes.len()).map_err(too_long)?;
        self.partial_line.extend_from_slice(bytes);
        Ok(())
    }

    fn complete_line(&mut self, rest: &[u8]) -> io::Result<()> {
        self.extend_line(rest)?;
        let mut line = std::mem::take(&mut self.partial_line);
        let mut selection = std::mem::take(&mut self.partial_selection);
        let searcher = self.searcher;
        (searcher.selector).line_by_line(searcher.pattern.matcher(0), &line, &mut selection);
        searcher.inspect(&line, &mut selection);
        self.block(&line, &mut selection);
        line.clear();
        (self.partial_line, self.partial_selection) = (line, selection);
        Ok(())
    }

    fn block(&mut self, text: &[u8], selection: &mut Selection) {
        if self.is_done {
            return;
        }
        let (searcher, outcome) = (self.searcher, &mut self.outcome);
        selection.truncate(text, searcher.selector.ends, searcher.limit - outcome.selected);
        outcome.selected += selection.count;
        outcome.doubt = outcome.doubt.max(selection.doubt);
        if Some(outcome.selected) == searcher.config.max_count
            && let Some(last) = selection.runs.last()
        {
            outcome.stopped_at = Some(outcome.bytes + last.end as u64);
        }
        match searcher.config.mode {
            Mode::Lines if outcome.is_binary => outcome.withheld_binary = selection.count > 0,
            Mode::Lines => self.show.block(&Block {
                text,
                selection,
                offset: outcome.bytes,
                first_line_number: self.line_number,
            }),
            _ => {}
        }
        outcome.bytes += text.len() as u64;
        self.has_whole_line = true;
        self.line_number += selection.lines_in_block;
        let owes_context = self.show.owes_context() && !outcome.is_binary;
        self.is_done =
            outcome.withheld_binary || (outcome.selected == searcher.limit && !owes_context);
    }
}
