//! Reading the value that follows a flag.

use crate::failure::Failure;
use encoding_rs::Encoding;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::num::{IntErrorKind, NonZeroUsize};

/// A value, with the flag as it was typed.
pub struct Value<'a> {
    pub flag: &'a str,
    pub text: OsString,
}

impl Value<'_> {
    fn invalid(&self, expected: &str) -> Failure {
        let (flag, text) = (self.flag, self.text.display());
        Failure(format!("{flag} takes {expected}, not '{text}'"))
    }

    /// Numbers too large to matter are as good as the largest one.
    fn integer(&self) -> Option<i64> {
        match self.text.to_str()?.trim_start().parse::<i64>() {
            Ok(number) => Some(number),
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(i64::MAX),
            Err(error) if *error.kind() == IntErrorKind::NegOverflow => Some(i64::MIN),
            Err(_) => None,
        }
    }

    pub fn context_length(&self) -> Result<usize, Failure> {
        let lines = self.integer().filter(|&lines| lines >= 0);
        let lines = lines.ok_or_else(|| self.invalid("a number of lines"))?;
        Ok(usize::try_from(lines).unwrap_or(usize::MAX))
    }

    /// A negative count is no limit.
    pub fn max_count(&self) -> Result<Option<u64>, Failure> {
        let count = self.integer().ok_or_else(|| self.invalid("a number"))?;
        Ok(u64::try_from(count).ok())
    }

    pub fn threads(&self) -> Result<NonZeroUsize, Failure> {
        let count = self.integer().filter(|count| (1..=1024).contains(count));
        (count.and_then(|count| NonZeroUsize::new(count as usize)))
            .ok_or_else(|| self.invalid("a number from 1 to 1024"))
    }

    pub fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Failure> {
        let found = choices.iter().find(|(name, _)| self.text == **name);
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
            self.invalid(&format!("one of {}", names.join(", ")))
        })
    }

    /// Like `one_of`, but a name may be cut short as long as only one starts that way.
    pub fn start_of_one<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Failure> {
        let start = self.text.as_encoded_bytes();
        let mut fitting = choices.iter().filter(|(name, _)| name.as_bytes().starts_with(start));
        match (fitting.next(), fitting.next()) {
            (Some(&(_, choice)), None) => Ok(choice),
            _ => self.one_of(choices),
        }
    }

    pub fn wants_color(&self) -> Result<bool, Failure> {
        match self.text.to_ascii_lowercase().to_str() {
            Some("always" | "yes" | "force") => Ok(true),
            Some("never" | "no" | "none") => Ok(false),
            Some("auto" | "tty" | "if-tty") => Ok(io::stdout().is_terminal()
                && std::env::var_os("TERM").is_some_and(|terminal| terminal != "dumb")),
            _ => Err(self.invalid("one of always, never, auto")),
        }
    }

    /// Takes the labels of the WHATWG Encoding Standard, also as in `latin-1` and `utf16le`.
    pub fn encoding(&self) -> Result<&'static Encoding, Failure> {
        let label = self.text.to_string_lossy().to_ascii_lowercase();
        let joined = label.replace(['-', '_'], "");
        let spellings = [label.replace('_', "-"), joined.replace("utf", "utf-"), joined, label];
        (spellings.iter())
            .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
            .ok_or_else(|| {
                self.invalid("an encoding such as latin1, windows-1251, shift_jis or utf-16le")
            })
    }
}
