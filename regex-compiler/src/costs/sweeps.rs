//! Where a sweep pays for its table.

/// A guide that is expected to cost fewer cycles a byte than this leaves a sweep nothing to win.
pub(crate) const MIN_GUIDE_CYCLES: f32 = 8.0;

/// Matches that are all longer than this are likely to be few.
pub(crate) const MAX_SHORTEST_MATCH: usize = 2;

/// A pattern that can start with this many of the 128 ASCII bytes is meant to cut up a whole text.
pub(crate) const MIN_TOKENIZER_STARTS: usize = 120;

/// The most cells for a lexer or a tokenizer, which is all that a state's offset can reach. Such a
/// pattern is the heart of its program.
pub(crate) const TOKENIZER_CELLS: usize = 63 << 10;

/// The most cells for any other pattern, of which a program may have hundreds.
pub(crate) const ORDINARY_CELLS: usize = 512;
