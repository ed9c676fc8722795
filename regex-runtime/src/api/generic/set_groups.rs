//! The matches of a set, with the groups of the pattern that made each.

use super::{Captures, Haystack, Matches, RegexSet, raw, search_start};
use crate::api::program::SetCaptures;
use crate::api::source::Source;
use crate::roles::Span;
use core::fmt;
use core::iter::FusedIterator;

/// The groups of the match `span`.
#[inline]
fn resolve<'h>(set: &SetCaptures, haystack: &'h Haystack, span: Span) -> Option<Captures<'h>> {
    let info = &set.infos[usize::from(set.info_of_pattern.get(span.pattern))];
    let mut captures = Captures::search(haystack, info, |slots| {
        set.groups.resolve(raw(haystack), span, slots);
        true
    });
    captures.iter_mut().for_each(|captures| captures.pattern = span.pattern as u32);
    captures
}

impl<S: Source> RegexSet<S> {
    /// The lowest-numbered pattern that matches anywhere in `haystack`, with the groups of its
    /// leftmost match. [`Captures::pattern`] gives its index.
    ///
    /// This is what trying the patterns one after another would give.
    #[inline]
    pub fn first_rule<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        let set = self.parts().captures;
        resolve(set, haystack, set.groups.first_rule(raw(haystack))?)
    }

    /// The match of [`find`](Self::find), with its groups. They are numbered and named within
    /// their own pattern, and [`Captures::pattern`] gives its index.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Haystack) -> Option<Captures<'h>> {
        self.captures_at(haystack, 0)
    }

    /// [`captures`](Self::captures) among the matches that start at or after `start`. Context and
    /// panics are those of [`Regex::is_match_at`](super::Regex::is_match_at).
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Haystack, start: usize) -> Option<Captures<'h>> {
        let span = self.parts().search.find(raw(haystack), search_start(haystack, start)?)?;
        resolve(self.parts().captures, haystack, span)
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups as for
    /// [`captures`](Self::captures).
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Haystack) -> SetCaptureMatches<'r, 'h> {
        let matches = Matches::new(self.parts().search, haystack);
        SetCaptureMatches { set: self.parts().captures, matches }
    }
}

/// The iterator of [`RegexSet::captures_iter`].
#[derive(Clone)]
pub struct SetCaptureMatches<'r, 'h> {
    set: &'r SetCaptures,
    matches: Matches<'r, 'h>,
}

impl<'h> Iterator for SetCaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        resolve(self.set, self.matches.haystack, self.matches.spans.next()?)
    }
}

impl FusedIterator for SetCaptureMatches<'_, '_> {}

impl fmt::Debug for SetCaptureMatches<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetCaptureMatches").field(&self.matches).finish()
    }
}
