//! Searching input that arrives in chunks or from a reader.

use super::Regex;
use crate::api::source::Source;
#[cfg(feature = "alloc")]
use crate::stream::Scanner;
use crate::stream::Stream;
#[cfg(feature = "std")]
use {
    super::{Buffer, Captures, Replacer, checked, raw},
    crate::api::offsets::Offsets,
    crate::stream::StreamMatch,
    std::io,
};

impl<S: Source> Regex<S> {
    /// Starts a test for a match in input that arrives in chunks. It takes constant memory.
    #[inline]
    pub fn stream(&self) -> Stream<'_> {
        Stream::new(self.program().chunked)
    }

    /// Starts a search for all matches in input that arrives in chunks.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn scanner(&self) -> Scanner<'_> {
        Scanner::new(self.program().chunked, super::TEXT)
    }

    /// Calls `on_match` for each match in all that `reader` gives.
    ///
    /// # Errors
    /// As for [`Scanner::read_all`], with the [default limit](Scanner::DEFAULT_LIMIT).
    #[cfg(feature = "std")]
    #[inline]
    pub fn find_reader(
        &self,
        reader: impl io::Read,
        on_match: impl FnMut(StreamMatch<'_>),
    ) -> io::Result<()> {
        self.scanner().read_all(reader, on_match)
    }

    /// Copies `reader` to `writer` with every match replaced, then flushes `writer`.
    ///
    /// The replacement is as for [`replace_all`](Self::replace_all), except that the offsets in a
    /// [`Captures`] count from the start of the match, or of an earlier group in a look-behind.
    ///
    /// # Errors
    /// As for [`find_reader`](Self::find_reader), and any error of `writer`.
    #[cfg(feature = "std")]
    pub fn replace_reader<R: Replacer>(
        &self,
        reader: impl io::Read,
        writer: impl io::Write,
        mut replacement: R,
    ) -> io::Result<()> {
        let (groups, info) = (self.program().groups, self.program().group_info);
        if let Some(fixed) = replacement.no_expansion() {
            return self
                .scanner()
                .replace_all(reader, writer, |_, _, output| output.extend_from_slice(raw(&fixed)));
        }
        let mut expanded = Buffer::new();
        self.scanner().for_groups().replace_all(reader, writer, |window, span, output| {
            let captures = Offsets::with_slots(info.names.len(), |slots| {
                groups.resolve(window, span, slots);
                Captures::cut_from(window, checked, info, slots)
            });
            expanded.clear();
            replacement.replace_append(&captures, &mut expanded);
            output.extend_from_slice(raw(&expanded));
        })
    }
}
