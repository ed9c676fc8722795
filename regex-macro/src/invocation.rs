//! What rustc's command line says about the build. A procedural macro runs inside rustc, and has no
//! other way to learn it.

use regex_aot_compiler::options::Goal;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

/// The command line, with each `@file` replaced by its lines.
pub static ARGUMENTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let mut arguments = Vec::new();
    for argument in env::args_os().filter_map(|argument| argument.into_string().ok()) {
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(lines)) => arguments.extend(lines.lines().map(str::to_owned)),
            _ => arguments.push(argument),
        }
    }
    arguments
});

/// What a pattern should be planned for; `None` if the build only checks, and nothing can ever run.
pub fn goal() -> Option<Goal> {
    static GOAL: LazyLock<Option<Goal>> = LazyLock::new(|| goal_of(&ARGUMENTS));
    *GOAL
}

fn goal_of(arguments: &[String]) -> Option<Goal> {
    // Someone who expands a macro wants to read the real thing.
    if values(arguments, "-Z").any(|flag| flag.starts_with("unpretty")) {
        return Some(Goal::Speed);
    }
    // Other drivers, such as Miri, run what they only check, and an unstable flag can do the same.
    let driver = arguments.first().and_then(|path| Path::new(path).file_stem()?.to_str());
    let outputs: Vec<&str> = values(arguments, "--emit").flat_map(|list| list.split(',')).collect();
    let is_for_checking =
        |output: &&str| output.starts_with("dep-info") || output.starts_with("metadata");
    if matches!(driver, Some("rustc" | "clippy-driver"))
        && values(arguments, "-Z").next().is_none()
        && !outputs.is_empty()
        && outputs.iter().all(is_for_checking)
    {
        return None;
    }
    let settings = values(arguments, "-C").chain(values(arguments, "--codegen"));
    let levels = settings.filter_map(|setting| {
        setting.strip_prefix("opt-level=").or(setting.strip_prefix("opt_level="))
    });
    Some(match levels.last() {
        Some("s" | "z") => Goal::Size,
        None if arguments.iter().any(|argument| argument == "-O") => Goal::Speed,
        None | Some("0") => Goal::BuildTime,
        Some(_) => Goal::Speed,
    })
}

/// What is given to `flag`, as `-C value`, `-Cvalue` or `--emit=value`.
fn values<'a>(arguments: &'a [String], flag: &'a str) -> impl Iterator<Item = &'a str> {
    arguments.iter().enumerate().filter_map(move |(index, argument)| {
        match argument.strip_prefix(flag)? {
            "" => arguments.get(index + 1).map(String::as_str),
            joined if flag.starts_with("--") => joined.strip_prefix('='),
            joined => Some(joined),
        }
    })
}

#[test]
fn the_goal_follows_the_command_line() {
    for (line, goal) in [
        ("/bin/rustc --emit=dep-info,metadata", None),
        ("clippy-driver rustc --emit metadata -C opt-level=3", None),
        ("rustc --emit=dep-info,metadata,link", Some(Goal::BuildTime)),
        ("rustc main.rs", Some(Goal::BuildTime)),
        ("rustc -O main.rs", Some(Goal::Speed)),
        ("rustc --emit=link -C opt-level=3 -Copt-level=z", Some(Goal::Size)),
        ("rustc --codegen=opt-level=1", Some(Goal::Speed)),
        ("rustc --emit=dep-info,metadata -Zunpretty=expanded", Some(Goal::Speed)),
        ("rustc --emit=metadata -Z always-encode-mir", Some(Goal::BuildTime)),
        ("miri --emit=dep-info,metadata", Some(Goal::BuildTime)),
    ] {
        assert_eq!(goal_of(&Vec::from_iter(line.split(' ').map(String::from))), goal, "{line}");
    }
}
