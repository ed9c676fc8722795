//! What `#[derive(Lexer)]` builds on.
//!
//! A lexer is a set under `longest`: the rules of the variants, then those to skip, and last a rule
//! for any one character. So some rule matches everywhere, and the last wins only where no other can.

mod callback;
mod error;
mod position;
mod reader;
mod tokens;

pub use callback::{Filter, Outcome, Skip};
pub use error::LexError;
pub use position::Position;
pub use tokens::{Spanned, Tokens};

use super::program::SetProgram;
use crate::roles::Search;
use core::ops::Range;

/// A type of token, cut from text that lives for `'s`. `#[derive(Lexer)]` implements it.
pub trait Lex<'s>: Sized {
    /// What is yielded in place of a token. `#[lexer(error = …)]` sets it.
    type Error: From<LexError>;

    /// State for the callbacks. `#[lexer(extras = …)]` sets it.
    type Extras;

    #[doc(hidden)]
    const __RULES: &'static Rules;

    /// The item for the current token, which `rule` matched, or `None` to skip it.
    #[doc(hidden)]
    fn __make(tokens: &mut Tokens<'s, Self>, rule: usize) -> Option<Result<Self, Self::Error>>;
}

/// The compiled rules of a lexer.
pub struct Rules {
    search: &'static dyn Search,
    skipped: Range<usize>,
}

impl Rules {
    /// `skipped` are the rules of `#[lexer(skip = …)]`.
    pub const fn new(program: SetProgram<'static>, skipped: Range<usize>) -> Rules {
        Rules { search: program.search, skipped }
    }
}
