//! Compiling at run time, with as much effort as the input repays.
//!
//! The `lazy` engine starts at once and builds DFA states as it meets them. `auto` builds whole
//! automata first and then runs faster. A search starts with `auto` if its files are known to be
//! large. Otherwise it starts with `lazy`, and changes over once it has read that much.

use super::text::{self, PatternLine};
use super::warnings;
use crate::config::Config;
use crate::failure::{self, Failure};
use crate::input;
use crate::matcher::{Matcher, Pattern, Spelling};
use regex_aot::dynamic::bytes::Regex;
use regex_aot::dynamic::{Builder, Engine, Error, Syntax};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The input that repays `auto` for a short pattern, and for each further byte of pattern.
/// `docs/egrep.md` has the measurements.
const BREAK_EVEN_BYTES: u64 = 256 << 10;
const BREAK_EVEN_PER_PATTERN_BYTE: u64 = 256;

pub struct Dynamic<'a> {
    config: &'a Config,
    patterns: Vec<String>,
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
    let lines = text::gather(config)?;
    let fixed = config.patterns.fixed_strings;
    let patterns: Vec<_> = lines.iter().map(|line| line.to_ere(fixed)).collect();
    let pattern_bytes: usize = patterns.iter().map(String::len).sum();
    let break_even = BREAK_EVEN_BYTES + BREAK_EVEN_PER_PATTERN_BYTE * pattern_bytes as u64;
    let (mut engine, mut reason) = match config.patterns.engine.as_deref().map(str::parse) {
        Some(Ok(engine)) => (engine, Reason::Asked),
        Some(Err(error)) => return Err(Failure(format!("--engine: {error}"))),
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
    let first = first.map_err(|error| locate(&error, &lines))?;
    let leading_repeat = |line: &PatternLine| warnings::leading_repeat(&line.bytes);
    if !fixed && let Some(operator) = lines.iter().find_map(leading_repeat) {
        failure::tell(format!("warning: {operator} has nothing to repeat"));
    }
    Ok(Dynamic {
        config,
        patterns,
        spelling: Spelling::of(
            &Vec::from_iter(lines.iter().map(|line| &line.bytes[..])).join(&b'\n'),
        ),
        first,
        reason,
        break_even,
        bytes_seen: AtomicU64::new(0),
        upgrade: OnceLock::new(),
    })
}

fn build(config: &Config, patterns: &[String], engine: Engine) -> Result<Compiled, Error> {
    let (started, flags) = (Instant::now(), &config.patterns);
    let regex = Builder::any_of(patterns)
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
fn locate(error: &Error, lines: &[PatternLine]) -> Failure {
    let line = error.pattern_index().and_then(|index| lines.get(index));
    Failure(match line.and_then(|line| line.origin) {
        Some((path, number)) => format!("{}:{number}: {error}", path.display()),
        None => error.to_string(),
    })
}

impl Dynamic<'_> {
    /// False where GNU sees that no line can be selected, and so opens no file.
    pub fn can_select(&self) -> bool {
        let flags = &self.config.patterns;
        match (self.patterns.is_empty(), self.config.invert) {
            (true, invert) => invert,
            (false, false) => true,
            (false, true) => {
                flags.whole_lines
                    || flags.whole_words
                    || self.patterns.iter().any(|p| !p.is_empty())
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
            (Reason::LargeInput, _) => format!("as the files hold at least {mark} bytes"),
            (Reason::SmallInput, None) => format!("as the input stayed under {mark} bytes"),
            (Reason::SmallInput, Some(_)) => format!("taking over from lazy after {mark} bytes"),
        };
        let Compiled { regex, engine, took } = self.upgrade.get().unwrap_or(&self.first);
        let plan = text::with_bytes_escaped(&regex.explain());
        format!("engine: {engine}, {why}\ncompiled in: {took:.2?}\n{}", plan.trim_end())
    }
}
