//! The same pattern expands to the same code, in any process and whatever was compiled before.

use regex_aot_compiler::options::Options;
use regex_aot_compiler::{compile, compile_set, emit};
use regex_aot_oracle::Flag;
use regex_aot_oracle::generate::{self, Family};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;

const PATTERNS: usize = 60;

/// Set in the second process, which prints its digests.
const CHILD: &str = "REGEX_AOT_PRINT_DIGESTS";

fn digest(index: usize) -> String {
    let spec = generate::spec(Family::Any, index);
    let options = Options {
        text: spec.text,
        unicode: !spec.has(Flag::NoUnicode),
        ignore_whitespace: spec.has(Flag::IgnoreWhitespace),
        longest: spec.has(Flag::Longest),
        ..Options::default()
    };
    let patterns = Vec::from_iter(spec.patterns.iter().map(String::as_str));
    let code = match spec.set {
        true => emit::set(&compile_set(&patterns, &options).unwrap(), "runtime"),
        false => emit::regex(&compile(&patterns, &options).unwrap(), "runtime"),
    };
    let mut hasher = DefaultHasher::new();
    code.hash(&mut hasher);
    format!("{patterns:?} expands to {:x}", hasher.finish())
}

#[test]
fn another_process_emits_the_same_code() {
    if std::env::var_os(CHILD).is_some() {
        return (0..PATTERNS).rev().for_each(|index| println!("{}", digest(index)));
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    let printed = child.arg("--nocapture").env(CHILD, "1").output().unwrap().stdout;
    let printed = String::from_utf8(printed).unwrap();
    for ours in (0..PATTERNS).map(digest) {
        assert!(printed.contains(&ours), "only here: {ours}");
    }
}
