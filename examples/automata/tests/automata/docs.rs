//! Keeps the examples and pictures in the docs current.
//!
//! In a fenced block that starts with `$ automata`, each such line is run and the rest is its output.
//! A command that ends in `> FILE` gives that file instead. To rewrite them all:
//!
//!     UPDATE_DOCS=1 cargo test -p automata docs

use crate::support::PROGRAM;
use std::path::{Path, PathBuf};
use std::process::Command;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn output_of(command: &str) -> String {
    let script = format!("automata() {{ \"$0\" \"$@\"; }}; {command} 2>&1");
    let output =
        Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(root()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(!text.is_empty() && !text.starts_with("automata: "), "`{command}` printed {text:?}");
    text
}

/// The files that `page` stands for, itself included, as they should be.
fn current_files(page: &str) -> Vec<(String, String)> {
    let (mut files, mut text, mut is_output) = (Vec::new(), String::new(), false);
    for line in std::fs::read_to_string(root().join(page)).unwrap().lines() {
        let command = line
            .trim_start_matches("// ")
            .strip_prefix("$ ")
            .filter(|rest| rest.starts_with("automata "));
        is_output &= line != "```";
        if command.is_some() || !is_output {
            text += &format!("{line}\n");
        }
        let Some(command) = command else { continue };
        is_output = true;
        match command.split_once(" > ") {
            Some((command, file)) => files.push((file.into(), output_of(command))),
            None => text += &output_of(command),
        }
    }
    assert!(!files.is_empty(), "{page} has no picture");
    files.push((page.into(), text));
    files
}

fn keep_current(page: &str) {
    for (file, current) in current_files(page) {
        let path = root().join(&file);
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &current).unwrap();
        }
        let is_current = std::fs::read_to_string(&path).is_ok_and(|text| text == current);
        assert!(
            is_current,
            "{file} is out of date: run `UPDATE_DOCS=1 cargo test -p automata docs`, and read the diff"
        );
    }
}

#[test]
fn the_walkthrough_is_current() {
    keep_current("docs/walkthrough.md");
}

#[test]
fn the_manual_is_current() {
    keep_current("docs/automata.md");
}
