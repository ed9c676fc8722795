//! When a list of literals is hashed, and how large its filters are.

/// From this many bytes of patterns, a trie takes long to build and no longer fits in the cache.
pub(crate) const MIN_HASHED_BYTES: usize = 250_000;

/// A set with fewer different literals than this is no long list, however often it repeats them.
pub(crate) const MIN_HASHED_MEMBERS: usize = 16;

/// Sampling further apart gains little, and each step more is another gram of every word.
pub(crate) const MAX_STRIDE: usize = 8;

/// The most grams that a stride may call for. A larger filter costs more than it saves.
pub(crate) const MAX_GRAMS: usize = 4 << 20;

/// How far a head may reach past the last one that was found, unless that at most doubles it.
pub(crate) const FREE_DEPTH: usize = 64;

/// The 64-bit cells of a filter for `facts`: 16 bits for each, and 32 while that fits in the cache.
pub(crate) fn filter_cells(facts: usize) -> usize {
    facts / if facts <= 64 << 10 { 2 } else { 4 } + 1
}
