//! What a compiled pattern is made of, as the public types see it.
//!
//! Each question that a user can ask has its own field in [`Program`]. The public methods are
//! inlined and read only the field they need, so the linker drops the parts that a program never
//! calls: one that only asks `is_match` carries no tagged DFA.

use crate::base::store::{Link, Packed, Store};
use crate::roles::sets::{EveryMatch, SetGroups};
use crate::roles::{Groups, Search, SetMatcher, Test};
use crate::stream::chunked::Chunked;

/// The most groups, counting group 0, whose offsets are held without the heap.
pub const INLINE_GROUPS: usize = 24;

/// The groups of a pattern.
#[derive(Debug)]
pub struct GroupInfo {
    /// The name of each group, starting with group 0.
    pub names: Store<Option<Link<str>>>,
    /// How many groups take part in every match, counting group 0, if that never varies.
    pub static_len: Option<usize>,
}

/// A compiled pattern.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// The pattern as it was written.
    pub pattern: &'a str,
    /// Its groups. A link, because `Captures` may outlive the regex.
    pub group_info: &'a Link<GroupInfo>,
    /// Answers `is_match` and `shortest_match`.
    pub test: &'a dyn Test,
    /// Answers `find` and its kin.
    pub search: &'a dyn Search,
    /// Answers `captures` and its kin.
    pub groups: &'a dyn Groups,
    /// Serves streams.
    pub chunked: &'a Chunked,
}

/// What a set needs to give groups.
pub struct SetCaptures {
    /// Finds them.
    pub groups: Link<dyn SetGroups>,
    /// The groups of the patterns. Those that have the same share an entry.
    pub infos: Store<Link<GroupInfo>>,
    /// The index in `infos` for each pattern.
    pub info_of_pattern: Packed<2>,
}

/// A compiled set of patterns.
#[derive(Clone, Copy)]
pub struct SetProgram<'a> {
    /// The patterns as they were written.
    pub patterns: &'a [&'a str],
    /// Answers `is_match`.
    pub test: &'a dyn Test,
    /// Answers `find` and `find_iter`.
    pub search: &'a dyn Search,
    /// Answers `matches`.
    pub matcher: &'a dyn SetMatcher,
    /// Answers `first_rule`, and adds the groups to the matches of `search`.
    pub captures: &'a SetCaptures,
    /// Answers `find_all`.
    pub every_match: &'a dyn EveryMatch,
    /// Serves streams, unless they need a heap that the build does not have.
    pub chunked: Option<&'a Chunked>,
}

/// A [`Program`] that owns its parts.
#[cfg(feature = "owned")]
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields are those of `Program`")]
pub struct OwnedProgram {
    pub pattern: Link<str>,
    pub group_info: Link<GroupInfo>,
    pub test: Link<dyn Test>,
    pub search: Link<dyn Search>,
    pub groups: Link<dyn Groups>,
    pub chunked: Link<Chunked>,
}

/// A [`SetProgram`] that owns its parts.
#[cfg(feature = "owned")]
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields are those of `SetProgram`")]
pub struct OwnedSetProgram {
    pub patterns: alloc::vec::Vec<alloc::string::String>,
    pub test: Link<dyn Test>,
    pub search: Link<dyn Search>,
    pub matcher: Link<dyn SetMatcher>,
    pub captures: Link<SetCaptures>,
    pub every_match: Link<dyn EveryMatch>,
    pub chunked: Option<Link<Chunked>>,
}
