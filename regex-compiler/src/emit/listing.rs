//! The main automaton in words, for someone who reads the expansion of a macro.

use crate::dfa::{DEAD, Dfa};
use crate::expr::sets::Range;
use crate::plan::automata::Built;
use crate::plan::facts::Facts;
use regex_aot_runtime::automata::dfa::table::Table;
use regex_aot_runtime::base::byte_set::ByteSet;
use std::fmt::Write;
use std::sync::Arc;

/// A larger automaton stays packed.
const MAX_STATES: usize = 64;

/// The most ranges of non-ASCII characters that one class spells out.
const MAX_WIDE_RANGES: usize = 3;

/// The DFA that tries one start.
#[derive(Clone)]
pub(crate) struct MainAutomaton {
    pub(super) table: Arc<Table>,
    dfa: Arc<Dfa>,
    /// For each class, its single bytes, and its first ranges of non-ASCII characters.
    members: Vec<(ByteSet, Vec<Range>)>,
    is_set: bool,
}

impl MainAutomaton {
    pub(crate) fn new(built: &Built, facts: &Facts<'_>) -> MainAutomaton {
        let members =
            facts.class_bytes.direct.iter().zip(&facts.classes.members).map(|(&bytes, ranges)| {
                let wide =
                    ranges.iter().filter(|range| !facts.classes.are_bytes && range.1 >= 0x80);
                (
                    bytes,
                    wide.take(MAX_WIDE_RANGES + 1)
                        .map(|&(first, last)| (first.max(0x80), last))
                        .collect(),
                )
            });
        let (table, dfa) = (built.table.clone(), built.dfa.clone());
        MainAutomaton { table, dfa, members: members.collect(), is_set: facts.is_set }
    }

    /// A comment with a line for each state.
    pub(super) fn comment(&self) -> String {
        let states = self.dfa.state_count() - 1;
        if states > MAX_STATES {
            return format!(
                "/// The DFA that tries one start. Its {states} states are too many to list.\n"
            );
        }
        let mut text = String::from(
            "/// The DFA that tries one start. Any input that a state does not list ends the run.\n///\n",
        );
        for state in 1..=states {
            let _ = writeln!(text, "/// * state {state}{}", self.describe(state));
        }
        text
    }

    fn describe(&self, state: usize) -> String {
        let (next, outputs) = (self.dfa.next_of(state), self.dfa.outputs_of(state));
        let mut text =
            String::from(if self.dfa.starts.contains(&(state as u32)) { ", start" } else { "" });
        for (output, classes) in grouped(outputs) {
            text += ", accepts";
            if self.is_set {
                let _ = write!(text, " pattern {}", output - 1);
            }
            let at_end = classes.last() == Some(&(outputs.len() - 1));
            let _ = match (classes.len() == outputs.len(), at_end, classes.len()) {
                (true, ..) => Ok(()),
                (_, true, 1) => write!(text, " at the end"),
                (_, true, _) => write!(text, " at the end or before {}", self.label(&classes)),
                _ => write!(text, " before {}", self.label(&classes)),
            };
        }
        for (index, (target, classes)) in grouped(next).into_iter().enumerate() {
            let _ = write!(
                text,
                "{} {} → {target}",
                if index == 0 { ":" } else { "," },
                self.label(&classes)
            );
        }
        text
    }

    /// The members of `classes`, much as a pattern would write them.
    fn label(&self, classes: &[usize]) -> String {
        let members = || classes.iter().map(|&class| &self.members[class]);
        let bytes = members().fold(ByteSet::EMPTY, |all, (bytes, _)| all.union(*bytes));
        let mut label = String::new();
        let mut add_range = |first: String, last: String| {
            label += &if first == last { first } else { format!("{first}-{last}") };
        };
        for (first, last) in bytes.ranges() {
            add_range(byte_label(first), byte_label(last));
        }
        let wide_classes = |member: &&(ByteSet, Vec<Range>)| !member.1.is_empty();
        let (here, all) = (
            members().filter(wide_classes).count(),
            self.members.iter().filter(wide_classes).count(),
        );
        let wide: Vec<Range> = members().flat_map(|(_, wide)| wide).copied().collect();
        let others = match here {
            0 if bytes.is_empty() => return "a unit that depends on its neighbours".into(),
            0 => "",
            _ if here == all => " or non-ASCII",
            _ if wide.len() > MAX_WIDE_RANGES => " or some non-ASCII",
            _ => {
                wide.iter()
                    .for_each(|&(first, last)| add_range(char_label(first), char_label(last)));
                ""
            }
        };
        match label.chars().count() {
            0 => others.trim_start_matches(" or ").into(),
            1 => format!("`{label}`{others}"),
            _ => format!("`[{label}]`{others}"),
        }
    }
}

/// Each value of `row` but 0, with the classes that have it.
fn grouped(row: &[u32]) -> Vec<(u32, Vec<usize>)> {
    let mut groups: Vec<(u32, Vec<usize>)> = Vec::new();
    let mut class = 0;
    while class < row.len() {
        if row[class] != DEAD {
            match groups.iter_mut().find(|group| group.0 == row[class]) {
                Some(group) => group.1.push(class),
                None => groups.push((row[class], vec![class])),
            }
        }
        class += 1;
    }
    groups
}

fn byte_label(byte: u8) -> String {
    match byte {
        b'-' | b'[' | b']' | b'^' => format!("\\{}", char::from(byte)),
        b'"' | b'\'' => char::from(byte).into(),
        b'`' => "\\x60".into(),
        _ => byte.escape_ascii().to_string(),
    }
}

fn char_label(code_point: u32) -> String {
    match char::from_u32(code_point).filter(|c| c.is_alphanumeric()) {
        Some(c) => c.into(),
        None => format!("\\x{{{code_point:X}}}"),
    }
}
