//! What a pattern's literals and classes offer: pieces for a prefilter to find, or a list of words
//! that needs no general automaton.

pub(crate) mod around;
pub(crate) mod choice;
pub(crate) mod list;
pub(crate) mod needles;
pub(crate) mod neighbours;
pub(crate) mod pieces;
pub(crate) mod scans;
pub(crate) mod shapes;
pub(crate) mod stencils;
pub(crate) mod trie;
pub(crate) mod words;
