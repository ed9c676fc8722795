//! The types that go with [`#[derive(Lexer)]`](macro@crate::Lexer).

#[doc(inline)]
pub use regex_aot_runtime::api::lexer::{Filter, Lex, Position, Skip, Spanned, Tokens};
