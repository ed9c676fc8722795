//! Patterns and options, gathered at run time.

use super::{Engine, Error, Regex, RegexSet, Syntax, bytes};
use regex_aot_compiler::options::Options;
use regex_aot_compiler::{compile, compile_set, syntax};
use std::string::String;
use std::vec::Vec;

/// Compiles patterns with options. Each setter is the option of the same name in
/// [`dfa!`](crate::dfa).
///
/// ```
/// use regex_aot::dynamic::{Builder, Syntax};
///
/// let regex = Builder::new("a|ab").syntax(Syntax::Ere).build_bytes()?;
/// assert_eq!(regex.find(b"abc").unwrap().as_bytes(), b"ab");
/// # Ok::<(), regex_aot::dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a setter returns the changed builder"]
pub struct Builder {
    /// The patterns end to end, since there may be millions, and where each ends.
    text: String,
    ends: Vec<usize>,
    /// The line of each pattern, if they came from [`Builder::lines`].
    lines: Vec<usize>,
    options: Options,
}

type Compiler<T> = fn(&[&str], &Options) -> Result<T, Error>;

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $value:ty,)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, value: $value) -> Builder {
            self.options.$name = value.into();
            self
        }
    )*};
}

impl Builder {
    /// Starts from one pattern.
    pub fn new(pattern: &str) -> Builder {
        Builder::any_of([pattern])
    }

    /// Starts from any number of patterns.
    ///
    /// In a set, each is one member. In a regex they are alternatives, each parsed on its own, so
    /// that a flag or a parenthesis in one cannot reach into the next. With none, nothing matches.
    ///
    /// A long list of plain literals needs no automaton, and may have tens of millions of them.
    /// Groups are numbered on from one alternative to the next, and a name that several of them
    /// use means the group that took part.
    pub fn any_of(patterns: impl IntoIterator<Item: AsRef<str>>) -> Builder {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for pattern in patterns {
            text.push_str(pattern.as_ref());
            ends.push(text.len());
        }
        Builder { text, ends, lines: Vec::new(), options: Options::default() }
    }

    /// Starts from one pattern for each line of `text` that is not empty, like `lines(…)` in
    /// [`dfa_set!`](crate::dfa_set). An error names the line.
    pub fn lines(text: &str) -> Builder {
        let (lines, patterns): (Vec<_>, Vec<_>) = syntax::rule_lines(text).unzip();
        Builder { lines, ..Builder::any_of(patterns) }
    }

    setters! {
        /// Whether letters match in either case: the flag `i`.
        case_insensitive: bool,
        /// Whether `^` and `$` also hold at the ends of lines: the flag `m`.
        multi_line: bool,
        /// Whether `.` matches `\n`: the flag `s`.
        dot_matches_new_line: bool,
        /// Whether CR LF ends a line: the flag `R`.
        crlf: bool,
        /// Whether spaces and `#` comments in the pattern are skipped: the flag `x`.
        ignore_whitespace: bool,
        /// Whether `*` is lazy and `*?` greedy: the flag `U`.
        swap_greed: bool,
        /// Whether classes and case follow Unicode: the flag `u`. On by default.
        unicode: bool,
        /// Whether the whole haystack must match; with `within_lines`, a whole line.
        full_match: bool,
        /// Whether the longest of the leftmost matches wins.
        longest: bool,
        /// Whether no word character may touch a match, as with `grep -w`.
        whole_words: bool,
        /// Whether each line is a haystack of its own, as in grep.
        within_lines: bool,
        /// The ASCII byte that ends a line under `within_lines`. The default is `\n`.
        line_terminator: u8,
        /// The dialect of the patterns.
        syntax: Syntax,
        /// The algorithm that searches.
        engine: Engine,
        /// Whether a scan for literals or classes may run ahead of the engine. On by default.
        prefilter: bool,
        /// The budget of states for a DFA. `None` restores the default.
        max_states: impl Into<Option<usize>>,
    }

    /// Compiles a regex for `&str`.
    pub fn build(&self) -> Result<Regex, Error> {
        self.run(compile, true).map(Regex::from_plan)
    }

    /// Compiles a regex for `&[u8]`.
    pub fn build_bytes(&self) -> Result<bytes::Regex, Error> {
        self.run(compile, false).map(bytes::Regex::from_plan)
    }

    /// Compiles a set for `&str`.
    pub fn build_set(&self) -> Result<RegexSet, Error> {
        self.run(compile_set, true).map(RegexSet::from_plan)
    }

    /// Compiles a set for `&[u8]`.
    pub fn build_bytes_set(&self) -> Result<bytes::RegexSet, Error> {
        self.run(compile_set, false).map(bytes::RegexSet::from_plan)
    }

    fn run<T>(&self, compiler: Compiler<T>, text: bool) -> Result<T, Error> {
        let mut start = 0;
        let pattern = |&end: &usize| &self.text[core::mem::replace(&mut start, end)..end];
        let patterns: Vec<&str> = self.ends.iter().map(pattern).collect();
        compiler(
            &patterns,
            &Options {
                text,
                vectors: regex_aot_runtime::simd::has_vectors(),
                ..self.options.clone()
            },
        )
        .map_err(|error| error.on_lines(&self.lines))
    }
}
