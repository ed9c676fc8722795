//! Standard output and error, with each file's share in the order of the files.
//!
//! The file whose turn it is writes as it goes. The others gather their text, and wait for their
//! turn once they have gathered too much.

use crate::failure::{self, Failure};
use crate::in_order::{InOrder, lock};
use crate::system::{self, Identity, PlainFile};
use std::collections::BTreeSet;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;

/// How much is worth a system call: what a pipe holds.
const WRITE_BYTES: usize = 64 << 10;
/// The most that one file gathers, and that all finished files do together.
const GATHER_BYTES: usize = 1 << 20;
const FINISHED_BYTES: usize = 4 << 20;

pub struct Output {
    writer: Mutex<Writer>,
    turns: InOrder<Share>,
    eager: bool,
    advice_given: Mutex<BTreeSet<String>>,
    /// Given if output goes to a file.
    identity: Option<Identity>,
}

/// What is left to write for a file that has been searched.
#[derive(Default)]
struct Share {
    text: Vec<u8>,
    messages: Vec<String>,
    /// A file's name, and advice about it.
    hint: Option<(String, String)>,
    has_unseen_group: bool,
    ends_search: bool,
}

struct Writer {
    stdout: BufWriter<Box<dyn Write + Send>>,
    bytes_to_drop: usize,
    result: io::Result<()>,
}

/// A reader that has left, as `head` does, is no fault.
pub fn check_written(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(failure::describe("write error", &error)))
        }
        _ => Ok(()),
    }
}

impl Output {
    /// The first `bytes_to_drop` of the text are left out. That lets every group of context start
    /// with a separator, though no thread knows whether its group will be the first.
    pub fn new(line_buffered: bool, bytes_to_drop: usize) -> Result<Output, Failure> {
        let stdout = system::stdout()
            .map_err(|error| Failure(failure::describe("standard output", &error)))?;
        Ok(Output {
            eager: line_buffered || stdout.is_terminal(),
            advice_given: Mutex::default(),
            identity: system::as_plain_file(&stdout).ok().flatten().map(|file| file.identity),
            turns: InOrder::new(FINISHED_BYTES),
            writer: Mutex::new(Writer {
                stdout: BufWriter::with_capacity(WRITE_BYTES, system::writer(stdout)),
                bytes_to_drop,
                result: Ok(()),
            }),
        })
    }

    pub fn goes_to(&self, file: &PlainFile) -> bool {
        self.identity == Some(file.identity)
    }

    /// Runs `work` here and on `helpers` more threads.
    pub fn run(&self, helpers: usize, work: impl Fn() + Sync) {
        self.turns.run(helpers, work);
    }

    /// The output of the file numbered `ticket`. Every number from 0 up must be finished.
    pub fn for_file(&self, ticket: u64) -> FileOutput<'_> {
        FileOutput { output: self, ticket, share: Share::default() }
    }

    pub fn close(self) -> Result<(), Failure> {
        let mut writer = lock(&self.writer);
        writer.flush();
        check_written(std::mem::replace(&mut writer.result, Ok(())))
    }

    fn write(&self, text: &[u8], flush: bool) {
        let mut writer = lock(&self.writer);
        writer.write(text);
        if flush {
            writer.flush();
        }
        if writer.result.is_err() {
            self.turns.stop();
        }
    }
}

impl Writer {
    fn write(&mut self, text: &[u8]) {
        let dropped = self.bytes_to_drop.min(text.len());
        self.bytes_to_drop -= dropped;
        if self.result.is_ok() {
            self.result = self.stdout.write_all(&text[dropped..]);
        }
    }

    fn flush(&mut self) {
        if self.result.is_ok() {
            self.result = self.stdout.flush();
        }
    }
}

pub struct FileOutput<'a> {
    output: &'a Output,
    ticket: u64,
    share: Share,
}

impl FileOutput<'_> {
    #[inline]
    pub fn write(&mut self, text: &[u8]) {
        if self.share.text.len() + text.len() <= GATHER_BYTES {
            self.share.text.extend_from_slice(text);
        } else if self.wait_for_turn() {
            self.write_gathered(false);
            self.output.write(text, false);
        }
    }

    /// Adds a line for standard error, to follow the file's text.
    pub fn tell(&mut self, message: String) {
        self.share.messages.push(message);
    }

    /// Like `tell`, but the same advice is given only for the first file that needs it.
    pub fn hint(&mut self, name: String, advice: String) {
        self.share.hint = Some((name, advice));
    }

    /// Notes lines that were selected in a binary file. GNU sets the next group apart from them.
    pub fn unseen_group(&mut self) {
        self.share.has_unseen_group = true;
    }

    /// Waits until all earlier files are out. False if the search has ended.
    pub fn wait_for_turn(&self) -> bool {
        self.output.turns.wait_until_due(self.ticket)
    }

    /// Marks a pause in the text. If `input_may_stall`, nothing is held back during it.
    /// False if the search has ended.
    pub fn pause(&mut self, input_may_stall: bool) -> bool {
        let flush = input_may_stall || self.output.eager;
        let worth_writing = flush || self.share.text.len() >= WRITE_BYTES;
        if worth_writing && self.output.turns.is_due(self.ticket) && self.wait_for_turn() {
            self.write_gathered(flush);
        }
        !self.output.turns.is_stopped()
    }

    /// With `ends_search`, no later file is heard of. False if the search has ended.
    pub fn finish(mut self, ends_search: bool) -> bool {
        self.share.ends_search = ends_search;
        let (output, weight) = (self.output, self.share.text.capacity() + size_of::<Share>());
        output.turns.finish(self.ticket, self.share, weight, |mut share| {
            if let Some((name, advice)) = share.hint
                && lock(&output.advice_given).insert(advice.clone())
            {
                share.messages.push(format!("{name}: {advice}"));
            }
            output.write(&share.text, output.eager || !share.messages.is_empty());
            if share.has_unseen_group {
                lock(&output.writer).bytes_to_drop = 0;
            }
            share.messages.iter().for_each(failure::tell);
            match share.ends_search {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })
    }

    fn write_gathered(&mut self, flush: bool) {
        self.output.write(&self.share.text, flush);
        self.share.text.clear();
    }
}
