//! Lists the patterns of real projects, and writes a macro call for each.

use crate::{is_baked, read};
use serde_json::Value;
use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

/// A pattern, and the string literals of the files that have it.
pub type Listed = (String, Vec<String>);

/// The different patterns of `projects`, a list of paths like `PATH`. Each is a git repository,
/// or a file with what `real-patterns` printed for some.
pub fn list(shared: Option<&Path>, projects: Option<OsString>) -> Vec<Listed> {
    let (Some(shared), Some(projects)) = (shared, projects) else { return Vec::new() };
    let mut listed: Vec<Listed> = Vec::new();
    for project in env::split_paths(&projects) {
        let lines = if project.is_file() { read(&project) } else { search(shared, &project) };
        assert!(!lines.is_empty(), "{} has no patterns", project.display());
        for line in lines.lines() {
            let mut entry: Value = serde_json::from_str(line).expect("a JSON object on each line");
            let pattern = entry["pattern"].as_str().expect("a pattern").to_owned();
            let strings: Vec<String> =
                serde_json::from_value(entry["strings"].take()).expect("a list of strings");
            match listed.iter_mut().find(|(known, _)| *known == pattern) {
                Some((_, known)) => known.extend(strings),
                // Some are written for `fancy-regex`.
                None if regex_syntax::parse(&pattern).is_err() => {}
                None => listed.push((pattern, strings)),
            }
        }
    }
    listed
}

fn search(shared: &Path, repository: &Path) -> String {
    let script = shared.join("real-patterns");
    let output = Command::new("python3").arg(&script).arg(repository).output().expect("python3");
    assert!(output.status.success(), "{} failed on {}", script.display(), repository.display());
    String::from_utf8(output.stdout).expect("JSON is UTF-8")
}

/// The source of a list with an `Option<Baked>` for each pattern.
pub fn source(listed: &[Listed]) -> String {
    let calls = listed.iter().enumerate().map(|(index, (pattern, _))| {
        match is_baked(&format!("real/{index:03}")) {
            true => format!("Some(baked!({pattern:?})),\n"),
            false => "None,\n".to_owned(),
        }
    });
    format!("&[\n{}]\n", String::from_iter(calls))
}
