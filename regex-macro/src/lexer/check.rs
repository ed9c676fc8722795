//! Refuses the rules that could never give a token.

use super::rules::{Rule, Settings};
use crate::arguments::read_options;
use crate::error::{Error, Result, error_at};
use proc_macro::Span;
use regex_aot_compiler::lexer::{self, HiddenRule};
use regex_aot_compiler::options::{Options, Syntax};

/// The most rules that an error names.
const MAX_NAMED: usize = 4;

/// The patterns of the lexer's set.
pub fn patterns(rules: &[Rule], settings: &Settings) -> Result<Vec<String>> {
    let options = Options { longest: true, ..read_options(&settings.set_options)? };
    if options.syntax == Syntax::Ere {
        let option = settings.set_options.iter().find(|option| option[0].to_string() == "syntax");
        return Err(error_at(
            option.map_or(&[], |item| item),
            "a lexer cannot have `syntax = ere`",
        ));
    }
    let mut patterns = Vec::new();
    for rule in rules {
        let spell = if rule.is_literal { lexer::literal_rule } else { lexer::pattern_rule };
        patterns.push(
            spell(&rule.text, &rule.options).map_err(|error| error_at(&rule.written, error))?,
        );
    }
    let texts: Vec<&str> = patterns.iter().map(String::as_str).collect();
    let hidden =
        lexer::hidden_rules(&texts, &options).map_err(|error| match error.pattern_index() {
            Some(index) => error_at(&rules[index].written, error),
            None => Error::new(Span::call_site(), error),
        })?;
    if let Some(first) = hidden.iter().flatten().next() {
        return Err(error_at(&rules[first.rule].written, explain(first, rules)));
    }
    patterns.push(lexer::ANY_CHARACTER.into());
    Ok(patterns)
}

fn explain(hidden: &HiddenRule, rules: &[Rule]) -> String {
    let subject = format!("{} can never win", name(&rules[hidden.rule]));
    let Some(winners) = &hidden.winners else {
        return format!("{subject}: other rules hide it");
    };
    let mut names: Vec<String> = winners.iter().map(|&winner| name(&rules[winner])).collect();
    if names.len() > MAX_NAMED {
        names.truncate(MAX_NAMED - 1);
        names.push(format!("{} more", winners.len() - names.len()));
    }
    let cause = match &names[..] {
        [] => return format!("{subject}: it matches no text"),
        [only] => format!("{only} hides it"),
        [most @ .., last] => format!("{} and {last} hide it", most.join(", ")),
    };
    let advice = match rules[hidden.rule].variant {
        Some(_) => "the longest match wins, and then the earlier variant",
        None => "the longest match wins, and then a variant",
    };
    format!("{subject}: {cause}\n{advice}")
}

fn name(rule: &Rule) -> String {
    match &rule.variant {
        Some(variant) => format!("`{variant}` (`{}`)", rule.text),
        None => format!("`skip` (`{}`)", rule.text),
    }
}
