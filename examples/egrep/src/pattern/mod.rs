//! From the patterns that the user gave to a [`Pattern`].

mod dynamic;
mod text;
mod warnings;

use crate::matcher::{Matcher, Pattern, Spelling};
pub use dynamic::compile;
use regex_aot::bytes::Regex;

/// The pattern of `egrep-baked`.
pub struct Baked(pub &'static Regex);

impl Pattern for Baked {
    fn matcher(&self, _bytes: usize) -> &dyn Matcher {
        self.0
    }

    fn spelling(&self) -> Spelling {
        Spelling::of(self.0.as_str().as_bytes())
    }

    fn explain(&self) -> String {
        format!("engine: compiled in by dfa!\npattern: {}", self.0.as_str())
    }
}
