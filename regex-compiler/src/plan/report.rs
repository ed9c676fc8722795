//! A plan in words.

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
    "three passes",
    "bit-filtered",
    "simulation",
    "kmp",
    "boyer-moore",
    "aho-corasick",
    // Prefilters
    "memchr",
    "rare bytes",
    "class probes",
    "class run",
    "teddy",
    "byte pairs",
    "hashed grams",
    "inner piece",
    "with context",
    "rare byte first",
    "whole characters",
    // Automata
    "table",
    "code",
    "shift",
    "strided",
    "lazy",
    "bit-parallel",
    "backtrack",
    "trie",
    "loop scan",
    "overshoot relief",
    "mindful",
    // Groups
    "fixed groups",
    "tagged table",
    "tagged code",
    "groups in one pass",
    "groups by NFA",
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

/// What the planner chose, and why.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    /// The pattern, or those of the set.
    pub patterns: Vec<String>,
    /// The [`STRATEGIES`] in the plan.
    pub strategies: Vec<&'static str>,
    /// Each a topic and what there is to say of it, in the order in which they were decided.
    pub lines: Vec<(&'static str, String)>,
}

impl Report {
    pub(super) fn uses(&mut self, strategy: &'static str) {
        debug_assert!(STRATEGIES.contains(&strategy), "{strategy} is not listed");
        if !self.strategies.contains(&strategy) {
            self.strategies.push(strategy);
        }
    }

    pub(super) fn note(&mut self, topic: &'static str, text: impl Into<String>) {
        self.lines.push((topic, text.into()));
    }

    /// Names the strategy that answers searches, which heads the report.
    pub(super) fn engine(&mut self, strategy: &'static str, reason: &str) {
        self.uses(strategy);
        self.lines.insert(0, ("engine", format!("{strategy}: {reason}")));
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_PATTERNS: usize = 4;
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
        if self.patterns.len() > SHOWN_PATTERNS {
            writeln!(f, "{:<12} and {} more", "", self.patterns.len() - SHOWN_PATTERNS)?;
        }
        self.lines
            .iter()
            .try_for_each(|(topic, text)| writeln!(f, "{:<12} {text}", format!("{topic}:")))
    }
}
