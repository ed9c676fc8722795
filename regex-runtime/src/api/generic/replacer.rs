//! What may stand in for a match.

use super::{Buffer, Captures, Haystack, append, raw};
use alloc::borrow::Cow;

/// Strings, owned or borrowed, are templates as for [`Captures::expand`]. A closure gets the
/// [`Captures`] and returns the replacement, which is not expanded.
pub trait Replacer {
    /// Appends the replacement for the match `captures` to `buffer`.
    fn replace_append(&mut self, captures: &Captures<'_>, buffer: &mut Buffer);

    /// The replacement, if it is the same for every match. The search then skips the groups, and
    /// [`replace_append`](Self::replace_append) is not called.
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again afterwards.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes templates of types that slice to a haystack. Each follows its generic parameters.
///
/// A blanket implementation over `AsRef` would collide with the one for closures.
macro_rules! template_replacers {
    ($([$($parameters:tt)*] $template:ty),*) => {$(
        impl<$($parameters)*> Replacer for $template {
            #[inline]
            fn replace_append(&mut self, captures: &Captures<'_>, buffer: &mut Buffer) {
                captures.expand(&self[..], buffer);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                let template = &self[..];
                (!raw(template).contains(&b'$')).then_some(template.into())
            }
        }
    )*};
}
pub(in super::super) use template_replacers;

template_replacers!([] &Haystack, [] Buffer, [] &Buffer, [] Cow<'_, Haystack>, [] &Cow<'_, Haystack>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Haystack>,
{
    #[inline]
    fn replace_append(&mut self, captures: &Captures<'_>, buffer: &mut Buffer) {
        append(buffer, self(captures).as_ref());
    }
}

/// A replacement that is used as it is, even where it holds a `$`.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, buffer: &mut Buffer) {
        append(buffer, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(self.0.into())
    }
}

/// A borrowed replacer, made by [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, captures: &Captures<'_>, buffer: &mut Buffer) {
        R::replace_append(self.0, captures, buffer);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        R::no_expansion(self.0)
    }
}
