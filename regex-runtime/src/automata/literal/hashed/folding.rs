//! Ignoring case, by turning each letter of the words and of the haystack into one of its cases.

use crate::base::store::Packed;
use crate::base::{steps, utf8};
use alloc::vec::Vec;

/// The bytes before a window that assertions may look at: one character.
const CONTEXT: usize = 4;

/// ASCII folds to lower case.
pub struct Folding {
    /// What each other character folds to, which is never longer; 0 if it stays. Those past the end
    /// stay too.
    pub wide: Packed<4>,
}

impl Folding {
    /// Appends `bytes` to `folded`. After each character that shrinks, as the Kelvin sign does to `k`,
    /// `shrunk` is told the length of `folded` and how much of `bytes` has been read.
    pub fn fold(&self, bytes: &[u8], folded: &mut Vec<u8>, mut shrunk: impl FnMut(usize, usize)) {
        let (start, wide) = (folded.len(), self.wide.cells());
        folded.extend_from_slice(bytes);
        folded[start..].make_ascii_lowercase();
        if wide.is_empty() || bytes.is_ascii() {
            return;
        }
        let (mut read, mut written) = (0, start);
        while read < bytes.len() {
            let decoded = utf8::decode(bytes, read);
            let target = decoded.and_then(|(c, _)| wide.get(c as usize));
            match target.and_then(|&target| char::from_u32(u32::from_le_bytes(target))).zip(decoded)
            {
                Some((target @ '\u{1}'.., (_, len))) => {
                    let new_len = target.encode_utf8(&mut folded[written..]).len();
                    (read, written) = (read + len, written + new_len);
                    if new_len != len {
                        shrunk(written, read);
                    }
                }
                _ => {
                    folded[written] = bytes[read].to_ascii_lowercase();
                    (read, written) = (read + 1, written + 1);
                }
            }
        }
        folded.truncate(written);
    }
}

/// A folded part of a haystack.
#[derive(Default)]
pub(super) struct Window {
    pub(super) text: Vec<u8>,
    /// Where the part starts in `text`, after its context.
    pub(super) start: usize,
    /// Where it starts in the haystack.
    at: usize,
    /// After each character that shrank, the offsets in `text` and in the haystack.
    shifts: Vec<(usize, usize)>,
}

impl Window {
    /// Takes about `size` bytes from `at`, and tells whether they end the haystack.
    pub(super) fn fill(
        &mut self,
        folding: &Folding,
        haystack: &[u8],
        at: usize,
        size: usize,
    ) -> bool {
        let end = match haystack.len() - at {
            rest if rest <= size => haystack.len(),
            _ => utf8::last_start(haystack, at + size + 1),
        };
        steps::count((end - at) / 8);
        (self.start, self.at) = (at.min(CONTEXT), at);
        self.shifts.clear();
        self.text.clear();
        self.text.reserve(self.start + end - at);
        self.text.extend_from_slice(&haystack[at - self.start..at]);
        let shrunk = |folded, read| self.shifts.push((folded, at + read));
        folding.fold(&haystack[at..end], &mut self.text, shrunk);
        end == haystack.len()
    }

    /// The offset in the haystack of `offset` in the text.
    pub(super) fn origin(&self, offset: usize) -> usize {
        let passed = &self.shifts[..self.shifts.partition_point(|&(shift, _)| shift <= offset)];
        let (folded, original) = passed.last().copied().unwrap_or((self.start, self.at));
        original + (offset - folded)
    }
}
