//! Rewriting the matches in a haystack.

use super::{Buffer, Captures, Haystack, Matches, Regex, Replacer, TEXT, append, raw};
use crate::api::program::GroupInfo;
use crate::api::source::Source;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::{Groups, Search};
use alloc::borrow::Cow;
use core::ops::Range;

impl<S: Source> Regex<S> {
    /// Replaces the leftmost match. With no match, the haystack is returned borrowed.
    ///
    /// The replacement is a template as for [`Captures::expand`], a closure over [`Captures`], a
    /// [`NoExpand`](super::NoExpand), or any other [`Replacer`].
    #[inline]
    pub fn replace<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        replacement: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, replacement)
    }

    /// Like [`replace`](Self::replace), for every match of [`find_iter`](Self::find_iter).
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        replacement: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, replacement)
    }

    /// Like [`replace`](Self::replace), for the first `limit` matches. A limit of 0 means all.
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut replacement: R,
    ) -> Cow<'h, Haystack> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        let program = self.program();
        if let Some(fixed) = replacement.no_expansion() {
            return replace_spans(program.search, haystack, limit, &fixed);
        }
        replace_captures(program.groups, program.group_info, haystack, limit, replacement)
    }
}

/// Puts the same text in place of each match, which needs no groups.
#[inline]
fn replace_spans<'h>(
    search: &dyn Search,
    haystack: &'h Haystack,
    limit: usize,
    fixed: &Haystack,
) -> Cow<'h, Haystack> {
    let mut rewrite = Rewrite::new(haystack);
    if limit == 1 {
        // An iteration would look ahead for further matches.
        if let Some(span) = search.find(raw(haystack), 0) {
            append(rewrite.cut(span.start..span.end), fixed);
        }
    } else {
        for found in Matches::new(search, haystack).take(limit) {
            append(rewrite.cut(found.range()), fixed);
        }
    }
    rewrite.finish()
}

fn replace_captures<'h>(
    groups: &dyn Groups,
    info: &Link<GroupInfo>,
    haystack: &'h Haystack,
    limit: usize,
    mut replacement: impl Replacer,
) -> Cow<'h, Haystack> {
    let mut rewrite = Rewrite::new(haystack);
    let mut cursor = Cursor::new(0, TEXT);
    let mut captures = Captures::blank(haystack, info);
    for _ in 0..limit {
        if !groups.find_next(raw(haystack), &mut cursor, captures.slots_mut()) {
            break;
        }
        replacement.replace_append(&captures, rewrite.cut(captures.get_match().range()));
    }
    rewrite.finish()
}

/// A copy of a haystack with some ranges changed. It allocates at the first change.
struct Rewrite<'h> {
    haystack: &'h Haystack,
    output: Option<Buffer>,
    /// The haystack before this offset is dealt with.
    done: usize,
}

impl<'h> Rewrite<'h> {
    #[inline]
    fn new(haystack: &'h Haystack) -> Self {
        Rewrite { haystack, output: None, done: 0 }
    }

    /// Leaves `range` out, and gives the buffer to which its replacement is to be appended.
    #[inline]
    fn cut(&mut self, range: Range<usize>) -> &mut Buffer {
        let capacity = self.haystack.len();
        let output = self.output.get_or_insert_with(|| Buffer::with_capacity(capacity));
        append(output, &self.haystack[self.done..range.start]);
        self.done = range.end;
        output
    }

    #[inline]
    fn finish(self) -> Cow<'h, Haystack> {
        let Some(mut output) = self.output else {
            return Cow::Borrowed(self.haystack);
        };
        append(&mut output, &self.haystack[self.done..]);
        Cow::Owned(output)
    }
}
