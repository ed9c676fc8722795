//! The roles that only sets have parts for, beyond telling which patterns match.

use crate::roles::{Part, Span};

/// Finds the groups of the patterns of a set.
pub trait SetGroups: Part {
    /// The leftmost match of the first pattern that has any. Its end may be left
    /// [`ABSENT`](super::ABSENT), for [`SetGroups::resolve`] to find along with the groups.
    fn first_rule(&self, haystack: &[u8]) -> Option<Span>;

    /// Writes the slots of a known match, as [`Groups`](super::Groups) does for its pattern alone.
    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]);
}

/// Gives the next match on each call. Every call must pass the same haystack.
#[cfg(feature = "alloc")]
pub type SpanIter<'r> = alloc::boxed::Box<dyn FnMut(&[u8]) -> Option<Span> + Send + Sync + 'r>;

/// Finds the matches of each pattern's own iteration.
pub trait EveryMatch: Part {
    /// Starts on them, in order of start and then of pattern.
    #[cfg(feature = "alloc")]
    fn iterate(&self) -> SpanIter<'_>;
}

/// What an iteration over rules that were taken apart carries from one match to the next.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(crate) struct RuleProgress {
    /// The steps wasted so far.
    pub(crate) waste: usize,
    /// No lead of unbounded length reaches back before this position from a hit further on.
    pub(crate) settled: usize,
    /// The threads of the simulation that are known to fail.
    pub(crate) failures: alloc::vec::Vec<[usize; 3]>,
}
