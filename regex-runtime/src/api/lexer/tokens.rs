//! The iterators over the tokens of a text.

use super::callback::{Filter, Outcome};
use super::position::{LineCounter, Position};
use super::reader::Reader;
use super::{Lex, LexError};
use crate::roles::packed::Pace;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

/// The tokens of a text. The derived function `lexer` makes one.
///
/// The *current token* is the one last yielded, or in a callback the one being made.
pub struct Tokens<'s, T: Lex<'s>> {
    /// State for the callbacks.
    pub extras: T::Extras,
    source: &'s str,
    /// Invariant: a slice of `source`. The reader checks its matches, and `bump` its argument.
    span: Range<usize>,
    lines: LineCounter,
    reader: Reader,
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    /// Starts at the beginning of `source`.
    #[inline]
    pub fn new(source: &'s str) -> Self
    where
        T::Extras: Default,
    {
        Tokens::with_extras(source, T::Extras::default())
    }

    /// The same, with a first value for [`extras`](Self::extras).
    #[inline]
    pub fn with_extras(source: &'s str, extras: T::Extras) -> Self {
        let reader = Reader::new(0, Pace::default());
        Tokens { extras, source, span: 0..0, lines: LineCounter::START, reader }
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// Where the current token lies. After the last, it is empty and at the end of the text.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s str {
        // SAFETY: the invariant of `span`.
        unsafe { self.source.get_unchecked(self.span()) }
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s str {
        &self.source[self.span.end..]
    }

    /// The line and column at which the current token starts. It counts on from its last answer,
    /// so lexing costs nothing for it, and all calls together read the text once.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.lines.advance(self.source, self.span.start)
    }

    /// Adds the first `bytes` bytes of the [`remainder`](Self::remainder) to the current token.
    ///
    /// # Panics
    ///
    /// If that would end inside a character or after the text.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        assert!(
            self.remainder().is_char_boundary(bytes),
            "`bump({bytes})` would end inside a character or after the text"
        );
        if bytes > 0 {
            self.span.end += bytes;
            self.reader.seek(self.span.end);
        }
    }

    /// Goes on after the current token with the rules of another type.
    #[inline]
    pub fn morph<U: Lex<'s>>(self) -> Tokens<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        let reader = Reader::new(self.span.end, self.reader.pace_after_leaving());
        let Tokens { extras, source, span, lines, .. } = self;
        Tokens { extras: extras.into(), source, span, lines, reader }
    }

    /// Yields each item with its [`span`](Self::span).
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// The item for a rule with a `callback`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __call<V, R: Outcome<V, T::Error>>(
        &mut self,
        variant: impl FnOnce(V) -> T,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Option<Result<T, T::Error>> {
        match callback(self).settle() {
            Ok(Filter::Emit(value)) => Some(Ok(variant(value))),
            Ok(Filter::Skip) => None,
            Err(Some(error)) => Some(Err(error)),
            Err(None) => Some(Err(LexError::no_value(self.span()).into())),
        }
    }

    /// The item for a rule whose variant parses its text.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __parse<V: core::str::FromStr>(
        &mut self,
        variant: impl FnOnce(V) -> T,
    ) -> Option<Result<T, T::Error>> {
        self.__call(variant, |tokens| tokens.slice().parse::<V>().ok())
    }

    /// The item for a character that starts no token.
    #[doc(hidden)]
    #[inline]
    pub fn __no_match(&self) -> Option<Result<T, T::Error>> {
        Some(Err(LexError::no_match(self.span()).into()))
    }
}

impl<'s, T: Lex<'s>> Iterator for Tokens<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        while let Some(span) = self.reader.next(T::__RULES, self.source) {
            self.span = span.start..span.end;
            if let Some(item) = T::__make(self, span.pattern) {
                return Some(item);
            }
        }
        self.span = self.source.len()..self.source.len();
        None
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Tokens {
            extras: self.extras.clone(),
            span: self.span(),
            reader: self.reader.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tokens");
        fields.field("span", &self.span).field("slice", &self.slice()).finish_non_exhaustive()
    }
}

/// The iterator of [`Tokens::spanned`]. It has the methods of [`Tokens`] too.
pub struct Spanned<'s, T: Lex<'s>>(Tokens<'s, T>);

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Lex<'s>> Deref for Spanned<'s, T> {
    type Target = Tokens<'s, T>;

    fn deref(&self) -> &Tokens<'s, T> {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Tokens<'s, T> {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}
