//! Searching input that arrives in chunks or from a reader, for the patterns of a set.

use super::RegexSet;
use crate::api::source::Source;
#[cfg(feature = "alloc")]
use crate::stream::Scanner;
use crate::stream::Stream;
use crate::stream::chunked::Chunked;
#[cfg(feature = "std")]
use {crate::stream::StreamMatch, std::io};

impl<S: Source> RegexSet<S> {
    #[inline(always)]
    #[track_caller]
    fn chunked(&self) -> &Chunked {
        let cause = "a stream of this set needs the heap; enable the `alloc` feature of regex-aot";
        self.parts().chunked.expect(cause)
    }

    /// Starts a test for a match of any pattern in input that arrives in chunks. It takes constant
    /// memory.
    ///
    /// # Panics
    ///
    /// Only without the feature `alloc`, if the set has no DFA that tries all starts at once and is
    /// too large to simulate on the stack.
    #[inline]
    #[track_caller]
    pub fn stream(&self) -> Stream<'_> {
        Stream::new(self.chunked())
    }

    /// Starts a search for the matches of [`find_iter`](Self::find_iter) in input that arrives in
    /// chunks. Each knows its [pattern](crate::stream::StreamMatch::pattern).
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn scanner(&self) -> Scanner<'_> {
        Scanner::new(self.chunked(), super::TEXT)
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
}
