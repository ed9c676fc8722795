//! From the text of a pattern to its syntax tree, in each dialect.

mod disguise;
pub(crate) mod ere;
mod fancy;
pub mod forms;
mod join;
mod rule_file;
mod rust;

pub use join::join;
pub use rule_file::rule_lines;

use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::options::{Options, Syntax};
use forms::{Form, Forms};
use regex_syntax::hir::{Hir, HirKind};

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// The tree.
    pub hir: Hir,
    /// What the groups in the tree that capture nothing stand for.
    pub forms: Forms,
    /// Whether the text is just literals, alternations and groups. The tree cannot tell, since it
    /// turns `a|b` into a class.
    pub only_literals: bool,
}

/// A capture group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Its name.
    pub name: Option<String>,
    /// Whether some match leaves it out.
    pub optional: bool,
}

/// Parses one pattern.
pub fn parse(pattern: &str, options: &Options) -> Result<Parsed, Error> {
    check_length(pattern.len())?;
    match options.syntax {
        Syntax::Rust => rust::parse(pattern, options),
        Syntax::Fancy => fancy::parse(pattern, options),
        Syntax::Ere => {
            let (hir, forms) = ere::parse(pattern, options)?;
            Ok(Parsed { hir, only_literals: forms.is_empty() && has_no_operators(pattern), forms })
        }
    }
}

pub(crate) fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes <= limits::PATTERN_BYTES {
        return Ok(());
    }
    let cause = format!(
        "the pattern is {bytes} bytes long, over the length limit of {} bytes",
        limits::PATTERN_BYTES
    );
    Err(Error::new(ErrorKind::TooBig, cause))
}

/// Whether an ERE has no class, repeat or assertion.
fn has_no_operators(pattern: &str) -> bool {
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        let is_operator = match c {
            '\\' => chars.next().is_some_and(|escaped| "wWsSbB<>`'".contains(escaped)),
            _ => ".[*+?{^$".contains(c),
        };
        if is_operator {
            return false;
        }
    }
    true
}

/// The groups of a pattern, group 0 first.
pub fn groups(pattern: &str, options: &Options) -> Result<Vec<Group>, Error> {
    Ok(groups_of(&parse(pattern, options)?))
}

pub(crate) fn groups_of(Parsed { hir, forms, .. }: &Parsed) -> Vec<Group> {
    let mut groups = vec![Group { name: None, optional: false }];
    let mut pending = vec![(hir, false)];
    while let Some((hir, optional)) = pending.pop() {
        let optional = match hir.kind() {
            HirKind::Capture(capture) if forms.get(capture.index).is_some() => {
                let form = forms.get(capture.index);
                optional || matches!(form, Some((Form::Around { negated: true, .. }, _)))
            }
            HirKind::Capture(capture) => {
                let index = capture.index as usize;
                // A group under `{0}` is gone from the tree, but keeps its number.
                groups.resize(groups.len().max(index + 1), Group { name: None, optional: true });
                groups[index] = Group { name: capture.name.as_deref().map(String::from), optional };
                optional
            }
            HirKind::Repetition(repetition) => optional || repetition.min == 0,
            HirKind::Alternation(_) => true,
            _ => optional,
        };
        pending.extend(hir.kind().subs().iter().map(|sub| (sub, optional)));
    }
    groups
}
