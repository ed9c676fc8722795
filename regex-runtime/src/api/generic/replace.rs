//! Rewriting the matches in a haystack.

use super::{Buffer, Captures, Haystack, Regex, Replacer, TEXT, append, raw};
use crate::api::offsets::Offsets;
use crate::api::program::GroupInfo;
use crate::api::source::Source;
use crate::base::store::Link;
use crate::roles::cursor::Cursor;
use crate::roles::{Groups, Search, Span};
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
        let replace_append = &mut |captures: &Captures<'_>, buffer: &mut Buffer| {
            replacement.replace_append(captures, buffer)
        };
        replace_captures(program.groups, program.group_info, haystack, limit, replace_append)
    }
}

/// How many matches are asked for at once.
const BATCH: usize = 8;

/// Puts the same text in place of each match, which needs no groups.
#[inline(never)]
fn replace_spans<'h>(
    search: &dyn Search,
    haystack: &'h Haystack,
    mut limit: usize,
    fixed: &Haystack,
) -> Cow<'h, Haystack> {
    let (mut rewrite, mut cursor) = (Rewrite::new(haystack, fixed.len()), Cursor::new(0, TEXT));
    let mut batch = [Span::default(); BATCH];
    while cursor.at <= haystack.len() && limit > 0 {
        let count = search.find_many(raw(haystack), &mut cursor, &mut batch[..limit.min(BATCH)]);
        for span in &batch[..count] {
            append(rewrite.cut(span.start..span.end), fixed);
        }
        limit = if count == 0 { 0 } else { limit - count };
    }
    rewrite.finish()
}

// One copy serves every kind of replacer.
#[inline(never)]
fn replace_captures<'h>(
    groups: &dyn Groups,
    info: &Link<GroupInfo>,
    haystack: &'h Haystack,
    limit: usize,
    replace_append: &mut dyn FnMut(&Captures<'_>, &mut Buffer),
) -> Cow<'h, Haystack> {
    let (mut rewrite, mut cursor) = (Rewrite::new(haystack, 0), Cursor::new(0, TEXT));
    let mut captures = Captures::blank(haystack, info);
    Offsets::with_slots(info.names.len(), |slots| {
        for _ in 0..limit {
            if cursor.at > haystack.len() || !groups.find_next(raw(haystack), &mut cursor, slots) {
                break;
            }
            captures.fill(slots);
            replace_append(&captures, rewrite.cut(slots[0]..slots[1]));
        }
    });
    rewrite.finish()
}

/// A copy of a haystack with some ranges changed. It allocates at the first change.
struct Rewrite<'h> {
    haystack: &'h Haystack,
    /// Not an `Option`, whose copies would load the length along with the pointer, just after it is
    /// stored, and so stall.
    output: Buffer,
    has_changed: bool,
    /// The haystack before this offset is dealt with.
    done: usize,
    /// The most that the first change is known to add.
    growth: usize,
}

impl<'h> Rewrite<'h> {
    #[inline]
    fn new(haystack: &'h Haystack, growth: usize) -> Self {
        Rewrite { haystack, output: Buffer::new(), has_changed: false, done: 0, growth }
    }

    /// Leaves `range` out, and gives the buffer to which its replacement is to be appended.
    #[inline]
    fn cut(&mut self, range: Range<usize>) -> &mut Buffer {
        if !core::mem::replace(&mut self.has_changed, true) {
            self.output = Buffer::with_capacity(self.haystack.len() + self.growth);
        }
        append(&mut self.output, &self.haystack[self.done..range.start]);
        self.done = range.end;
        &mut self.output
    }

    #[inline]
    fn finish(mut self) -> Cow<'h, Haystack> {
        if !self.has_changed {
            return Cow::Borrowed(self.haystack);
        }
        append(&mut self.output, &self.haystack[self.done..]);
        Cow::Owned(self.output)
    }
}
