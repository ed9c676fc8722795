//! What the macro makes of a file of rules: its plan, and its code.

use crate::error::Result;
use crate::plan::formatted;
use crate::text::{columns, counted, shortened};
use regex_aot_compiler::lexer::{HiddenRule, hidden_rules};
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
    let row = |rule: usize| {
        let pattern = shortened(&report.patterns[rule], LONGEST_RULE);
        vec![format!("  rule {rule}"), format!("line {}", lines[rule]), pattern]
    };
    let mut result = report.to_string();
    let mut list = |title: &str, rows: Vec<Vec<String>>| {
        if !rows.is_empty() {
            result += &format!("\n{} {title}:\n{}", counted(rows.len(), "rule"), columns(&rows));
        }
    };
    let weak = report.weak_rules.iter().map(|&rule| row(rule)).collect();
    list("with no usable literal, tried at many places", weak);

    let rules = Vec::from_iter(report.patterns.iter().map(String::as_str));
    let Some(hidden) = hidden_rules(&rules, options)? else {
        return Ok(result
            + "\nHidden rules were not looked for: no DFA within `max_states` runs this set.\n");
    };
    let rows = hidden.iter().map(|hidden| [row(hidden.rule), vec![cause(hidden)]].concat());
    list("that `find` can never give", rows.collect());
    Ok(result)
}

fn cause(hidden: &HiddenRule) -> String {
    match hidden.winners.as_deref() {
        None => "hidden by other rules".into(),
        Some([]) => "matches nothing".into(),
        Some(winners) => {
            let names = Vec::from_iter(winners.iter().map(|winner| format!("rule {winner}")));
            format!("hidden by {}", names.join(", "))
        }
    }
}

/// The constant that the macro defines, formatted.
pub(crate) fn expand(text: &str, options: &Options) -> Result<String> {
    formatted(&emit::set(&compile(text, options)?.0, "regex_aot::__private"), "RegexSet", options)
}
