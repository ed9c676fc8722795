//! Options by name and value, as the macros and the command line give them.

use super::{Engine, Options, Syntax};
use std::fmt;
use std::str::FromStr;

/// Stores a value, or says what was expected in its place.
type Setter = fn(&mut Options, &str) -> Result<(), String>;

macro_rules! settings {
    ($($field:ident: $read:expr),* $(,)?) => {
        &[$((stringify!($field), |options, value| {
            options.$field = $read(value)?;
            Ok(())
        })),*]
    };
}

const SETTINGS: &[(&str, Setter)] = settings![
    case_insensitive: flag,
    multi_line: flag,
    dot_matches_new_line: flag,
    crlf: flag,
    ignore_whitespace: flag,
    swap_greed: flag,
    unicode: flag,
    full_match: flag,
    longest: flag,
    whole_words: flag,
    within_lines: flag,
    line_terminator: ascii_byte,
    syntax: choose,
    engine: choose,
    prefilter: flag,
    max_states: budget,
];

/// What is wrong with one of a list of options.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionError {
    /// The place of the option in the list.
    pub index: usize,
    /// Whether the fault lies in its value rather than its name.
    pub in_value: bool,
    message: String,
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for OptionError {}

impl Options {
    /// The name of every option that [`Options::from_settings`] knows.
    pub fn names() -> impl Iterator<Item = &'static str> {
        SETTINGS.iter().map(|&(name, _)| name)
    }

    /// The defaults, changed by each name and value. A name with no value means `true`.
    pub fn from_settings<'a>(
        settings: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
    ) -> Result<Options, OptionError> {
        let mut options = Options::default();
        let mut given = [false; SETTINGS.len()];
        for (index, (name, value)) in settings.into_iter().enumerate() {
            let error = |in_value, message| OptionError { index, in_value, message };
            let Some(known) = Options::names().position(|known| known == name) else {
                let names = list(Options::names(), "and");
                return Err(error(
                    false,
                    format!("unknown option `{name}`; the options are {names}"),
                ));
            };
            if std::mem::replace(&mut given[known], true) {
                return Err(error(false, format!("option `{name}` is given twice")));
            }
            SETTINGS[known].1(&mut options, value.unwrap_or("true")).map_err(
                |expected| match value {
                    Some(value) => {
                        error(true, format!("option `{name}` takes {expected}, not `{value}`"))
                    }
                    None => error(false, format!("option `{name}` needs a value: {expected}")),
                },
            )?;
        }
        Ok(options)
    }
}

/// Reads options as they follow a pattern in a macro: `longest, engine = table`.
impl FromStr for Options {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Options, OptionError> {
        let settings = text.trim().split_terminator(',');
        Options::from_settings(settings.map(|setting| match setting.split_once('=') {
            Some((name, value)) => (name.trim(), Some(value.trim())),
            None => (setting.trim(), None),
        }))
    }
}

fn flag(value: &str) -> Result<bool, String> {
    value.parse().map_err(|_| "`true` or `false`".into())
}

fn ascii_byte(value: &str) -> Result<u8, String> {
    let byte = value.parse().ok().filter(u8::is_ascii);
    byte.ok_or_else(|| "an ASCII byte, from 0 to 127".into())
}

fn budget(value: &str) -> Result<Option<usize>, String> {
    match value.parse() {
        Ok(states @ 1..) => Ok(Some(states)),
        _ => Err("a number of states, from 1".into()),
    }
}

/// An option value that is one of a few words.
trait Choice: Copy + PartialEq + 'static {
    const WORDS: &[(&str, Self)];
}

impl Choice for Syntax {
    const WORDS: &[(&str, Syntax)] =
        &[("rust", Syntax::Rust), ("ere", Syntax::Ere), ("fancy", Syntax::Fancy)];
}

impl Choice for Engine {
    const WORDS: &[(&str, Engine)] = &[
        ("auto", Engine::Auto),
        ("table", Engine::Table),
        ("code", Engine::Code),
        ("nfa", Engine::Nfa),
        ("lazy", Engine::Lazy),
        ("backtrack", Engine::Backtrack),
        ("kmp", Engine::Kmp),
        ("boyer_moore", Engine::BoyerMoore),
        ("aho_corasick", Engine::AhoCorasick),
    ];
}

fn choose<T: Choice>(value: &str) -> Result<T, String> {
    match T::WORDS.iter().find(|&&(word, _)| word == value) {
        Some(&(_, choice)) => Ok(choice),
        None => Err(list(T::WORDS.iter().map(|&(word, _)| word), "or")),
    }
}

/// A word that names no engine, or no syntax. `Display` lists those that do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    found: String,
    expected: String,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, not `{}`", self.expected, self.found)
    }
}

impl std::error::Error for UnknownName {}

macro_rules! as_words {
    ($($choice:ty),*) => {$(
        /// Reads the word that the macro option takes.
        impl FromStr for $choice {
            type Err = UnknownName;

            fn from_str(word: &str) -> Result<Self, UnknownName> {
                choose(word).map_err(|expected| UnknownName { found: word.into(), expected })
            }
        }

        /// Writes the word that the macro option takes.
        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let entry = Self::WORDS.iter().find(|(_, choice)| choice == self);
                f.pad(entry.expect("every choice has a word").0)
            }
        }
    )*};
}

as_words!(Engine, Syntax);

/// "`a`, `b` or `c`".
fn list<'a>(words: impl Iterator<Item = &'a str>, conjunction: &str) -> String {
    let mut words: Vec<_> = words.map(|word| format!("`{word}`")).collect();
    let last = words.pop().unwrap_or_default();
    format!("{} {conjunction} {last}", words.join(", "))
}
