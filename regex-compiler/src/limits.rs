//! The limits on what a pattern may ask of the compiler. `docs/engines.md` states them.

/// The most bytes in a pattern, or in all the patterns of a set together.
pub const PATTERN_BYTES: usize = 4 << 20;

/// How deeply groups, classes and repetitions may nest. The compiler recurses only on this depth.
pub const NESTING: u32 = 250;

/// The most NFA states, once counted repetitions are written out.
pub const NFA_STATES: usize = 2_000_000;

/// The most patterns in a set, since a DFA transition names one in 16 bits.
pub const SET_PATTERNS: usize = 65_000;

/// The most states in one DFA, since a transition names one in 16 bits.
pub const DFA_STATES: usize = 65_000;
