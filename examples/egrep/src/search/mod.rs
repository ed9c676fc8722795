//! Searching one file.
//!
//! `read` cuts it into `chunk`s, whose lines any thread can `select`. `progress` takes the chunks
//! in order, and `show` hands their lines to the printer.

mod chunk;
mod cores;
mod doubt;
mod lines;
mod progress;
mod read;
mod select;
mod selection;
mod show;

use crate::config::{BinaryFiles, Config, Mode};
use crate::input::Marks;
use crate::matcher::{Pattern, Spelling};
use crate::print::{self, Printer, Role};
pub use chunk::Chunk;
use cores::Cores;
use doubt::Doubt;
use lines::LineEnds;
pub use progress::Outcome;
use progress::Progress;
use read::Reading;
use select::{Detail, Selector};
use selection::Selection;
use std::fs::File;
use std::io::{self, ErrorKind, Seek, SeekFrom};

/// With more than one selected line in this many bytes, checking a whole block for UTF-8 is
/// quicker than checking the lines.
const DENSE_SELECTION_BYTES: u64 = 512;

/// What is the same for every file.
pub struct Searcher<'a> {
    config: &'a Config,
    pattern: &'a dyn Pattern,
    spelling: Spelling,
    selector: Selector,
    /// How many selected lines end the search of a file.
    limit: u64,
    pub cores: Cores,
}

/// An open file.
pub struct Source {
    pub file: File,
    /// Given for an ordinary file.
    pub size: Option<u64>,
    /// Whether the next program reads on from where this one leaves it, as with standard input.
    pub is_shared: bool,
}

impl<'a> Searcher<'a> {
    pub fn new(config: &'a Config, pattern: &'a dyn Pattern) -> Searcher<'a> {
        let spelling = pattern.spelling();
        let max_count = config.max_count.unwrap_or(u64::MAX);
        let (limit, detail) = match config.mode {
            Mode::Lines if print::shows_matches(config, Role::Selected) => {
                (max_count, Detail::Matches)
            }
            Mode::Count if config.max_count.is_none() => (max_count, Detail::Count),
            Mode::Lines | Mode::Count => (max_count, Detail::Lines),
            _ => (max_count.min(1), Detail::Count),
        };
        let ends = LineEnds {
            terminator: config.terminator(),
            crlf: !(config.exact_bytes || config.null_data || spelling.has_carriage_return),
        };
        Searcher {
            config,
            pattern,
            spelling,
            selector: Selector {
                ends,
                invert: config.invert,
                detail,
                enough: if config.invert { u64::MAX } else { limit },
            },
            limit,
            cores: Cores::new(config.threads),
        }
    }

    /// Searches `source` with the help of `chunk`. What was found before an error still counts.
    pub fn search(
        &'a self,
        source: &Source,
        printer: Printer<'a, '_>,
        chunk: &mut Chunk,
    ) -> (Outcome, io::Result<()>) {
        let mut file = &source.file;
        let start = (source.is_shared && source.size.is_some()).then(|| file.stream_position());
        let start = start.filter(|start| !start.as_ref().is_err_and(cannot_seek));
        let mut progress = Progress::new(self, printer, source.size.is_none());
        let mut reading = Reading { searcher: self, progress: &mut progress, chunk };
        let was_decoded = reading.file(file, source.size);
        let outcome = progress.finish();
        let result = was_decoded.and_then(|was_decoded| {
            match (start, outcome.stopped_at) {
                (Some(start), Some(end)) if !was_decoded => {
                    file.seek(SeekFrom::Start(start? + end))?
                }
                (Some(_), _) => match file.seek(SeekFrom::End(0)) {
                    // The files of `/proc` pass for ordinary ones, but have no end to seek to.
                    Err(error) if cannot_seek(&error) => 0,
                    result => result?,
                },
                (None, _) => 0,
            };
            Ok(())
        });
        (outcome, result)
    }

    /// Whether blocks are searched and printed whole. If not, every line is handled on its own.
    pub fn takes_fast_path(&self) -> bool {
        !self.config.line_by_line
    }

    /// Whether the patterns hold characters that a file in another encoding would hide.
    fn needs_utf8(&self) -> bool {
        !self.config.c_locale && !self.spelling.is_ascii && self.spelling.is_utf8
    }

    fn nul_means_binary(&self) -> bool {
        self.config.binary_files != BinaryFiles::Text && !self.config.null_data
    }

    /// Whether a run of NUL bytes is a run of empty lines, none of which is selected or printed.
    fn may_skip_nuls(&self) -> bool {
        let is_line_end = match self.config.null_data {
            true => self.config.context.is_none(),
            false => self.nul_means_binary(),
        };
        is_line_end
            && self.selector.ends.has_match(self.pattern.matcher(0), b"") == self.config.invert
    }

    fn marks(&self) -> Marks {
        if self.config.exact_bytes { Marks::NONE } else { self.spelling.other_marks }
    }

    fn prints_only_utf8(&self) -> bool {
        self.config.binary_files != BinaryFiles::Text && !self.config.c_locale
    }

    fn may_print(&self, text: &[u8]) -> bool {
        !self.prints_only_utf8() || is_utf8(text)
    }

    /// Adds to `selection` what else can be worked out before the block's turn comes: its line
    /// numbers, and its encoding if the patterns depend on that or it saves time later.
    fn inspect(&self, block: &[u8], selection: &mut Selection) {
        if self.config.style.line_numbers {
            selection.number_lines(block, self.selector.ends);
        }
        let prints_much = self.config.mode == Mode::Lines
            && !self.config.style.only_matching
            && selection.count * DENSE_SELECTION_BYTES > block.len() as u64;
        let is_worth_it = self.needs_utf8() || (prints_much && self.prints_only_utf8());
        selection.is_known_utf8 = is_worth_it && is_utf8(block);
        selection.doubt = match (self.needs_utf8(), selection.is_known_utf8) {
            (true, false) => Some(Doubt::NotUtf8),
            (true, true) if self.spelling.has_composed_letters => Doubt::about_accents(block),
            _ => None,
        };
    }
}

fn cannot_seek(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::NotSeekable)
}

fn is_utf8(text: &[u8]) -> bool {
    simdutf8::basic::from_utf8(text).is_ok()
}
