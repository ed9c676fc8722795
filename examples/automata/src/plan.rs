//! What the macro makes of a pattern: its plan, and its code.

use crate::error::{Error, Result};
use crate::stages::{self, DfaSettings, Stage};
use crate::symbols::{CharSet, Namer};
use crate::text::{columns, counted, shortened};
use regex_aot_compiler::alphabet::Classes;
use regex_aot_compiler::expr::sets::Range;
use regex_aot_compiler::expr::{Pattern, Role};
use regex_aot_compiler::options::Options;
use regex_aot_compiler::{compile, emit};

const LONGEST_CLASS: usize = 100;

/// The compiler's report, the members of its classes, and the sizes of the textbook automata.
pub(crate) fn explain(text: &str, options: &Options) -> Result<String> {
    let mut report = compile(&[text], options)?.report;
    if !report.lines.iter().any(|&(topic, _)| topic == "prefilter") {
        report.lines.push(("prefilter", "none".into()));
    }
    let pattern = Pattern::new(&[text], Role::Alternatives, options)?;
    let classes = class_rows(&Classes::new(&pattern, options)?, &Namer::new(text));
    let mut result = format!("{report}\nClasses:\n{}", columns(&classes));
    // These automata read characters, and decide assertions from their neighbours alone.
    if !options.within_lines
        && !options.whole_words
        && !pattern.expr.has_forms()
        && !pattern.sets.all().iter().any(|set| set.raw)
    {
        result += &format!(
            "\nFor the whole input, as `automata show` builds them:\n{}",
            columns(&stage_rows(&pattern, options)?)
        );
    }
    Ok(result)
}

fn class_rows(classes: &Classes, namer: &Namer) -> Vec<Vec<String>> {
    let describe = |members: &[Range]| match classes.are_bytes {
        true => byte_class(members, namer),
        false => namer.class(&CharSet::from_ranges(members.iter().copied())),
    };
    let ordinary = classes.members.iter().take_while(|members| !members.is_empty());
    let mut rows: Vec<Vec<String>> = (ordinary.enumerate())
        .map(|(class, members)| {
            vec![format!("  {class}"), shortened(&describe(members), LONGEST_CLASS)]
        })
        .collect();
    let (first, last) = (rows.len(), classes.alphabet.edge() - 1);
    if first <= last {
        let numbers =
            if first == last { format!("  {first}") } else { format!("  {first}-{last}") };
        rows.push(vec![
            numbers,
            "invalid UTF-8, or bytes whose class depends on their neighbours".into(),
        ]);
    }
    rows
}

/// A class of bytes, in which those from 0x80 up are not characters.
fn byte_class(members: &[Range], namer: &Namer) -> String {
    let bytes = CharSet::from_ranges(members.iter().copied());
    let others = CharSet::from_ranges([(0, 0xFF)]).difference(&bytes);
    let as_characters =
        match bytes.contains('\u{FF}') && others.ranges().len() < bytes.ranges().len() {
            true => namer.class(&others.complement()),
            false => namer.class(&bytes),
        };
    let spell = |c: char| {
        if c.is_ascii() { c.into() } else { format!(r"\x{:02X}", c as u32) }
    };
    as_characters.chars().map(spell).collect()
}

fn stage_rows(pattern: &Pattern, options: &Options) -> Result<Vec<Vec<String>>> {
    let nfa = stages::nfa_of(pattern, options)?;
    let row = |stage: Stage| {
        let size = match stage.build(&nfa, DfaSettings::default()) {
            Ok(automaton) => counted(automaton.states.len(), "state"),
            Err(Error(cause)) => {
                format!("not built: {}", cause.split(';').next().unwrap_or_default())
            }
        };
        vec![format!("  {}", stage.title()), size]
    };
    Ok(Stage::ALL.map(row).to_vec())
}

/// The constant that the macro defines, formatted.
pub(crate) fn expand(text: &str, options: &Options) -> Result<String> {
    formatted(&emit::regex(&compile(&[text], options)?, "regex_aot::__private"), "Regex", options)
}

/// The emitted `program` as a constant of the public type `name`.
pub(crate) fn formatted(program: &str, name: &str, options: &Options) -> Result<String> {
    let public = format!("regex_aot::{}{name}", if options.text { "" } else { "bytes::" });
    let file = syn::parse_file(&format!("const REGEX: {public} = <{public}>::__new({program});"))
        .map_err(|error| {
        Error(format!("the compiler emitted malformed code ({error}); please report this pattern"))
    })?;
    Ok(prettyplease::unparse(&file))
}
