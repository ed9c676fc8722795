//! Errors that point at tokens.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use std::fmt::Display;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone)]
pub struct Error {
    pub message: String,
    /// A macro cannot join spans, so both ends of what is underlined are kept.
    first: Span,
    last: Span,
}

impl Error {
    pub fn new(span: Span, message: impl Display) -> Error {
        Error { message: message.to_string(), first: span, last: span }
    }

    /// For input that no macro of `regex-aot` gives.
    pub fn private() -> Error {
        Error::new(Span::call_site(), "this macro is private to `regex-aot`")
    }

    /// The `compile_error!` call, valid as an expression or as an item. It has no path, since the
    /// user's span cannot resolve `::core` in edition 2015.
    pub fn into_tokens(self) -> TokenStream {
        let message = TokenTree::from(Literal::string(&self.message));
        let mut bang = Punct::new('!', Spacing::Alone);
        let mut body = Group::new(Delimiter::Brace, message.into());
        bang.set_span(self.first);
        body.set_span(self.last);
        let name = Ident::new("compile_error", self.first);
        TokenStream::from_iter([TokenTree::from(name), bang.into(), body.into()])
    }
}

/// An error that underlines all of `tokens`.
pub fn error_at(tokens: &[TokenTree], message: impl Display) -> Error {
    let [first, last] = [tokens.first(), tokens.last()]
        .map(|token| token.map_or_else(Span::call_site, TokenTree::span));
    Error { message: message.to_string(), first, last }
}
