//! One run of the program: every file searched, on all cores, and the status that results.

use crate::config::{BinaryFiles, Config, Directories, Mode};
use crate::failure::{self, Failure};
use crate::in_order::lock;
use crate::input::{Entry, Problem, Walk};
use crate::matcher::Pattern;
use crate::output::{FileOutput, Output};
use crate::print::{self, Printer};
use crate::search::{Chunk, Outcome, Searcher, Source};
use crate::system;
use std::ffi::OsStr;
use std::io;
use std::sync::Mutex;
use std::time::Instant;

/// The open files that the standard streams and the walk need, and each thread: a file and its
/// directory.
const SHARED_FILES: usize = 8;
const FILES_PER_THREAD: usize = 2;

/// The exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Selected = 0,
    NoneSelected = 1,
    Trouble = 2,
}

struct Session<'a> {
    config: &'a Config,
    searcher: Searcher<'a>,
    output: Output,
    totals: Mutex<Totals>,
}

#[derive(Default)]
struct Totals {
    files: u64,
    bytes: u64,
    selected: u64,
    had_trouble: bool,
}

pub fn run(config: &Config, pattern: &dyn Pattern) -> Result<Status, Failure> {
    if config.max_count == Some(0) && !config.lists_files_without_match() {
        return Ok(Status::NoneSelected);
    }
    let started = Instant::now();
    let session = Session {
        config,
        searcher: Searcher::new(config, pattern),
        output: Output::new(config.line_buffered, print::group_separator(config).len())?,
        totals: Mutex::default(),
    };
    session.search_all();
    session.output.close()?;

    let totals = lock(&session.totals);
    if config.stats {
        let path = match session.searcher.takes_fast_path() {
            true => "whole blocks",
            false => "line by line",
        };
        let Totals { files, bytes, selected, .. } = *totals;
        failure::tell(format!(
            "statistics\n{}\npath: {path}\nthreads: up to {}\nfiles: {files}\nbytes: {bytes}\n\
             selected lines: {selected}\nsearched in: {:.2?}",
            pattern.explain(),
            session.searcher.cores.total(),
            started.elapsed(),
        ));
    }
    Ok(match (totals.selected, totals.had_trouble) {
        (1.., _) if config.mode == Mode::Quiet => Status::Selected,
        (_, true) => Status::Trouble,
        (1.., false) => Status::Selected,
        (0, false) => Status::NoneSelected,
    })
}

impl Session<'_> {
    fn search_all(&self) {
        let inputs = &self.config.inputs;
        let helpers = match (inputs.directories, inputs.operands.len()) {
            (Directories::Recurse, _) => self.searcher.cores.total() - 1,
            (_, 0 | 1) => 0,
            (_, files) => self.searcher.cores.total().min(files) - 1,
        };
        let room = || system::open_file_limit().saturating_sub(SHARED_FILES) / FILES_PER_THREAD;
        let helpers = if helpers > 0 { helpers.min(room().saturating_sub(1)) } else { 0 };
        let entries = Mutex::new(Walk::new(inputs).zip(0..));
        let next_entry = || lock(&entries).next();
        self.output.run(helpers, || {
            let mut chunk = Chunk::new();
            while let Some((entry, ticket)) = next_entry() {
                let mut output = self.output.for_file(ticket);
                let mut selected = 0;
                match entry {
                    Ok(entry) => selected = self.search(&entry, &mut output, &mut chunk),
                    Err(Problem::Unreadable(message)) => self.trouble(message, &mut output),
                    Err(Problem::Loop(_)) if self.config.no_messages => {}
                    Err(Problem::Loop(message)) => output.tell(message),
                }
                if !output.finish(selected > 0 && self.config.mode == Mode::Quiet) {
                    return;
                }
            }
        });
    }

    /// Searches one file and counts its selected lines.
    fn search(&self, entry: &Entry, output: &mut FileOutput, chunk: &mut Chunk) -> u64 {
        // Opening a FIFO or reading a terminal may block, and takes what it reads from others.
        let may_open = entry.is_plain_file || (output.wait_for_turn() && output.pause(true));
        if !may_open {
            return 0;
        }
        let inputs = &self.config.inputs;
        let name = match entry.path() {
            Some(path) => path.as_os_str(),
            None => (inputs.label.as_deref()).unwrap_or(OsStr::new("(standard input)")),
        };
        let source = match self.open(entry) {
            Ok(source) => source,
            Err(error) => {
                self.trouble(failure::describe(name.display(), &error), output);
                return 0;
            }
        };
        let is_one_of_many = entry.is_walked() || inputs.operands.len() > 1;
        let shows_name = self.config.style.file_names.unwrap_or(is_one_of_many);
        let name_bytes = name.as_encoded_bytes();
        let printer = Printer::new(self.config, name_bytes, shows_name, source.size, output);
        let (outcome, result) = self.searcher.search(&source, printer, chunk);
        if let Err(error) = result {
            self.trouble(failure::describe(name.display(), &error), output);
        }
        self.remark(entry, name, &outcome, output);

        let mut totals = lock(&self.totals);
        totals.files += 1;
        totals.bytes += outcome.bytes;
        totals.selected += outcome.selected;
        outcome.selected
    }

    fn open(&self, entry: &Entry) -> io::Result<Source> {
        let file = entry.open()?;
        let plain = system::as_plain_file(&file)?;
        let may_feed_itself =
            self.config.mode == Mode::Lines && self.config.max_count.is_none_or(|count| count > 1);
        if may_feed_itself && plain.as_ref().is_some_and(|file| self.output.goes_to(file)) {
            return Err(io::Error::other("input file is also the output"));
        }
        Ok(Source { file, size: plain.map(|file| file.size), is_shared: entry.path().is_none() })
    }

    /// Tells what the lines printed leave out, or what may have hidden a match.
    fn remark(&self, entry: &Entry, name: &OsStr, outcome: &Outcome, output: &mut FileOutput) {
        let name = name.display();
        if outcome.withheld_binary {
            output.unseen_group();
        }
        let is_withheld = outcome.withheld_binary || outcome.withheld_text;
        if is_withheld && self.config.binary_files == BinaryFiles::Binary {
            output.tell(format!("{name}: binary file matches"));
        }
        // Most trees hold some binary files, and nobody means to search those as text.
        let is_meant_as_text = !(outcome.is_binary && entry.is_walked());
        if let Some(doubt) = outcome.doubt
            && is_meant_as_text
            && !self.config.no_messages
        {
            output.hint(name.to_string(), doubt.to_string());
        }
    }

    fn trouble(&self, message: String, output: &mut FileOutput) {
        lock(&self.totals).had_trouble = true;
        if !self.config.no_messages {
            output.tell(message);
        }
    }
}
