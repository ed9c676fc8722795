//! One read's worth of a file.
//!
//! A read starts and ends anywhere, so a chunk has three parts: a head up to its first line end, a
//! block of whole lines, and a tail. Only the block can be searched without the other chunks.

use super::Searcher;
use super::selection::Selection;
use memchr::{memchr, memchr2, memrchr};
use std::ops::Range;

/// Large enough to make the system call cheap, and small enough to stay in the core's cache.
pub const CHUNK_BYTES: usize = 128 << 10;

/// The kernel copies fastest to the start of a cache line.
const ALIGNMENT: usize = 64;

pub struct Chunk {
    storage: Box<[u8]>,
    /// The parts, as ranges of `storage`. Without a line end, everything is tail.
    head: Range<usize>,
    block: Range<usize>,
    tail: Range<usize>,
    /// Whether NUL bytes were found, and turned into line ends as GNU does in a binary file.
    pub had_nul: bool,
    selection: Selection,
}

pub struct Parts<'a> {
    pub head: &'a [u8],
    pub block: &'a [u8],
    pub tail: &'a [u8],
}

impl Chunk {
    pub fn new() -> Chunk {
        Chunk {
            storage: vec![0; CHUNK_BYTES + ALIGNMENT].into(),
            head: 0..0,
            block: 0..0,
            tail: 0..0,
            had_nul: false,
            selection: Selection::default(),
        }
    }

    /// The place to read into.
    pub fn buffer(&mut self) -> &mut [u8] {
        let base = self.base();
        &mut self.storage[base..base + CHUNK_BYTES]
    }

    /// Searches the part `filled` of the buffer. If that `starts_line`, it has no head.
    pub fn search(&mut self, filled: Range<usize>, starts_line: bool, searcher: &Searcher) {
        let (start, end) = (self.base() + filled.start, self.base() + filled.end);
        let (bytes, ends) = (&mut self.storage[start..end], searcher.selector.ends);
        let (has_nul, has_cr) = match memchr2(0, b'\r', bytes) {
            None => (false, false),
            Some(at) => (memchr(0, &bytes[at..]).is_some(), memchr(b'\r', &bytes[at..]).is_some()),
        };
        self.had_nul = has_nul && searcher.nul_means_binary();
        if self.had_nul {
            (bytes.iter_mut()).for_each(|byte| *byte = if *byte == 0 { b'\n' } else { *byte });
        }
        let after = |found: Option<usize>| found.map_or(start, |at| start + at + 1);
        let block_end = after(memrchr(ends.terminator, bytes));
        let head_end = match starts_line {
            true => start,
            false => after(memchr(ends.terminator, &bytes[..block_end - start])),
        };
        (self.head, self.block, self.tail) = (start..head_end, head_end..block_end, block_end..end);

        let (block, selection) = (&self.storage[self.block.clone()], &mut self.selection);
        let matcher = searcher.pattern.matcher(end - start);
        match searcher.takes_fast_path() {
            true => searcher.selector.whole_block(matcher, block, has_cr, selection),
            false => searcher.selector.line_by_line(matcher, block, selection),
        }
        searcher.inspect(block, selection);
    }

    pub fn parts(&mut self) -> (Parts<'_>, &mut Selection) {
        let parts = Parts {
            head: &self.storage[self.head.clone()],
            block: &self.storage[self.block.clone()],
            tail: &self.storage[self.tail.clone()],
        };
        (parts, &mut self.selection)
    }

    fn base(&self) -> usize {
        self.storage.as_ptr().addr().wrapping_neg() % ALIGNMENT
    }
}
