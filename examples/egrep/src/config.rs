//! What the command line and the environment ask for.

use crate::input::Filter;
use crate::print::Colors;
use encoding_rs::Encoding;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// The name that stands for standard input among the files.
pub const STDIN: &str = "-";

#[derive(Debug, Default)]
pub struct Config {
    pub patterns: Patterns,
    pub inputs: Inputs,
    pub style: Style,
    pub mode: Mode,
    pub invert: bool,
    pub max_count: Option<u64>,
    /// Present when any context was asked for, even of no lines: groups are then set apart.
    pub context: Option<Context>,
    pub binary_files: BinaryFiles,
    /// `-z`: lines end in NUL.
    pub null_data: bool,
    /// `-U`: byte-order marks and CR are bytes like any other.
    pub exact_bytes: bool,
    pub encoding: Option<&'static Encoding>,
    /// Whether text is bytes rather than UTF-8.
    pub c_locale: bool,
    pub no_messages: bool,
    pub line_buffered: bool,
    pub line_by_line: bool,
    pub threads: Option<NonZeroUsize>,
    pub stats: bool,
}

impl Config {
    pub fn terminator(&self) -> u8 {
        if self.null_data { 0 } else { b'\n' }
    }

    pub fn lists_files_without_match(&self) -> bool {
        self.mode == Mode::FilesWithoutMatch
    }
}

/// The patterns, and the flags that change what they compile to.
#[derive(Debug, Default)]
pub struct Patterns {
    pub sources: Vec<PatternSource>,
    pub fixed_strings: bool,
    pub ignore_case: bool,
    pub whole_words: bool,
    pub whole_lines: bool,
    /// The name given to `--engine`.
    pub engine: Option<String>,
    pub no_prefilter: bool,
}

#[derive(Debug)]
pub enum PatternSource {
    Argument(OsString),
    File(PathBuf),
}

/// Which files to search.
#[derive(Debug, Default)]
pub struct Inputs {
    pub operands: Vec<PathBuf>,
    pub directories: Directories,
    pub devices: Devices,
    pub follow_links: bool,
    pub filter: Filter,
    /// What to call standard input.
    pub label: Option<OsString>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Directories {
    #[default]
    Read,
    Recurse,
    Skip,
}

/// What to do with devices, FIFOs and sockets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Devices {
    #[default]
    ReadOperands,
    Read,
    Skip,
}

/// How a line, a count or a file name is shown.
#[derive(Debug, Default)]
pub struct Style {
    /// `None` names files when there may be more than one.
    pub file_names: Option<bool>,
    pub line_numbers: bool,
    pub byte_offsets: bool,
    pub only_matching: bool,
    pub null_after_name: bool,
    /// `-T`: numbers are padded, and a tab comes before the text.
    pub initial_tab: bool,
    pub group_separator: Option<Vec<u8>>,
    pub colors: Colors,
}

/// What is printed for each file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Lines,
    Count,
    FilesWithMatches,
    FilesWithoutMatch,
    Quiet,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    pub before: usize,
    pub after: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BinaryFiles {
    /// Say that the file matches instead of printing its lines.
    #[default]
    Binary,
    Text,
    WithoutMatch,
}
