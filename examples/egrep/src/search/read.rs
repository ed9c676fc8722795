//! Feeding a file to its [`Progress`], chunk by chunk: on one thread, or on many if it is large.

use super::Searcher;
use super::chunk::{CHUNK_BYTES, Chunk};
use super::doubt::Doubt;
use super::progress::Progress;
use crate::in_order::{InOrder, lock};
use crate::input::{self, Decoded, Form};
use crate::system;
use std::fs::File;
use std::io::{self, BufReader, Cursor, ErrorKind, Read, Seek};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

/// The share of a file that repays starting a thread for it.
const BYTES_PER_THREAD: u64 = 1 << 20;

/// How many searched chunks may wait, for each thread, behind one that is slow.
const CHUNKS_AHEAD: usize = 2;

pub struct Reading<'r, 'a, 'o> {
    pub searcher: &'r Searcher<'a>,
    pub progress: &'r mut Progress<'a, 'o>,
    pub chunk: &'r mut Chunk,
}

impl Reading<'_, '_, '_> {
    /// Searches `file` from where it stands. `size` is given for an ordinary file. Returns whether
    /// the text had to be decoded.
    pub fn file(&mut self, mut file: &File, size: Option<u64>) -> io::Result<bool> {
        let config = self.searcher.config;
        let len = input::read_start(file, self.chunk.buffer())?;
        let start = &self.chunk.buffer()[..len];
        let form = Form::of(start, self.searcher.marks(), config.encoding);
        let (matcher, ends) = (self.searcher.pattern.matcher(0), self.searcher.selector.ends);
        self.progress.doubt(Doubt::about_rules(start, &form, ends, matcher));
        if !(config.exact_bytes || config.null_data) && config.encoding.is_none() {
            self.progress.doubt(Doubt::about_start(start));
        }
        let Form { mark_len, encoding } = form;
        if let Some(encoding) = encoding {
            let rest = BufReader::with_capacity(CHUNK_BYTES, file);
            let bytes = Cursor::new(start[mark_len..].to_vec()).chain(rest);
            self.on_this_thread(Decoded::new(encoding, bytes), None)?;
        } else if len > 0 {
            let is_sparse = match size {
                Some(size) if len == CHUNK_BYTES => {
                    system::has_hole(file, file.stream_position()?, size)?
                }
                _ => false,
            };
            // As in GNU, a hole that lies ahead makes the file binary from its start.
            if is_sparse && self.searcher.nul_means_binary() {
                self.progress.turn_binary();
            }
            self.progress.skip(mark_len);
            self.chunk.search(mark_len..len, true, self.searcher);
            self.progress.take(self.chunk)?;
            // Most files end here, and their size saves the read that would say so.
            if size != Some(len as u64) && !self.progress.is_done() {
                let wanted = size.map_or(0, |size| (size / BYTES_PER_THREAD).saturating_sub(1));
                let skips_holes = is_sparse && self.searcher.may_skip_nuls();
                match self.searcher.cores.borrow(if skips_holes { 0 } else { wanted }) {
                    None => self.on_this_thread(file, skips_holes.then_some(file))?,
                    Some(helpers) => {
                        self.on_many_threads(file, file.stream_position()?, helpers.count())?
                    }
                }
            }
        }
        self.progress.end()?;
        Ok(encoding.is_some())
    }

    /// `sparse` is the file behind `reader`, if its holes are to be skipped.
    fn on_this_thread(&mut self, mut reader: impl Read, sparse: Option<&File>) -> io::Result<()> {
        while !self.progress.is_done() {
            match reader.read(self.chunk.buffer()) {
                Ok(0) => break,
                Ok(len) => {
                    // The NUL ends a line, so each byte of a hole after it is an empty one.
                    let before_hole = sparse.filter(|_| self.chunk.buffer()[len - 1] == 0);
                    self.chunk.search(0..len, self.progress.is_at_line_start(), self.searcher);
                    self.progress.take(self.chunk)?;
                    if let Some(file) = before_hole {
                        self.progress.skip_empty_lines(system::skip_hole(file)?);
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Each thread reads and searches the next chunk that nobody has taken. The first chunk that
    /// comes short ends the file, whatever its size was or has become.
    fn on_many_threads(&mut self, file: &File, start: u64, helpers: usize) -> io::Result<()> {
        let searcher = self.searcher;
        let order = InOrder::new(CHUNKS_AHEAD * (helpers + 1));
        let (tickets, spare_chunks) = (AtomicU64::new(0), Mutex::new(Vec::new()));
        let taker = Mutex::new((&mut *self.progress, Ok(())));
        let hand_on = |(mut chunk, len): (Chunk, io::Result<usize>)| {
            let (progress, result) = &mut *lock(&taker);
            let is_full = matches!(len, Ok(CHUNK_BYTES));
            *result = len.and_then(|_| progress.take(&mut chunk));
            lock(&spare_chunks).push(chunk);
            match is_full && result.is_ok() && !progress.is_done() {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        };
        order.run(helpers, || {
            loop {
                let spare = lock(&spare_chunks).pop();
                let mut chunk = spare.unwrap_or_else(Chunk::new);
                let ticket = tickets.fetch_add(1, Ordering::Relaxed);
                let len = fill_at(file, chunk.buffer(), start + ticket * CHUNK_BYTES as u64);
                if let Ok(len) = len {
                    chunk.search(0..len, false, searcher);
                }
                let is_full = matches!(len, Ok(CHUNK_BYTES));
                if !order.finish(ticket, (chunk, len), 1, hand_on) || !is_full {
                    return;
                }
            }
        });
        std::mem::replace(&mut lock(&taker).1, Ok(()))
    }
}

/// Reads until `buffer` is full or the file ends.
fn fill_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match system::read_at(file, &mut buffer[len..], offset + len as u64) {
            Ok(0) => break,
            Ok(more) => len += more,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}
