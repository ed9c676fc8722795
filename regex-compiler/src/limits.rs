//! The limits on what a pattern may ask of the compiler. `docs/engines.md` states them.

/// The most bytes in a pattern, or in all the patterns of a set together.
pub const PATTERN_BYTES: usize = 4 << 20;

/// How deeply groups, classes and repetitions may nest. The compiler recurses only on this depth.
pub const NESTING: u32 = 250;

/// How deeply groups may nest under `syntax = fancy`, where each can add five levels to the tree.
pub const FANCY_NESTING: u32 = 64;

/// The most texts that a group may match, for a backreference to it to take linear time.
pub const GROUP_VALUES: usize = 64;

/// The most NFA states, once counted repetitions are written out.
pub const NFA_STATES: usize = 2_000_000;

/// The most patterns in a set, since a DFA transition names one in 16 bits.
pub const SET_PATTERNS: usize = 65_000;

/// The most states in one DFA, since a transition names one in 16 bits.
pub const DFA_STATES: usize = 65_000;

/// The most classes such as `\w` or `\pL` in one pattern, each of which takes kilobytes to parse.
pub const NAMED_CLASSES: usize = 20_000;

/// The most classes of characters that a pattern can tell apart, since tables name one in 16 bits.
pub const ALPHABET_CLASSES: usize = 60_000;

/// The most steps in building one DFA, whatever `max_states` is.
pub const DFA_STEPS: usize = 200_000_000;

/// The most ranges in all distinct classes together, once each is cut at the ends of the others.
pub const CLASS_INTERVALS: usize = 10_000_000;

/// The most literals in a list that is hashed, to which the limits above do not apply.
pub const LIST_LITERALS: usize = 50_000_000;

/// The most bytes in such a list, counting one between its patterns.
pub const LIST_BYTES: usize = 2_000_000_000;

/// The most bytes in its literals that are too long to hash, which go into a trie.
pub const LONG_LITERAL_BYTES: usize = 100_000_000;
