//! A plan in words.

use super::automata::Automata;
use regex_aot_runtime::alphabet::Units;
use std::fmt;

/// Every strategy, engine and prefilter that a plan can name.
pub const STRATEGIES: &[&str] = &[
    // Searches
    "from start",
    "from end",
    "exact",
    "class runs",
    "sweep",
    "guided",
    "two passes",
    "lazy passes",
    "three passes",
    "bit-filtered",
    "simulation",
    "trimmed test",
    "look-around DFA",
    "look-around simulation",
    "look-around backtracking",
    "backreferences",
    "rules",
    "kmp",
    "boyer-moore",
    "aho-corasick",
    "hashed words",
    // Prefilters
    "memchr",
    "rare bytes",
    "class probes",
    "class run",
    "teddy",
    "byte pairs",
    "hashed grams",
    "inner piece",
    "fingerprints",
    "with context",
    "look-behind scan",
    "whole characters",
    // Automata
    "table",
    "code",
    "shift DFA",
    "strided",
    "lazy",
    "bit-parallel",
    "backtrack",
    "trie",
    "loop scan",
    "straights",
    "tiny DFA",
    "fixed form",
    "list of endings",
    "failed threads",
    // Groups
    "fixed groups",
    "branch groups",
    "tagged table",
    "tagged code",
    "groups in one pass",
    "groups by NFA",
    "traced groups",
    "inner groups",
    // Sets
    "set table",
    "set lazy",
    "set simulation",
    "set words",
    // Alphabets
    "bytes",
    "characters",
    "bytes in context",
];

const SHOWN_PATTERNS: usize = 4;

/// What the planner chose, and why.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// The pattern, or those of the set. Of a long list, only the first few.
    pub patterns: Vec<String>,
    /// How many there are.
    pub pattern_count: usize,
    /// The [`STRATEGIES`] in the plan.
    pub strategies: Vec<&'static str>,
    /// Each a topic and what there is to say of it.
    pub lines: Vec<(&'static str, String)>,
    /// The patterns of a set that have no usable literal.
    pub weak_rules: Vec<usize>,
}

/// What one part of a plan has to say for itself. Nothing is decided by it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    strategies: Vec<&'static str>,
    lines: Vec<(&'static str, String)>,
}

impl Notes {
    /// The notes of the `strategy` that answers searches.
    pub(crate) fn engine(strategy: &'static str, reason: &str) -> Notes {
        let mut notes = Notes::default();
        notes.uses(strategy);
        notes.note("engine", format!("{strategy}: {reason}"));
        notes
    }

    pub(crate) fn uses(&mut self, strategy: &'static str) {
        debug_assert!(STRATEGIES.contains(&strategy), "{strategy} is not listed");
        if !self.strategies.contains(&strategy) {
            self.strategies.push(strategy);
        }
    }

    pub(crate) fn note(&mut self, topic: &'static str, text: impl Into<String>) {
        self.lines.push((topic, text.into()));
    }

    /// These notes, and then `more`.
    pub(crate) fn and(mut self, more: Notes) -> Notes {
        more.strategies.into_iter().for_each(|strategy| self.uses(strategy));
        self.lines.extend(more.lines);
        self
    }

    /// The strategies, on one line.
    pub(crate) fn summary(&self) -> String {
        self.strategies.join(", ")
    }
}

impl Report {
    pub(super) fn new(texts: &[&str], automata: &Automata<'_>, mut notes: Notes) -> Report {
        let alphabet = &automata.facts.classes.alphabet;
        let units = match alphabet.units {
            Units::Bytes => "bytes",
            Units::Chars { .. } => "characters",
            Units::BytesInContext { .. } => "bytes in context",
        };
        notes.uses(units);
        notes.note("alphabet", format!("{} classes of {units}", alphabet.edge()));
        Report::of(texts, texts.len(), notes.and(automata.notes()))
    }

    /// For a list that is too long to copy.
    pub(super) fn of_list(texts: &[&str], notes: Notes) -> Report {
        Report::of(&texts[..texts.len().min(SHOWN_PATTERNS)], texts.len(), notes)
    }

    fn of(texts: &[&str], pattern_count: usize, Notes { strategies, lines }: Notes) -> Report {
        let patterns = texts.iter().map(|&text| text.into()).collect();
        Report { patterns, pattern_count, strategies, lines, weak_rules: Vec::new() }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_CHARS: usize = 200;
        for pattern in self.patterns.iter().take(SHOWN_PATTERNS) {
            write!(f, "{:<12} ", "pattern:")?;
            for c in pattern.chars().take(SHOWN_CHARS) {
                // Line breaks would end a comment, and rustc refuses marks that turn text around.
                match c.is_control()
                    || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
                {
                    true => write!(f, "{}", c.escape_default())?,
                    false => write!(f, "{c}")?,
                }
            }
            writeln!(f, "{}", if pattern.chars().nth(SHOWN_CHARS).is_some() { "..." } else { "" })?;
        }
        if self.pattern_count > SHOWN_PATTERNS {
            writeln!(f, "{:<12} and {} more", "", self.pattern_count - SHOWN_PATTERNS)?;
        }
        self.lines
            .iter()
            .try_for_each(|(topic, text)| writeln!(f, "{:<12} {text}", format!("{topic}:")))
    }
}
