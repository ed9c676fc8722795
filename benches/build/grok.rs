//! The macro calls for the grok patterns that the benchmark `fancy` uses.

use crate::{is_baked, read};
use serde_json::Value;
use std::path::Path;

const NAMES: [&str; 14] = [
    "CISCOFW106015",
    "COMBINEDAPACHELOG",
    "HTTPD24_ERRORLOG",
    "IPV4",
    "MONGO_LOG",
    "MONGO_QUERY",
    "NAGIOS_SERVICE_ALERT",
    "NUMBER",
    "QUOTEDSTRING",
    "REDISLOG",
    "RUBY_LOGGER",
    "SYSLOGLINE",
    "TIMESTAMP_ISO8601",
    "TOMCATLOG",
];

/// A slice of each name with its regex. It is empty without outside data.
pub fn source(shared: Option<&Path>) -> String {
    let text = shared.map(|shared| read(&shared.join("rules/grok.jsonl"))).unwrap_or_default();
    let entry = |line: &str| {
        let rule: Value = serde_json::from_str(line).expect("a line of JSON");
        let (name, pattern) = (rule["name"].as_str()?, rule["pattern"].as_str()?);
        (NAMES.contains(&name) && is_baked(&format!("grok/{name}")))
            .then(|| format!("({name:?}, regex_aot::dfa!({pattern:?}, syntax = fancy)),\n"))
    };
    format!("&[\n{}]\n", String::from_iter(text.lines().filter_map(entry)))
}
