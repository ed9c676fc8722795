//! The options that may follow a pattern.

mod parse;

pub use parse::{OptionError, UnknownName};

/// The dialect of a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, with look-around and atomic groups.
    #[default]
    Rust,
    /// POSIX extended syntax as GNU egrep reads it. Implies `longest`.
    Ere,
    /// That of the `fancy-regex` crate, which adds possessive repeats and backreferences.
    Fancy,
}

/// The algorithm that runs a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The compiler chooses, and falls back to an NFA engine when a DFA is over budget.
    #[default]
    Auto,
    /// A minimal DFA as a static table.
    Table,
    /// A minimal DFA as `match` code. A pattern compiled at run time runs it as a table.
    Code,
    /// NFA simulation.
    Nfa,
    /// NFA simulation with a cache of DFA states, filled on demand.
    Lazy,
    /// Memoised backtracking. It alone takes any backreference, and then gives up linear time.
    Backtrack,
    /// Knuth-Morris-Pratt, for a literal or an alternation of literals.
    Kmp,
    /// Boyer-Moore, for a literal or an alternation of literals.
    BoyerMoore,
    /// Aho-Corasick, for a literal or an alternation of literals.
    AhoCorasick,
}

/// What a plan is made for. The macros take it from the optimisation level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    /// Quick searches, at a fair price in bytes.
    #[default]
    Speed,
    /// The fewest bytes.
    Size,
    /// A quick build, since the result will not be optimised.
    BuildTime,
}

/// How to read a pattern, and what to build from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The `i` flag.
    pub case_insensitive: bool,
    /// The `m` flag.
    pub multi_line: bool,
    /// The `s` flag.
    pub dot_matches_new_line: bool,
    /// The `R` flag.
    pub crlf: bool,
    /// The `x` flag.
    pub ignore_whitespace: bool,
    /// The `U` flag.
    pub swap_greed: bool,
    /// The `u` flag.
    pub unicode: bool,
    /// The whole input must match; with `within_lines`, a whole line.
    pub full_match: bool,
    /// Leftmost-longest spans instead of leftmost-first.
    pub longest: bool,
    /// A match may have no word character directly before or after it, as with `grep -w`.
    pub whole_words: bool,
    /// Each line is a haystack of its own, as in grep: nothing matches the line terminator, and
    /// every anchor holds at the ends of a line. With `crlf`, a line may also end in CR LF; a CR
    /// anywhere else is an ordinary character.
    pub within_lines: bool,
    /// The ASCII byte that ends a line under `within_lines`.
    pub line_terminator: u8,
    /// The dialect.
    pub syntax: Syntax,
    /// The algorithm.
    pub engine: Engine,
    /// Whether a literal or class scan may run ahead of the engine.
    pub prefilter: bool,
    /// The most states in one DFA; `None` leaves it to the engine's default.
    pub max_states: Option<usize>,
    /// Whether haystacks are `&str`. Set by the macro or builder used, not by name.
    pub text: bool,
    /// Whether the runtime has `alloc`. Set by the crate's features, not by name.
    pub heap: bool,
    /// Whether scans will have vector instructions. Set by the target, not by name.
    pub vectors: bool,
    /// What the plan is made for. Set by the build, not by name.
    pub goal: Goal,
}

impl Options {
    /// The byte that ends a line for `^` and `$`.
    pub(crate) fn line_end(&self) -> u8 {
        if self.within_lines { self.line_terminator } else { b'\n' }
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            ignore_whitespace: false,
            swap_greed: false,
            unicode: true,
            full_match: false,
            longest: false,
            whole_words: false,
            within_lines: false,
            line_terminator: b'\n',
            syntax: Syntax::Rust,
            engine: Engine::Auto,
            prefilter: true,
            max_states: None,
            text: true,
            heap: true,
            vectors: true,
            goal: Goal::Speed,
        }
    }
}
