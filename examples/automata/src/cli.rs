//! The command line.

use crate::error::{Error, Result};
use crate::stages::Stage;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use regex_aot_compiler::options::Options;
use std::path::PathBuf;

/// The macro's options that bear on which whole inputs a pattern accepts, or on the size of a DFA.
const LANGUAGE_OPTIONS: [&str; 8] = [
    "case_insensitive",
    "multi_line",
    "dot_matches_new_line",
    "crlf",
    "ignore_whitespace",
    "unicode",
    "syntax",
    "max_states",
];

/// Where an automaton comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Pattern(String),
    /// A JSON file, or `-` for standard input.
    File(PathBuf),
}

/// The program's arguments and help.
pub fn command() -> Command {
    let stages = || Stage::ALL.map(Stage::word).into_iter();
    let stage = Arg::new("stage").long("stage").value_name("STAGE");
    let show =
        with_sources("show", "Print an automaton at one stage of its construction", "[PATTERN]")
            .override_usage("automata show [OPTIONS] <PATTERN | --file FILE>")
            .arg(
                (stage.clone().value_parser(Vec::from_iter(["ast"].into_iter().chain(stages()))))
                    .default_value("minimal")
                    .help("The stage to show"),
            )
            .arg(
                (Arg::new("format").long("format").value_name("FORMAT"))
                    .value_parser(["table", "dot", "json", "svg"])
                    .default_value("table")
                    .help("How to write it"),
            )
            .arg(switch("complete", "Keep the sink state of a DFA"));
    let run = with_sources(
        "run",
        "Run an automaton on a whole input; exit 0 on accept and 1 on reject",
        "[PATTERN] INPUT",
    )
    .override_usage("automata run [OPTIONS] <PATTERN | --file FILE> <INPUT>")
    .arg(stage.value_parser(Vec::from_iter(stages())).default_value("nfa").help("The stage to run"))
    .arg(switch("trace", "Print each step"))
    .arg(switch("backtrack", "Follow one path at a time, rather than all at once"));
    let equiv = with_sources(
        "equiv",
        "Compare two languages; exit 0 if they are equal and 1 if not",
        "[PATTERN]...",
    )
    .override_usage("automata equiv [OPTIONS] <PATTERN | --file FILE> <PATTERN | --file FILE>");
    Command::new("automata")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help("Every command exits 2 on an error. Put `--` before a pattern or an input that starts with `-`.")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            show,
            run,
            equiv,
            like_the_macro("explain", "Print the plan that the macro makes for a pattern or a set"),
            like_the_macro("expand", "Print the code that the macro emits for a pattern or a set"),
        ])
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn with_sources(name: &'static str, about: &'static str, operands: &'static str) -> Command {
    let file = (Arg::new("file").long("file").value_name("FILE").action(ArgAction::Append))
        .value_parser(value_parser!(PathBuf))
        .help("Read an automaton in JSON, in place of a pattern; `-` is standard input");
    Command::new(name)
        .about(about)
        .arg(Arg::new("operands").value_name(operands).action(ArgAction::Append).hide(true))
        .arg(file)
        .args(LANGUAGE_OPTIONS.map(option_flag))
}

fn like_the_macro(name: &'static str, about: &'static str) -> Command {
    Command::new(name)
        .about(about)
        .arg(Arg::new("pattern").value_name("PATTERN").required_unless_present("set").help("The pattern"))
        .arg((Arg::new("set").long("set").value_name("FILE").value_parser(value_parser!(PathBuf)))
            .help("As `dfa_set!` on the lines of a file, in place of a pattern; `-` is standard input"))
        .arg((Arg::new("settings").value_name("MACRO_OPTIONS").action(ArgAction::Append)).help(
            "Options as they follow the pattern in the macro, such as 'longest, engine = table'",
        ))
        .arg(switch("bytes", "As `bytes::dfa!`, which searches `&[u8]`"))
        .arg(switch("no-alloc", "As in a build without the `alloc` feature"))
        .args(Options::names().map(option_flag))
}

/// `--max-states N` for the macro's `max_states = N`, and `--crlf[=false]` for its `crlf`.
fn option_flag(name: &'static str) -> Arg {
    let flag = Arg::new(name).long(name.replace('_', "-")).help_heading("Options of the macro");
    if Options::from_settings([(name, None)]).is_ok() {
        flag.help(format!("As `{name}`"))
            .value_name("BOOL")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
    } else {
        flag.help(format!("As `{name} = VALUE`")).value_name("VALUE")
    }
}

/// The macro's options among `arguments`, whether given as flags or in its own syntax.
pub(crate) fn options(arguments: &ArgMatches) -> Result<Options> {
    let values = |name| arguments.try_get_many::<String>(name).ok().flatten().into_iter().flatten();
    // With a set there is no pattern, so the first operand is options too.
    let has_set = arguments.try_contains_id("set").unwrap_or(false);
    let written = (values("pattern").filter(|_| has_set).chain(values("settings")))
        .flat_map(|text| text.split(','))
        .filter(|setting| !setting.trim().is_empty());
    let written = written.map(|setting| match setting.split_once('=') {
        Some((name, value)) => (name.trim(), Some(plain_value(value.trim()))),
        None => (setting.trim(), None),
    });
    let flags = Options::names()
        .flat_map(|name| values(name).map(move |value| (name, Some(plain_value(value)))));
    let settings: Vec<(&str, Option<String>)> = written.chain(flags).collect();
    Options::from_settings(settings.iter().map(|(name, value)| (*name, value.as_deref())))
        .map_err(|error| Error(error.to_string()))
}

/// The options among `arguments` that bear on patterns alone.
pub(crate) fn pattern_flags(arguments: &ArgMatches) -> Vec<&'static str> {
    let is_given = |name: &&str| *name != "max_states" && arguments.contains_id(name);
    LANGUAGE_OPTIONS.into_iter().filter(is_given).collect()
}

/// A value without the Rust spellings that the macro allows, such as `10_000` and `b'\0'`.
fn plain_value(value: &str) -> String {
    match syn::parse_str(value) {
        Ok(syn::Lit::Int(number)) if matches!(number.suffix(), "" | "u8" | "usize") => {
            number.base10_digits().into()
        }
        Ok(syn::Lit::Byte(byte)) => byte.value().to_string(),
        Ok(syn::Lit::Str(word)) => word.value(),
        _ => value.into(),
    }
}

/// The patterns and files among `arguments`, in their order, and after them the other operands.
pub(crate) fn operands<const SOURCES: usize, const INPUTS: usize>(
    arguments: &ArgMatches,
    expected: &str,
) -> Result<([Source; SOURCES], [String; INPUTS])> {
    let mut words: Vec<(usize, String)> = indexed(arguments, "operands").collect();
    let inputs = words.split_off(words.len().saturating_sub(INPUTS));
    let mut sources: Vec<(usize, Source)> =
        (words.into_iter().map(|(index, word)| (index, Source::Pattern(word))))
            .chain(indexed(arguments, "file").map(|(index, path)| (index, Source::File(path))))
            .collect();
    sources.sort_by_key(|&(index, _)| index);
    let found = crate::text::counted(sources.len() + inputs.len(), "argument");
    (exactly(sources).zip(exactly(inputs)))
        .ok_or_else(|| Error(format!("expected {expected}, found {found}")))
}

/// The values of the argument `name`, each with its place on the command line.
fn indexed<T: Clone + Send + Sync + 'static>(
    arguments: &ArgMatches,
    name: &str,
) -> impl Iterator<Item = (usize, T)> {
    let values = arguments.get_many::<T>(name).into_iter().flatten().cloned();
    arguments.indices_of(name).into_iter().flatten().zip(values)
}

fn exactly<T, const N: usize>(indexed: Vec<(usize, T)>) -> Option<[T; N]> {
    Vec::from_iter(indexed.into_iter().map(|(_, value)| value)).try_into().ok()
}
