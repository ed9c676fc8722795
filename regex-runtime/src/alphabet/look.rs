//! Assertions, as functions of what stands on either side of a position.
//!
//! Every assertion (`^`, `$`, `\b` and the rest) depends only on the [`Kind`] of the unit before a
//! position and of the unit after it. An automaton that remembers one kind can therefore decide
//! them all, with no look at the haystack.

/// What a unit of input is, as far as assertions care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub u8);

impl Kind {
    /// Anything not named below.
    pub const OTHER: Kind = Kind(0);
    /// The start or end of the haystack.
    pub const EDGE: Kind = Kind(1);
    /// The line terminator.
    pub const LINE_END: Kind = Kind(2);
    /// A carriage return.
    pub const CR: Kind = Kind(3);
    /// An ASCII letter, digit or underscore.
    pub const ASCII_WORD: Kind = Kind(4);
    /// Any other Unicode word character.
    pub const WIDE_WORD: Kind = Kind(5);
    /// Invalid UTF-8, or a part of a character.
    pub const INVALID: Kind = Kind(6);
    /// How many kinds there are.
    pub const COUNT: usize = 7;

    /// Whether this is a Unicode word character.
    pub const fn is_word(self) -> bool {
        self.0 == Kind::ASCII_WORD.0 || self.0 == Kind::WIDE_WORD.0
    }

    /// The kind as an index into a table of eight.
    #[inline(always)]
    pub const fn index(self) -> usize {
        (self.0 & 7) as usize
    }
}

/// An assertion: bit `8 * before + after` tells whether it holds between those kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub u64);

impl Look {
    /// The assertion that always holds.
    pub const ALWAYS: Look = Look(u64::MAX);

    /// Whether the assertion holds between `before` and `after`.
    #[inline(always)]
    pub const fn holds(self, before: Kind, after: Kind) -> bool {
        self.0 >> (before.index() * 8 + after.index()) & 1 != 0
    }
}
