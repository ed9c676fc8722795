//! What each command does.

use crate::automaton::Automaton;
use crate::cli::{self, Source};
use crate::error::{Error, Result};
use crate::hints::Hints;
use crate::limits::{DEFAULT_DFA_STATES, FILE_BYTES};
use crate::render::{self, Format};
use crate::stages::tree::Tree;
use crate::stages::{self, DfaSettings, Stage};
use crate::symbols::Namer;
use crate::{equivalence, json, plan, run, set_plan};
use clap::ArgMatches;
use regex_aot_compiler::options::Options;
use std::io::Read;
use std::path::{Path, PathBuf};

/// What a command has to say.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Its output.
    pub text: String,
    /// False if it rejects an input, or finds that two languages differ.
    pub is_yes: bool,
}

/// Carries out a command line that [`cli::command`] has parsed.
pub fn execute(matches: &ArgMatches, hints: &mut Hints) -> Result<Outcome> {
    let (name, arguments) = matches.subcommand().expect("a command is required");
    let mut options = cli::options(arguments)?;
    let text = match name {
        "run" => return run(arguments, &options, hints),
        "equiv" => return equiv(arguments, &options, hints),
        "show" => show(arguments, &options, hints)?,
        _ => {
            options.text = !arguments.get_flag("bytes");
            options.heap = !arguments.get_flag("no-alloc");
            match (name, arguments.get_one::<PathBuf>("set")) {
                ("explain", None) => plan::explain(word(arguments, "pattern"), &options)?,
                ("explain", Some(file)) => set_plan::explain(&read(file)?, &options)?,
                (_, None) => plan::expand(word(arguments, "pattern"), &options)?,
                (_, Some(file)) => set_plan::expand(&read(file)?, &options)?,
            }
        }
    };
    Ok(Outcome { text, is_yes: true })
}

fn word<'a>(arguments: &'a ArgMatches, name: &str) -> &'a str {
    arguments.get_one::<String>(name).expect("it is required or has a default")
}

fn operands<const SOURCES: usize, const INPUTS: usize>(
    arguments: &ArgMatches,
    hints: &mut Hints,
    expected: &str,
) -> Result<([Source; SOURCES], [String; INPUTS])> {
    let (sources, inputs) = cli::operands(arguments, expected)?;
    hints.about_sources(&sources, &cli::pattern_flags(arguments));
    inputs.iter().for_each(|input| hints.about_input(input));
    Ok((sources, inputs))
}

/// The stage asked for, unless that is the syntax tree.
fn stage(arguments: &ArgMatches) -> Option<Stage> {
    Stage::ALL.into_iter().find(|stage| stage.word() == word(arguments, "stage"))
}

fn dfa_settings(options: &Options, complete: bool) -> DfaSettings {
    DfaSettings { complete, max_states: options.max_states.unwrap_or(DEFAULT_DFA_STATES) }
}

fn show(arguments: &ArgMatches, options: &Options, hints: &mut Hints) -> Result<String> {
    let ([source], []) = operands(arguments, hints, "one pattern or `--file FILE`")?;
    let format = match word(arguments, "format") {
        "dot" => Format::Dot,
        "json" => Format::Json,
        "svg" => Format::Svg,
        _ => Format::Table,
    };
    let (nfa, namer) = load(&source, options, hints)?;
    match (stage(arguments), &source) {
        (Some(stage), _) => {
            let automaton =
                stage.build(&nfa, dfa_settings(options, arguments.get_flag("complete")))?;
            render::automaton(&automaton, stage, format, &namer)
        }
        (None, Source::Pattern(text)) => {
            render::tree(&Tree::new(&stages::parse(text, options)?, &namer), &nfa, format, &namer)
        }
        (None, Source::File(_)) => {
            Err(Error("only a pattern has a syntax tree; a file starts at `--stage nfa`".into()))
        }
    }
}

fn run(arguments: &ArgMatches, options: &Options, hints: &mut Hints) -> Result<Outcome> {
    let ([source], [input]) =
        operands(arguments, hints, "a pattern or `--file FILE`, and then an input")?;
    let (nfa, namer) = load(&source, options, hints)?;
    let automaton =
        stage(arguments).unwrap_or(Stage::Nfa).build(&nfa, dfa_settings(options, false))?;
    let traces = arguments.get_flag("trace");
    let run = match arguments.get_flag("backtrack") {
        true => run::backtrack(&automaton, &input, traces.then_some(&namer))?,
        false => run::simulate(&automaton, &input, traces)?,
    };
    let verdict = match input.chars().find(|&c| !automaton.universe.contains(c)) {
        Some(stranger) => format!("reject: {stranger:?} is not in the alphabet"),
        None if run.accepts => "accept".into(),
        None => "reject".into(),
    };
    Ok(Outcome { text: format!("{}{verdict}\n", run.trace), is_yes: run.accepts })
}

fn equiv(arguments: &ArgMatches, options: &Options, hints: &mut Hints) -> Result<Outcome> {
    let ([first, second], []) =
        operands(arguments, hints, "two sources, each a pattern or `--file FILE`")?;
    let (first, second) = (load(&first, options, hints)?.0, load(&second, options, hints)?.0);
    let difference =
        equivalence::difference(&first, &second, dfa_settings(options, false).max_states)?;
    let text = difference.as_ref().map_or("equivalent\n".into(), |difference| {
        let which = if difference.in_first { "first" } else { "second" };
        format!("different: only the {which} accepts {:?}\n", difference.input)
    });
    Ok(Outcome { text, is_yes: difference.is_none() })
}

/// The NFA of `source`, and a namer that knows the classes in it.
fn load(source: &Source, options: &Options, hints: &mut Hints) -> Result<(Automaton, Namer)> {
    match source {
        Source::Pattern(text) => {
            Ok((stages::nfa_of(&stages::parse(text, options)?, options)?, Namer::new(text)))
        }
        Source::File(path) => {
            let name = if path == Path::new("-") {
                "standard input".into()
            } else {
                path.display().to_string()
            };
            let bytes = read_file(path).map_err(|cause| Error(format!("{name}: {cause}")))?;
            let text = json::decode(&name, &bytes)?;
            Ok((json::read_with_hints(&name, &text, hints)?, Namer::new(&text)))
        }
    }
}

/// The text of a file of rules.
fn read(path: &Path) -> Result<String> {
    let text = read_file(path).and_then(|bytes| Ok(String::from_utf8(bytes)?));
    text.map_err(|error| Error(format!("{}: {error}", path.display())))
}

fn read_file(path: &Path) -> std::result::Result<Vec<u8>, Box<dyn std::error::Error>> {
    let reader: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(std::io::stdin()),
        false => Box::new(std::fs::File::open(path)?),
    };
    let mut bytes = Vec::new();
    reader.take(FILE_BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
    FILE_BYTES.check(bytes.len())?;
    Ok(bytes)
}
