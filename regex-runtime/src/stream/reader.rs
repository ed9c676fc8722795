//! Runs a [`Scanner`] over an [`io::Read`].

use super::scanner::{Event, Scanner, StreamError, StreamMatch, matches_only};
use crate::roles::Span;
use alloc::vec;
use alloc::vec::Vec;
use std::io::{self, Read, Write};

const CHUNK_BYTES: usize = 64 << 10;

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> io::Error {
        io::Error::other(error)
    }
}

/// Reads into `chunk` as [`Read::read`] does, but retries when interrupted.
fn read_some(reader: &mut impl Read, chunk: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

impl Scanner<'_> {
    /// Feeds all of `reader`, then finishes. This is `find_reader` with a limit of your own.
    ///
    /// # Errors
    /// Any error of `reader` but [`io::ErrorKind::Interrupted`], which is retried, or a
    /// [`StreamError`] wrapped in an [`io::Error`].
    pub fn read_all(
        &mut self,
        mut reader: impl Read,
        on_match: impl FnMut(StreamMatch<'_>),
    ) -> io::Result<()> {
        let (mut chunk, mut sink) = (vec![0; CHUNK_BYTES], matches_only(on_match));
        loop {
            match read_some(&mut reader, &mut chunk)? {
                0 => return Ok(self.finish_events(&mut sink)?),
                len => self.feed_events(&chunk[..len], &mut sink)?,
            }
        }
    }

    /// Copies `reader` to `writer`, with what `replace` appends in place of each match. `replace`
    /// gets the match within a window that holds its context.
    pub(crate) fn replace_all(
        &mut self,
        mut reader: impl Read,
        mut writer: impl Write,
        mut replace: impl FnMut(&[u8], Span, &mut Vec<u8>),
    ) -> io::Result<()> {
        let (mut chunk, mut output, mut copied) = (vec![0; CHUNK_BYTES], Vec::new(), 0_u64);
        loop {
            let len = read_some(&mut reader, &mut chunk)?;
            let mut sink = |event: Event<'_>| match event {
                Event::Match { window, offset, span } => {
                    output.extend_from_slice(&window[(copied - offset) as usize..span.start]);
                    replace(window, span, &mut output);
                    copied = offset + span.end as u64;
                }
                Event::Passed { bytes, offset } => {
                    let rest = bytes.get((copied - offset) as usize..).unwrap_or_default();
                    output.extend_from_slice(rest);
                    copied += rest.len() as u64;
                }
            };
            let fed = match len {
                0 => self.finish_events(&mut sink),
                _ => self.feed_events(&chunk[..len], &mut sink),
            };
            writer.write_all(&output)?;
            output.clear();
            fed?;
            if len == 0 {
                return writer.flush();
            }
        }
    }
}
