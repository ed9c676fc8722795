//! The names of the flags.

use super::usage_error;
use crate::failure::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    AfterContext,
    BeforeContext,
    BinaryFiles,
    ByteOffset,
    Color,
    Context,
    Count,
    Devices,
    Directories,
    Encoding,
    Engine,
    ExactBytes,
    Exclude,
    ExcludeDir,
    ExcludeFrom,
    Extended,
    File,
    FilesWithMatches,
    FilesWithoutMatch,
    FixedStrings,
    FollowLinks,
    GroupSeparator,
    Help,
    IgnoreCase,
    Include,
    InitialTab,
    Invert,
    Label,
    LineBuffered,
    LineByLine,
    LineNumber,
    MaxCount,
    NoFileName,
    NoGroupSeparator,
    NoIgnoreCase,
    NoMessages,
    NoPrefilter,
    NullAfterName,
    NullData,
    OnlyMatching,
    OtherDialect,
    Quiet,
    Recursive,
    Regexp,
    SkipBinary,
    Stats,
    Text,
    Threads,
    UnixByteOffsets,
    Version,
    WholeLines,
    WholeWords,
    WithFileName,
}

/// Each flag with its letters and its long name; either may be empty.
const NAMES: &[(Flag, &str, &str)] = &[
    (Flag::AfterContext, "A", "after-context"),
    (Flag::BeforeContext, "B", "before-context"),
    (Flag::BinaryFiles, "", "binary-files"),
    (Flag::ByteOffset, "b", "byte-offset"),
    (Flag::Color, "", "color"),
    (Flag::Color, "", "colour"),
    (Flag::Context, "C", "context"),
    (Flag::Count, "c", "count"),
    (Flag::Devices, "D", "devices"),
    (Flag::Directories, "d", "directories"),
    (Flag::Encoding, "", "encoding"),
    (Flag::Engine, "", "engine"),
    (Flag::ExactBytes, "U", "binary"),
    (Flag::Exclude, "", "exclude"),
    (Flag::ExcludeDir, "", "exclude-dir"),
    (Flag::ExcludeFrom, "", "exclude-from"),
    (Flag::Extended, "E", "extended-regexp"),
    (Flag::File, "f", "file"),
    (Flag::FilesWithMatches, "l", "files-with-matches"),
    (Flag::FilesWithoutMatch, "L", "files-without-match"),
    (Flag::FixedStrings, "F", "fixed-strings"),
    (Flag::FixedStrings, "", "fixed-regexp"),
    (Flag::FollowLinks, "R", "dereference-recursive"),
    (Flag::GroupSeparator, "", "group-separator"),
    (Flag::Help, "", "help"),
    (Flag::IgnoreCase, "iy", "ignore-case"),
    (Flag::Include, "", "include"),
    (Flag::InitialTab, "T", "initial-tab"),
    (Flag::Invert, "v", "invert-match"),
    (Flag::Label, "", "label"),
    (Flag::LineBuffered, "", "line-buffered"),
    (Flag::LineByLine, "", "line-by-line"),
    (Flag::LineNumber, "n", "line-number"),
    (Flag::MaxCount, "m", "max-count"),
    (Flag::NoFileName, "h", "no-filename"),
    (Flag::NoGroupSeparator, "", "no-group-separator"),
    (Flag::NoIgnoreCase, "", "no-ignore-case"),
    (Flag::NoMessages, "s", "no-messages"),
    (Flag::NoPrefilter, "", "no-prefilter"),
    (Flag::NullAfterName, "Z", "null"),
    (Flag::NullData, "z", "null-data"),
    (Flag::OnlyMatching, "o", "only-matching"),
    (Flag::OtherDialect, "G", "basic-regexp"),
    (Flag::OtherDialect, "P", "perl-regexp"),
    (Flag::Quiet, "q", "quiet"),
    (Flag::Quiet, "", "silent"),
    (Flag::Recursive, "r", "recursive"),
    (Flag::Regexp, "e", "regexp"),
    (Flag::SkipBinary, "I", ""),
    (Flag::Stats, "", "stats"),
    (Flag::Text, "a", "text"),
    (Flag::Threads, "j", "threads"),
    (Flag::UnixByteOffsets, "u", "unix-byte-offsets"),
    (Flag::Version, "V", "version"),
    (Flag::WholeLines, "x", "line-regexp"),
    (Flag::WholeWords, "w", "word-regexp"),
    (Flag::WithFileName, "H", "with-filename"),
];

impl Flag {
    pub fn from_letter(letter: char) -> Result<Flag, Failure> {
        let found = NAMES.iter().find(|(_, letters, _)| letters.contains(letter));
        let &(flag, ..) = found.ok_or_else(|| usage_error(format!("invalid option -{letter}")))?;
        Ok(flag)
    }

    /// A long name may be cut short as long as only one flag starts that way. Our own flags give
    /// way to GNU's, so that a short form that works there works here.
    pub fn from_long_name(name: &str) -> Result<Flag, Failure> {
        let starts_so =
            |(.., long): &&(Flag, &str, &str)| !name.is_empty() && long.starts_with(name);
        let mut candidates: Vec<_> = NAMES.iter().filter(starts_so).collect();
        if let Some((flag, ..)) = candidates.iter().find(|(.., long)| *long == name) {
            return Ok(*flag);
        }
        if candidates.iter().any(|(flag, ..)| !flag.is_our_own()) {
            candidates.retain(|(flag, ..)| !flag.is_our_own());
        }
        match candidates[..] {
            [] => Err(usage_error(format!("unrecognized option --{name}"))),
            [(flag, ..), ..] if candidates.iter().all(|(other, ..)| other == flag) => Ok(*flag),
            _ => {
                let names: Vec<_> = candidates.iter().map(|(.., long)| *long).collect();
                let names = names.join(", --");
                Err(usage_error(format!("--{name} could be any of --{names}")))
            }
        }
    }

    fn is_our_own(self) -> bool {
        use Flag::*;
        matches!(self, Encoding | Engine | LineByLine | NoPrefilter | Stats | Threads)
    }

    /// Whether the flag takes effect when the pattern is compiled.
    pub fn changes_pattern(self) -> bool {
        use Flag::*;
        matches!(
            self,
            Regexp
                | File
                | FixedStrings
                | IgnoreCase
                | WholeWords
                | WholeLines
                | NullData
                | Engine
                | NoPrefilter
        )
    }
}
