//! Real sets of rules, from outside data.

pub mod rivals;

use crate::corpus::rebar_folder;
use std::path::Path;
use std::{env, fs};

/// A folder of further sets for secrets, each a `.jsonl` file like the shared one.
const MORE_SETS: &str = "REGEX_AOT_RULES";

/// Rules that are run together.
#[derive(Clone)]
pub struct RuleSet {
    /// The name of its row.
    pub name: String,
    /// The patterns.
    pub rules: Vec<String>,
}

fn read(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_else(|e| panic!("{}: {e}", file.display()))
}

fn shared(file: &str) -> String {
    read(&rebar_folder().with_file_name("rules").join(file))
}

/// The patterns among the JSON `lines` that belong to `list`.
fn parse(name: String, lines: &str, list: Option<&str>) -> RuleSet {
    let pattern = |line: &str| {
        let rule: serde_json::Value = serde_json::from_str(line).expect("a line of JSON");
        (rule["list"].as_str() == list).then(|| rule["pattern"].as_str().expect("a pattern").into())
    };
    RuleSet { name, rules: lines.lines().filter_map(pattern).collect() }
}

/// The sets for leaked secrets, gitleaks' first.
pub fn secrets() -> Vec<RuleSet> {
    let mut sets = vec![parse("secrets/gitleaks".into(), &shared("secrets.jsonl"), None)];
    let Some(folder) = env::var_os(MORE_SETS).filter(|folder| !folder.is_empty()) else {
        eprintln!("further sets skipped: {MORE_SETS} is not set");
        return sets;
    };
    let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{MORE_SETS}: {e}"));
    let mut files = Vec::from_iter(entries.map(|entry| entry.expect("a readable folder").path()));
    files.sort();
    for file in files.iter().filter(|file| file.extension().is_some_and(|end| end == "jsonl")) {
        let name = format!("secrets/{}", file.file_stem().unwrap_or_default().to_string_lossy());
        let mut set = parse(name, &read(file), None);
        // These sets were written for other engines, and a few rules are not valid for `regex`.
        set.rules.retain(|rule| regex_syntax::parse(rule).is_ok());
        sets.push(set);
    }
    sets
}

/// The three lists of uap-core.
pub fn user_agent_lists() -> Vec<RuleSet> {
    let lines = shared("user-agent-rules.jsonl");
    let list = |list| parse(format!("agents/{list}"), &lines, Some(list));
    ["user_agent", "os", "device"].map(list).into()
}

/// Strings for those, one a line.
pub fn user_agents() -> String {
    shared("user-agents.txt")
}
