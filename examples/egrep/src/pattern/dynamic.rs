//! Compiling at run time, with as much effort as the input repays.
//!
//! The `lazy` engine starts at once and builds DFA states as it meets them. `auto` builds whole
//! automata first and then runs faster. A search starts with `auto` if its files are known to be
//! large, or its patterns a long list of literals. Otherwise it starts with `lazy`, and changes over once it has read that much.

use super::text::{self, PatternText};
use super::warnings;
use crate::config::Config;
use crate::failure::{self, Failure};
use crate::input;
use crate::matcher::{Matcher, Pattern, Spelling};
use regex_aot::dynamic::bytes::Regex;
use regex_aot::dynamic::{Builder, Engine, Error, ErrorKind, Syntax};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The input that repays `auto` for a short pattern, and for each further byte of pattern.
/// About here, the most that `lazy` can have lost equals the cost of compiling again.
const BREAK_EVEN_BYTES: u64 = 256 << 10;
const BREAK_EVEN_PER_PATTERN_BYTE: u64 = 256;

/// From this size on, `auto` starts on a list of literals no later than `lazy` does.
const LONG_LIST_BYTES: usize = 16 << 10;

pub struct Dynamic<'a> {
    config: &'a Config,
    patterns: PatternText<'a>,
    spelling: Spelling,
    first: Compiled,
    reason: Reason,
    break_even: u64,
    bytes_seen: AtomicU64,
    upgrade: OnceLock<Compiled>,
}

/// Why the first engine was chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Asked,
    LongList,
    LargeInput,
    SmallInput,
    Backreference,
}

struct Compiled {
    regex: Regex,
    engine: Engine,
    took: Duration,
}

pub fn compile(config: &Config) -> Result<Dynamic<'_>, Failure> {
    let patterns = text::gather(config)?;
    let fixed = config.patterns.fixed_strings;
    let pattern_bytes = patterns.bytes.len();
    let is_long_list = pattern_bytes >= LONG_LIST_BYTES && (fixed || patterns.are_plain());
    let break_even = BREAK_EVEN_BYTES + BREAK_EVEN_PER_PATTERN_BYTE * pattern_bytes as u64;
    let (mut engine, mut reason) = match config.patterns.engine.as_deref().map(str::parse) {
        Some(Ok(engine)) => (engine, Reason::Asked),
        Some(Err(error)) => return Err(Failure(format!("--engine: {error}"))),
        None if is_long_list => (Engine::Auto, Reason::LongList),
        None if input::holds_at_least(&config.inputs, break_even) => {
            (Engine::Auto, Reason::LargeInput)
        }
        None => (Engine::Lazy, Reason::SmallInput),
    };
    let mut first = build(config, &patterns, engine);
    if reason != Reason::Asked && first.as_ref().is_err_and(Error::needs_backtracking) {
        (engine, reason) = (Engine::Backtrack, Reason::Backreference);
        first = build(config, &patterns, engine);
    }
    let first = first.map_err(|error| {
        let is_list = pattern_bytes >= LONG_LIST_BYTES && error.pattern_index().is_none();
        match error.kind() {
            ErrorKind::TooBig if is_list && !is_long_list => Failure(format!(
                "{error}\nIf the patterns are plain strings, -F takes far more of them."
            )),
            _ => locate(&error, &patterns),
        }
    })?;
    if !(fixed || is_long_list)
        && let Some(operator) = patterns.lines().find_map(warnings::leading_repeat)
    {
        failure::tell(format!("warning: {operator} has nothing to repeat"));
    }
    Ok(Dynamic {
        config,
        spelling: Spelling::of(&patterns.bytes),
        patterns,
        first,
        reason,
        break_even,
        bytes_seen: AtomicU64::new(0),
        upgrade: OnceLock::new(),
    })
}

fn build(config: &Config, patterns: &PatternText, engine: Engine) -> Result<Compiled, Error> {
    let (started, flags) = (Instant::now(), &config.patterns);
    let regex =
        Builder::any_of(patterns.lines().map(|line| text::to_ere(line, flags.fixed_strings)))
            .syntax(Syntax::Ere)
            .within_lines(true)
            .line_terminator(config.terminator())
            .unicode(!config.c_locale)
            .case_insensitive(flags.ignore_case)
            .full_match(flags.whole_lines)
            .whole_words(flags.whole_words && !flags.whole_lines)
            .prefilter(!flags.no_prefilter)
            .engine(engine)
            .build_bytes()?;
    let took = started.elapsed();
    Ok(Compiled { regex, engine, took })
}

/// Adds the file and line of the faulty pattern, if it came from a file.
fn locate(error: &Error, patterns: &PatternText) -> Failure {
    Failure(match error.pattern_index().and_then(|index| patterns.origin(index)) {
        Some((path, number)) => format!("{}:{number}: {error}", path.display()),
        None => error.to_string(),
    })
}

impl Dynamic<'_> {
    /// False where GNU sees that no line can be selected, and so opens no file.
    pub fn can_select(&self) -> bool {
        let flags = &self.config.patterns;
        match (self.patterns.bytes.is_empty(), self.config.invert) {
            (true, invert) => invert,
            (false, false) => true,
            (false, true) => {
                flags.whole_lines
                    || flags.whole_words
                    || self.patterns.lines().any(|p| !p.is_empty())
            }
        }
    }
}

impl Pattern for Dynamic<'_> {
    fn matcher(&self, bytes: usize) -> &dyn Matcher {
        if self.reason == Reason::SmallInput && self.upgrade.get().is_none() {
            let before = self.bytes_seen.fetch_add(bytes as u64, Ordering::Relaxed);
            // Only the thread that crosses the mark compiles; the others search on meanwhile.
            if (before + 1..=before + bytes as u64).contains(&self.break_even)
                && let Ok(upgrade) = build(self.config, &self.patterns, Engine::Auto)
            {
                self.upgrade.get_or_init(|| upgrade);
            }
        }
        &*self.upgrade.get().unwrap_or(&self.first).regex
    }

    fn spelling(&self) -> Spelling {
        self.spelling
    }

    fn explain(&self) -> String {
        let mark = self.break_even;
        let why = match (self.reason, self.upgrade.get()) {
            (Reason::Asked, _) => "as --engine asks".to_owned(),
            (Reason::Backreference, _) => "as no automaton can match its backreferences".to_owned(),
            (Reason::LongList, _) => "as the patterns are a long list of literals".to_owned(),
            (Reason::LargeInput, _) => format!("as the files hold at least {mark} bytes"),
            (Reason::SmallInput, None) => format!("as the input stayed under {mark} bytes"),
            (Reason::SmallInput, Some(_)) => format!("taking over from lazy after {mark} bytes"),
        };
        let Compiled { regex, engine, took } = self.upgrade.get().unwrap_or(&self.first);
        let plan = text::with_bytes_escaped(&regex.explain());
        format!("engine: {engine}, {why}\ncompiled in: {took:.2?}\n{}", plan.trim_end())
    }
}
