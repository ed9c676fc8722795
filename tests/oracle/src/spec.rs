//! What to compile: patterns, and the options that change their meaning.

use crate::{ere, forms};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

/// An option that changes what a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the option that `as_option` names")]
pub enum Flag {
    CaseInsensitive,
    MultiLine,
    DotMatchesNewLine,
    Crlf,
    IgnoreWhitespace,
    SwapGreed,
    NoUnicode,
    FullMatch,
    Longest,
    WholeWords,
    WithinLines,
    Fancy,
    /// Only for patterns that mean the same in both dialects, and together with `Longest`.
    Ere,
    LineTerminator(u8),
}

impl Flag {
    /// The option as it is written in a macro call.
    pub fn as_option(self) -> String {
        let option = match self {
            Flag::CaseInsensitive => "case_insensitive",
            Flag::MultiLine => "multi_line",
            Flag::DotMatchesNewLine => "dot_matches_new_line",
            Flag::Crlf => "crlf",
            Flag::IgnoreWhitespace => "ignore_whitespace",
            Flag::SwapGreed => "swap_greed",
            Flag::NoUnicode => "unicode = false",
            Flag::FullMatch => "full_match",
            Flag::Longest => "longest",
            Flag::WholeWords => "whole_words",
            Flag::WithinLines => "within_lines",
            Flag::Fancy => "syntax = fancy",
            Flag::Ere => "syntax = ere",
            Flag::LineTerminator(byte) => {
                return format!("line_terminator = b'{}'", byte.escape_ascii());
            }
        };
        option.to_owned()
    }
}

/// One pattern or a set, with its options.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spec {
    /// The members of a set, or else the alternatives of `Builder::any_of`: mostly just one.
    pub patterns: Vec<String>,
    /// Whether this is a set.
    pub set: bool,
    /// Whether haystacks are `&str`.
    pub text: bool,
    /// The options that are on.
    pub flags: Vec<Flag>,
}

impl Spec {
    /// `pattern` on text, with no options.
    pub fn new(pattern: impl Into<String>) -> Spec {
        Spec { patterns: vec![pattern.into()], set: false, text: true, flags: Vec::new() }
    }

    /// The same with `flag` on.
    pub fn with(mut self, flag: Flag) -> Spec {
        if !self.has(flag) {
            self.flags.push(flag);
        }
        self
    }

    /// Whether `flag` is on.
    pub fn has(&self, flag: Flag) -> bool {
        self.flags.contains(&flag)
    }

    /// Whether a pattern has look-around, an atomic group or a backreference.
    pub fn has_forms(&self) -> bool {
        let is_rewritten = |text: &String| forms::rewrite(text, self.has(Flag::Fancy)) != *text;
        self.patterns.iter().any(is_rewritten)
    }

    /// Whether a pattern has a loop whose body can match nothing. Engines disagree on those.
    pub fn has_nullable_loop(&self) -> bool {
        self.parse().into_iter().flatten().any(|hir| {
            let groups = forms::groups(&hir);
            forms::any(&hir, &mut |hir| forms::is_nullable_loop(hir, &groups))
        })
    }

    /// The byte that ends a line under `within_lines`.
    pub fn line_terminator(&self) -> u8 {
        let named = self.flags.iter().find_map(|flag| match flag {
            Flag::LineTerminator(byte) => Some(*byte),
            _ => None,
        });
        named.unwrap_or(b'\n')
    }

    /// The members of a set, or else one pattern that joins the alternatives.
    pub fn members(&self) -> Vec<String> {
        if self.set || self.patterns.len() == 1 {
            return self.patterns.clone();
        }
        vec![Vec::from_iter(self.patterns.iter().map(|pattern| format!("(?:{pattern})"))).join("|")]
    }

    /// The syntax tree of each of [`Spec::members`], or `None` if a pattern is not well formed.
    pub fn parse(&self) -> Option<Vec<Hir>> {
        // Without Unicode, an ERE is read as bytes.
        let is_ere = |pattern: &String| {
            ere::means_the_same(pattern) && (pattern.is_ascii() || !self.has(Flag::NoUnicode))
        };
        if self.has(Flag::Ere) && !(self.has(Flag::Longest) && self.patterns.iter().all(is_ere)) {
            return None;
        }
        let mut parser = ParserBuilder::new();
        parser
            .utf8(self.text)
            .unicode(!self.has(Flag::NoUnicode))
            .case_insensitive(self.has(Flag::CaseInsensitive))
            .multi_line(self.has(Flag::MultiLine))
            // A CR within a line is an ordinary character, which `.` matches even under `(?R)`.
            .dot_matches_new_line(self.has(Flag::DotMatchesNewLine) || self.has(Flag::WithinLines))
            .crlf(self.has(Flag::Crlf))
            .ignore_whitespace(self.has(Flag::IgnoreWhitespace))
            .swap_greed(self.has(Flag::SwapGreed));
        let parse = |pattern: &String| {
            let text = forms::rewrite(pattern, self.has(Flag::Fancy));
            let hir = parser.build().parse(&text).ok()?;
            (text == *pattern || forms::is_defined(&hir, &text)).then_some(hir)
        };
        if !self.set && self.patterns.len() > 1 {
            // A last group under `{0}` is not counted, so joining would number later ones otherwise.
            let drops_a_group =
                |pattern: &String| pattern.contains("){0}") || pattern.contains("){0,0}");
            self.patterns
                .iter()
                .all(|pattern| parse(pattern).is_some() && !drops_a_group(pattern))
                .then_some(())?;
        }
        self.members().iter().map(parse).collect()
    }

    /// The call of the macro `name` that compiles this, with the further options `extra`.
    pub fn call_of(&self, name: &str, extra: &[String]) -> String {
        let mut arguments = vec![match self.set || self.patterns.len() > 1 {
            true => format!("{:?}", self.patterns),
            false => format!("{:?}", self.patterns[0]),
        }];
        arguments.extend(self.flags.iter().map(|flag| flag.as_option()));
        arguments.extend_from_slice(extra);
        let module = if self.text { "" } else { "bytes::" };
        format!("{module}{name}!({})", arguments.join(", "))
    }

    /// The call of `dfa!` or `dfa_set!` that compiles this, with the further options `extra`.
    pub fn call(&self, extra: &[String]) -> String {
        self.call_of(if self.set { "dfa_set" } else { "dfa" }, extra)
    }
}

/// The options that choose an algorithm. None of them may change a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// The value of the option `engine`, or `constant` for `const_dfa!`.
    pub engine: &'static str,
    /// The value of the option `prefilter`.
    pub prefilter: bool,
    /// The value of the option `max_states`.
    pub max_states: Option<usize>,
}

impl Tuning {
    /// `engine` with its defaults.
    pub const fn engine(engine: &'static str) -> Tuning {
        Tuning { engine, prefilter: true, max_states: None }
    }

    /// The same with `prefilter = false`.
    pub const fn unfiltered(mut self) -> Tuning {
        self.prefilter = false;
        self
    }

    /// The same with a budget of `states`.
    pub const fn budget(mut self, states: usize) -> Tuning {
        self.max_states = Some(states);
        self
    }

    /// Whether the engine takes nothing but literals.
    pub fn only_literals(&self) -> bool {
        matches!(self.engine, "kmp" | "boyer_moore" | "aho_corasick")
    }

    /// Whether the engine may turn a valid pattern down.
    pub fn may_refuse(&self) -> bool {
        self.only_literals() || matches!(self.engine, "table" | "code" | "constant")
    }

    /// The options as they are written in a macro call.
    pub fn as_options(&self) -> Vec<String> {
        let mut options = vec![format!("engine = {}", self.engine)];
        options.extend((!self.prefilter).then(|| "prefilter = false".to_owned()));
        options.extend(self.max_states.map(|most| format!("max_states = {most}")));
        options
    }
}
