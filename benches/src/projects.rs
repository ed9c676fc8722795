//! The patterns of the real projects that `REGEX_AOT_PROJECTS` named when this crate was built.

use std::fs;

/// A pattern that a project ships.
pub struct RealPattern {
    /// Such as `real/017`.
    pub name: String,
    /// Its text.
    pub pattern: String,
    /// The string literals of the files that have it, many of which are its test inputs.
    pub strings: Vec<String>,
}

/// The different patterns. Without any, it says on standard error that they are skipped.
pub fn real_patterns() -> Vec<RealPattern> {
    let json = fs::read(concat!(env!("OUT_DIR"), "/real.json")).expect("the build script's list");
    let listed: Vec<(String, Vec<String>)> = serde_json::from_slice(&json).expect("valid JSON");
    if listed.is_empty() {
        eprintln!("real patterns skipped: build with REGEX_AOT_SHARED and REGEX_AOT_PROJECTS set");
    }
    let patterns = listed.into_iter().enumerate().map(|(index, (pattern, mut strings))| {
        strings.sort();
        strings.dedup();
        RealPattern { name: format!("real/{index:03}"), pattern, strings }
    });
    patterns.collect()
}
