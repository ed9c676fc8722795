//! Very long lists of literals, which go from their text to a hash table with no tree or automaton.

mod edges;
mod folding;
mod read;
mod tables;

pub(crate) use read::read;
pub(crate) use tables::build;

/// Words in order of preference.
pub(crate) struct WordList {
    /// The words, end to end.
    bytes: Vec<u8>,
    /// Where each starts, and where the last ends.
    bounds: Vec<u32>,
    /// Whether a word may start or end with a part of a character.
    pub(crate) has_cut_characters: bool,
}

impl WordList {
    pub(crate) fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    fn word(&self, index: usize) -> &[u8] {
        &self.bytes[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}
