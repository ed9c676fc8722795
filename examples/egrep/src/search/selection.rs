//! What searching a block of whole lines has found out about it.

use super::doubt::Doubt;
use super::lines::LineEnds;
use std::ops::Range;

#[derive(Default)]
pub struct Selection {
    /// How many lines are selected.
    pub count: u64,
    /// The selected lines, with neighbours joined. Empty under [`Detail::Count`].
    pub runs: Vec<Range<usize>>,
    /// The matches that are not empty, if `has_matches`.
    pub matches: Vec<Range<usize>>,
    pub has_matches: bool,
    /// How many lines the block has before each run, and in all. Set by `number_lines`.
    pub lines_before_run: Vec<u64>,
    pub lines_in_block: u64,
    /// Whether the block has been found to be valid UTF-8.
    pub is_known_utf8: bool,
    pub doubt: Option<Doubt>,
    /// The block as the matcher sees it, when that differs.
    pub masked: Vec<u8>,
}

impl Selection {
    /// Keeps only the first `limit` selected lines.
    pub fn truncate(&mut self, text: &[u8], ends: LineEnds, limit: u64) {
        if self.count > limit {
            let runs = std::mem::take(&mut self.runs);
            let lines = runs.into_iter().flat_map(|run| ends.split(text, run));
            lines.take(limit as usize).for_each(|line| self.add(line));
            self.count = limit;
        }
    }

    pub fn number_lines(&mut self, text: &[u8], ends: LineEnds) {
        let (mut counted_to, mut lines) = (0, 0);
        self.lines_before_run.extend(self.runs.iter().map(|run| {
            lines += ends.count(&text[counted_to..run.start]);
            counted_to = run.start;
            lines
        }));
        self.lines_in_block = lines + ends.count(&text[counted_to..]);
    }

    pub fn clear(&mut self) {
        self.count = 0;
        self.runs.clear();
        self.matches.clear();
        self.lines_before_run.clear();
        self.has_matches = false;
    }

    #[inline]
    pub fn add(&mut self, line: Range<usize>) {
        self.count += 1;
        match self.runs.last_mut() {
            Some(run) if run.end == line.start => run.end = line.end,
            _ => self.runs.push(line),
        }
    }

    pub fn invert_runs(&mut self, len: usize) {
        let mut start = 0;
        self.runs.push(len..len);
        self.runs.retain_mut(|run| {
            *run = std::mem::replace(&mut start, run.end)..run.start;
            run.start < run.end
        });
    }
}
