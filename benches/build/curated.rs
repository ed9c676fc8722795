//! Turns rebar's curated definitions into a list of `Workload`s with real macro calls.

use crate::{is_baked, read};
use std::fs;
use std::path::{Path, PathBuf};
use toml::{Table, Value};

/// The source of the list, which is empty without the `shared` folder.
pub fn source(shared: Option<&Path>) -> String {
    let mut workloads = String::new();
    if let Some(shared) = shared {
        let root = shared.join("rebar/benchmarks");
        let folder = root.join("definitions/curated");
        let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
        let mut files: Vec<PathBuf> =
            entries.map(|entry| entry.expect("a readable folder").path()).collect();
        files.sort();
        for file in files {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy();
            let group = stem.trim_start_matches(|c: char| !c.is_alphabetic());
            let table: Table =
                read(&file).parse().unwrap_or_else(|e| panic!("{}: {e}", file.display()));
            let benches = table["bench"].as_array().expect("a list of benchmarks");
            workloads.extend(benches.iter().filter_map(|bench| workload(&root, group, bench)));
        }
    }
    format!("&[\n{workloads}]\n")
}

fn text<'v>(table: &'v Value, key: &str) -> Option<&'v str> {
    table.get(key)?.as_str()
}

fn flag(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool).unwrap_or(false)
}

fn workload(root: &Path, group: &str, bench: &Value) -> Option<String> {
    let model = match text(bench, "model").expect("a model") {
        "compile" => return None,
        "count" => "Count",
        "count-spans" => "CountSpans",
        "count-captures" => "CountCaptures",
        "grep" => "Grep",
        "grep-captures" => "GrepCaptures",
        other => panic!("unknown model `{other}`"),
    };
    let name = format!("{group}/{}", text(bench, "name").expect("a name"));
    let patterns = patterns(root, &bench["regex"]);
    let (unicode, case_insensitive) = (flag(bench, "unicode"), flag(bench, "case-insensitive"));
    let options = format!("unicode = {unicode}, case_insensitive = {case_insensitive}");
    let (kind, call, run) = match &patterns[..] {
        [pattern] => ("Regex", format!("dfa!({pattern:?}, {options})"), "run_model"),
        _ => ("RegexSet", format!("dfa_set!({patterns:?}, {options})"), "run_set_model"),
    };
    let call = format!("regex_aot::bytes::{call}");
    let baked = match is_baked(&name) {
        true => format!(
            "Some(|haystack| {{
                static BAKED: regex_aot::bytes::{kind} = {call};
                regex_aot_benches::{run}!(Model::{model}, BAKED, haystack.as_bytes())
            }})"
        ),
        false => "None".to_owned(),
    };
    let (corpus, count) = (corpus(&bench["haystack"]), count(&bench["count"]));
    Some(format!(
        "Workload {{
            name: {name:?}, model: Model::{model}, patterns: &{patterns:?}, text: false,
            unicode: {unicode}, case_insensitive: {case_insensitive},
            corpus: {corpus}, recorded_count: Some({count}), call: {call:?}, baked: {baked},
        }},\n"
    ))
}

fn patterns(root: &Path, regex: &Value) -> Vec<String> {
    if let Some(pattern) = regex.as_str() {
        return vec![pattern.to_owned()];
    }
    let contents = read(&root.join("regexes").join(text(regex, "path").expect("a path")));
    let pattern = |line: &str| match flag(regex, "literal") {
        true => regex_syntax::escape(line),
        false => line.to_owned(),
    };
    let lines = contents.lines().map(pattern);
    match text(regex, "per-line") {
        None => vec![pattern(contents.trim())],
        Some("pattern") => lines.collect(),
        // The group keeps a flag that one line sets from reaching the next.
        Some("alternate") => {
            vec![Vec::from_iter(lines.map(|line| format!("(?:{line})"))).join("|")]
        }
        Some(other) => panic!("unknown per-line `{other}`"),
    }
}

fn corpus(haystack: &Value) -> String {
    let number = |key| haystack.get(key).and_then(Value::as_integer);
    if let Some(contents) = haystack.as_str().or(text(haystack, "contents")) {
        return format!("Corpus::Repeated({contents:?}, {})", number("repeat").unwrap_or(1));
    }
    assert!(number("repeat").is_none(), "`repeat` on a file is not supported");
    let path = text(haystack, "path").expect("a path");
    let end = number("line-end").map_or("usize::MAX".to_owned(), |end| end.to_string());
    format!("Corpus::File({path:?}, {}..{end})", number("line-start").unwrap_or(0))
}

/// The count that rebar records for `regex`, which is that of the engines it does not name.
fn count(count: &Value) -> i64 {
    let mut by_engine = count.as_array().into_iter().flatten();
    let general = by_engine.find(|entry| text(entry, "engine") == Some(".*"));
    general.map_or(count, |entry| &entry["count"]).as_integer().expect("a count")
}
