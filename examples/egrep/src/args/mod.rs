//! The command line, read as GNU grep reads it: flags and operands in any order, and the last of
//! two flags that disagree wins. With `POSIXLY_CORRECT` set, the first operand ends the flags.

mod flags;
mod help;
mod values;

use crate::config::{BinaryFiles, Config, Context, Devices, Directories, Mode, PatternSource};
use crate::failure::{self, Failure};
use crate::input;
use crate::print::Colors;
use flags::Flag;
use lexopt::{Arg, Parser};
use std::fmt::Display;
use values::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Program {
    Dynamic,
    Baked { pattern: &'static str },
}

pub enum Command {
    Search(Box<Config>),
    /// Print the help or the version.
    Show(String),
}

/// The settings so far, with those that depend on flags still to come.
#[derive(Default)]
struct Draft {
    config: Config,
    before: Option<usize>,
    after: Option<usize>,
    around: Option<usize>,
    listing: Option<Mode>,
    count: bool,
    quiet: bool,
    extended: bool,
    color: bool,
}

pub fn parse(program: Program) -> Result<Command, Failure> {
    let mut parser = Parser::from_env();
    parser.set_short_equals(false);
    let mut draft = Draft::default();
    draft.config.style.group_separator = Some(b"--".to_vec());
    let operand_ends_flags = std::env::var_os("POSIXLY_CORRECT").is_some();
    // The digits of `-NUM` arrive one by one.
    let mut number_so_far = 0usize;
    while let Some(arg) = parser.next().map_err(usage_error)? {
        let leading_digits = std::mem::take(&mut number_so_far);
        let (flag, spelling) = match arg {
            Arg::Value(operand) => {
                let operands = &mut draft.config.inputs.operands;
                operands.push(operand.into());
                if operand_ends_flags {
                    operands.extend(parser.raw_args().map_err(usage_error)?.map(Into::into));
                }
                continue;
            }
            Arg::Short(digit @ '0'..='9') => {
                let digit = usize::from(digit as u8 - b'0');
                let number = leading_digits.saturating_mul(10).saturating_add(digit);
                draft.around = Some(number);
                if parser.try_raw_args().is_none() {
                    number_so_far = number;
                }
                continue;
            }
            Arg::Short(letter) => (Flag::from_letter(letter)?, format!("-{letter}")),
            Arg::Long(name) => (Flag::from_long_name(name)?, format!("--{name}")),
        };
        match (flag, program) {
            (Flag::Help, _) => return Ok(Command::Show(help::text(program))),
            (Flag::Version, _) => return Ok(Command::Show(help::version())),
            (_, Program::Baked { pattern }) if flag.changes_pattern() => {
                return Err(Failure(format!(
                    "egrep-baked cannot take {spelling}, which changes the pattern: '{pattern}' \
                     is compiled in. Rebuild with another EGREP_PATTERN, or use egrep"
                )));
            }
            _ => draft.apply(flag, &spelling, &mut parser)?,
        }
    }
    Ok(Command::Search(Box::new(draft.finish(program)?)))
}

impl Draft {
    fn apply(&mut self, flag: Flag, spelling: &str, parser: &mut Parser) -> Result<(), Failure> {
        let config = &mut self.config;
        let (patterns, inputs, style) =
            (&mut config.patterns, &mut config.inputs, &mut config.style);
        let value_of = |text| Value { flag: spelling, text };
        let mut value = || parser.value().map(value_of).map_err(usage_error);
        match flag {
            Flag::Regexp => patterns.sources.push(PatternSource::Argument(value()?.text)),
            Flag::File => patterns.sources.push(PatternSource::File(value()?.text.into())),
            Flag::Extended => self.extended = true,
            Flag::FixedStrings => patterns.fixed_strings = true,
            Flag::OtherDialect => {
                let dialects = "patterns are extended regular expressions, or strings with -F";
                return Err(Failure(format!("{spelling} is not supported: {dialects}")));
            }
            Flag::IgnoreCase => patterns.ignore_case = true,
            Flag::NoIgnoreCase => patterns.ignore_case = false,
            Flag::WholeWords => patterns.whole_words = true,
            Flag::WholeLines => patterns.whole_lines = true,
            Flag::Engine => patterns.engine = Some(value()?.text.to_string_lossy().into_owned()),
            Flag::NoPrefilter => patterns.no_prefilter = true,

            Flag::Invert => config.invert = true,
            Flag::MaxCount => config.max_count = value()?.max_count()?,
            Flag::Count => self.count = true,
            Flag::Quiet => self.quiet = true,
            Flag::FilesWithMatches => self.listing = Some(Mode::FilesWithMatches),
            Flag::FilesWithoutMatch => self.listing = Some(Mode::FilesWithoutMatch),
            Flag::NoMessages => config.no_messages = true,
            Flag::LineBuffered => config.line_buffered = true,

            Flag::OnlyMatching => style.only_matching = true,
            Flag::LineNumber => style.line_numbers = true,
            Flag::ByteOffset => style.byte_offsets = true,
            Flag::WithFileName => style.file_names = Some(true),
            Flag::NoFileName => style.file_names = Some(false),
            Flag::NullAfterName => style.null_after_name = true,
            Flag::InitialTab => style.initial_tab = true,
            Flag::UnixByteOffsets => failure::tell("warning: --unix-byte-offsets (-u) is obsolete"),
            Flag::Color => {
                let when = parser.optional_value().unwrap_or_else(|| "auto".into());
                self.color = value_of(when).wants_color()?;
            }
            Flag::AfterContext => self.after = Some(value()?.context_length()?),
            Flag::BeforeContext => self.before = Some(value()?.context_length()?),
            Flag::Context => self.around = Some(value()?.context_length()?),
            Flag::GroupSeparator => {
                style.group_separator = Some(value()?.text.into_encoded_bytes())
            }
            Flag::NoGroupSeparator => style.group_separator = None,

            Flag::Recursive | Flag::FollowLinks => {
                inputs.directories = Directories::Recurse;
                inputs.follow_links |= flag == Flag::FollowLinks;
            }
            Flag::Directories => {
                inputs.directories = value()?.start_of_one(&[
                    ("read", Directories::Read),
                    ("recurse", Directories::Recurse),
                    ("skip", Directories::Skip),
                ])?;
            }
            Flag::Devices => {
                let choices = [("read", Devices::Read), ("skip", Devices::Skip)];
                inputs.devices = value()?.one_of(&choices)?;
            }
            Flag::Include => inputs.filter.include(value()?.text.as_encoded_bytes()),
            Flag::Exclude => inputs.filter.exclude(value()?.text.as_encoded_bytes()),
            Flag::ExcludeDir => inputs.filter.exclude_dir(value()?.text.as_encoded_bytes()),
            Flag::ExcludeFrom => {
                let globs = input::read_list(value()?.text.as_ref(), false, None)?;
                input::lines(&globs).for_each(|glob| inputs.filter.exclude(glob));
            }
            Flag::Label => inputs.label = Some(value()?.text),

            Flag::Text => config.binary_files = BinaryFiles::Text,
            Flag::SkipBinary => config.binary_files = BinaryFiles::WithoutMatch,
            Flag::BinaryFiles => {
                config.binary_files = value()?.one_of(&[
                    ("binary", BinaryFiles::Binary),
                    ("text", BinaryFiles::Text),
                    ("without-match", BinaryFiles::WithoutMatch),
                ])?;
            }
            Flag::NullData => config.null_data = true,
            Flag::ExactBytes => config.exact_bytes = true,
            Flag::Encoding => config.encoding = Some(value()?.encoding()?),

            Flag::Threads => config.threads = Some(value()?.threads()?),
            Flag::LineByLine => config.line_by_line = true,
            Flag::Stats => config.stats = true,
            Flag::Help | Flag::Version => {}
        }
        Ok(())
    }

    fn finish(self, program: Program) -> Result<Config, Failure> {
        let mut config = self.config;
        if self.extended && config.patterns.fixed_strings {
            return Err(Failure("-E and -F conflict".into()));
        }
        if program == Program::Dynamic {
            config.c_locale = is_c_locale();
            if config.patterns.sources.is_empty() {
                if config.inputs.operands.is_empty() {
                    return Err(usage_error("no pattern given"));
                }
                let pattern = config.inputs.operands.remove(0).into();
                config.patterns.sources = vec![PatternSource::Argument(pattern)];
            }
        }
        config.mode = match self.listing {
            _ if self.quiet => Mode::Quiet,
            Some(listing) => listing,
            None if self.count => Mode::Count,
            None => Mode::Lines,
        };
        let (before, after) = (self.before.or(self.around), self.after.or(self.around));
        if config.mode == Mode::Lines && before.or(after).is_some() {
            config.context =
                Some(Context { before: before.unwrap_or(0), after: after.unwrap_or(0) });
        }
        if self.color {
            config.style.colors = Colors::from_env();
        }
        Ok(config)
    }
}

fn is_c_locale() -> bool {
    (["LC_ALL", "LC_CTYPE", "LANG"].into_iter())
        .filter_map(std::env::var_os)
        .find(|locale| !locale.is_empty())
        .is_some_and(|locale| locale == "C" || locale == "POSIX")
}

fn usage_error(cause: impl Display) -> Failure {
    Failure(format!("{cause}\nRun with --help for the usage."))
}
