//! Writes the macro calls that the tests include: one file for each engine's conformance cases,
//! one for the random patterns and one for the blow-ups.

use regex_aot_compiler::error::ErrorKind;
use regex_aot_compiler::expr::Role;
use regex_aot_compiler::options::{Options, Syntax};
use regex_aot_compiler::{check, compile, compile_const, compile_set};
use regex_aot_oracle::generate;
use regex_aot_oracle::{Flag, Spec, Tuning, conformance, hard, settings};
use std::collections::HashSet;
use std::path::Path;
use std::{env, fs};

const PATTERNS: &str = "REGEX_AOT_GENERATED";

const ENGINES: [&str; 9] =
    ["auto", "table", "code", "nfa", "lazy", "backtrack", "kmp", "boyer_moore", "aho_corasick"];

/// The random patterns take these in turn, with most weight on what prints code of its own.
const ROTATION: [Tuning; 12] = [
    Tuning::engine("auto"),
    Tuning::engine("code"),
    Tuning::engine("auto"),
    Tuning::engine("code").unfiltered(),
    Tuning::engine("auto"),
    Tuning::engine("table"),
    Tuning::engine("auto").unfiltered(),
    Tuning::engine("nfa"),
    Tuning::engine("auto"),
    Tuning::engine("lazy"),
    Tuning::engine("auto").budget(8),
    Tuning::engine("backtrack"),
];

fn main() {
    for variable in [settings::SHARED, settings::SEED, PATTERNS, generate::FORMS_EVERY] {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    for file in settings::shared_folder().iter().flat_map(|shared| conformance::files(shared)) {
        println!("cargo::rerun-if-changed={}", file.display());
    }

    // Each distinct pattern, under the index of the first case that has it.
    let mut seen = HashSet::new();
    let cases = conformance::load().unwrap_or_default().into_iter();
    let mut specs = Vec::from_iter(cases.map(|case| case.spec).enumerate());
    specs.retain(|(_, spec)| seen.insert(spec.clone()));
    for tuning in ENGINES.map(Tuning::engine) {
        write(tuning.engine, specs.iter().filter_map(|(index, spec)| entry(*index, spec, tuning)));
    }
    write("constant", specs.iter().filter_map(|(index, spec)| constant(*index, spec)));

    // An optimised build is there to test what only it plans. Forced engines emit the same in any.
    let is_optimised = env::var("OPT_LEVEL").is_ok_and(|level| level != "0");
    let rotation = if is_optimised { &ROTATION[..1] } else { &ROTATION };
    let random = (0..settings::number(PATTERNS, 120)).map(|index| {
        let spec = generate::spec(generate::mixed_family(index), index);
        if needs_backtracking(&spec) {
            return entry(index, &spec, Tuning::engine("backtrack"));
        }
        let entry = |tuning| entry(index, &spec, tuning);
        entry(rotation[index % rotation.len()]).or_else(|| entry(ROTATION[0]))
    });
    write("random", random.flatten());
    let blow_ups = hard::cases().into_iter().enumerate();
    write("blow_up", blow_ups.filter_map(|(index, (spec, _))| entry(index, &spec, ROTATION[0])));
}

fn write(name: &str, entries: impl Iterator<Item = String>) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let list = format!("&[\n{}]\n", String::from_iter(entries));
    fs::write(Path::new(&folder).join(format!("{name}.rs")), list).expect("a writable OUT_DIR");
}

fn line(index: usize, variant: &str, call: &str) -> String {
    format!(
        "Entry {{ index: {index}, call: {call:?}, baked: Baked::{variant}(regex_aot::{call}) }},\n"
    )
}

/// The entry for `spec`, unless a forced engine turns it down. Any other error is left for the
/// macro to report.
fn entry(index: usize, spec: &Spec, tuning: Tuning) -> Option<String> {
    if tuning.may_refuse() {
        let patterns = Vec::from_iter(spec.patterns.iter().map(String::as_str));
        let error = match spec.set {
            true => compile_set(&patterns, &options(spec, tuning)).err(),
            false => compile(&patterns, &options(spec, tuning)).err(),
        };
        if error.is_some_and(|error| error.kind() == ErrorKind::Engine) {
            return None;
        }
    }
    let variant = match (spec.set, spec.text) {
        (false, true) => "Text",
        (false, false) => "Bytes",
        (true, true) => "TextSet",
        (true, false) => "BytesSet",
    };
    Some(line(index, variant, &spec.call(&tuning.as_options())))
}

fn needs_backtracking(spec: &Spec) -> bool {
    let refuses = |pattern: &String| {
        let outcome = check(&[pattern.as_str()], Role::Alternatives, &options(spec, ROTATION[0]));
        outcome.is_err_and(|error| error.needs_backtracking())
    };
    spec.has_forms() && spec.patterns.iter().any(refuses)
}

fn constant(index: usize, spec: &Spec) -> Option<String> {
    let pattern = spec.patterns.first().filter(|_| !spec.set)?;
    let outcome = compile_const(pattern, &options(spec, Tuning::engine("auto")));
    let refused = outcome.is_err_and(|error| error.kind() == ErrorKind::Engine);
    let variant = if spec.text { "TextConst" } else { "BytesConst" };
    (!refused).then(|| line(index, variant, &spec.call_of("const_dfa", &[])))
}

fn options(spec: &Spec, tuning: Tuning) -> Options {
    Options {
        case_insensitive: spec.has(Flag::CaseInsensitive),
        multi_line: spec.has(Flag::MultiLine),
        dot_matches_new_line: spec.has(Flag::DotMatchesNewLine),
        crlf: spec.has(Flag::Crlf),
        ignore_whitespace: spec.has(Flag::IgnoreWhitespace),
        swap_greed: spec.has(Flag::SwapGreed),
        unicode: !spec.has(Flag::NoUnicode),
        full_match: spec.has(Flag::FullMatch),
        longest: spec.has(Flag::Longest),
        whole_words: spec.has(Flag::WholeWords),
        within_lines: spec.has(Flag::WithinLines),
        syntax: if spec.has(Flag::Fancy) { Syntax::Fancy } else { Syntax::Rust },
        engine: tuning.engine.parse().expect("the name of an engine"),
        prefilter: tuning.prefilter,
        max_states: tuning.max_states,
        text: spec.text,
        ..Options::default()
    }
}
