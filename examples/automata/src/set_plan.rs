//! What the macro makes of a file of rules: its plan, and its code.

use crate::error::Result;
use crate::plan::formatted;
use crate::text::{columns, counted, shortened};
use regex_aot_compiler::options::Options;
use regex_aot_compiler::syntax::rule_lines;
use regex_aot_compiler::{Plan, compile_set, emit};
use regex_aot_runtime::api::program::OwnedSetProgram;

const LONGEST_RULE: usize = 100;

/// The plan for the rules in `text`, and the line of each.
fn compile(text: &str, options: &Options) -> Result<(Plan<OwnedSetProgram>, Vec<usize>)> {
    let (lines, rules): (Vec<_>, Vec<_>) = rule_lines(text).unzip();
    Ok((compile_set(&rules, options).map_err(|error| error.on_lines(&lines))?, lines))
}

/// The compiler's report, and the rules that are worth rewriting.
pub(crate) fn explain(text: &str, options: &Options) -> Result<String> {
    let (Plan { report, .. }, lines) = compile(text, options)?;
    if report.weak_rules.is_empty() {
        return Ok(report.to_string());
    }
    let row = |&rule: &usize| {
        let pattern = shortened(&report.patterns[rule], LONGEST_RULE);
        vec![format!("  rule {rule}"), format!("line {}", lines[rule]), pattern]
    };
    let rows = Vec::from_iter(report.weak_rules.iter().map(row));
    let count = counted(rows.len(), "rule");
    Ok(format!(
        "{report}\n{count} with no usable literal, tried at many places:\n{}",
        columns(&rows)
    ))
}

/// The constant that the macro defines, formatted.
pub(crate) fn expand(text: &str, options: &Options) -> Result<String> {
    formatted(&emit::set(&compile(text, options)?.0, "regex_aot::__private"), "RegexSet", options)
}
