//! Where the automata of a regex live.
//!
//! A regex made by a macro and one compiled at run time have the same methods, so a function can
//! take either as `&Regex<impl Source>`.

#[cfg(feature = "owned")]
use crate::api::program::{OwnedProgram, OwnedSetProgram};
use crate::api::program::{Program, SetCaptures, SetProgram};
use crate::roles::sets::EveryMatch;
use crate::roles::{Search, SetMatcher, Test};
use crate::stream::chunked::Chunked;
use core::fmt::Debug;

/// Where the automata of a regex live. This trait is sealed.
pub trait Source: Storage + 'static {
    /// How a set holds the text of a pattern.
    type Pattern: AsRef<str> + Debug;

    #[doc(hidden)]
    fn patterns(set: &Self::Set) -> &[Self::Pattern];
}

/// In the binary, where a macro put them.
#[derive(Clone, Copy, Debug)]
pub enum Baked {}

/// On the heap, where `dynamic` built them.
#[cfg(feature = "owned")]
#[derive(Clone, Copy, Debug)]
pub enum Owned {}

pub(crate) use sealed::{SetParts, Storage};

mod sealed {
    use super::{Chunked, EveryMatch, Program, Search, SetCaptures, SetMatcher, Test};

    /// Lends the parts of a program. Every method is inlined, so that a caller refers only to the
    /// part that it goes on to use.
    pub trait Storage {
        type Regex: Clone + Send + Sync;
        type Set: Clone + Send + Sync;

        fn program(regex: &Self::Regex) -> Program<'_>;
        fn set_parts(set: &Self::Set) -> SetParts<'_>;
    }

    pub struct SetParts<'a> {
        pub test: &'a dyn Test,
        pub search: &'a dyn Search,
        pub matcher: &'a dyn SetMatcher,
        pub captures: &'a SetCaptures,
        pub every_match: &'a dyn EveryMatch,
        pub chunked: Option<&'a Chunked>,
    }
}

impl Source for Baked {
    type Pattern = &'static str;

    #[inline(always)]
    fn patterns(set: &Self::Set) -> &[&'static str] {
        set.patterns
    }
}

impl Storage for Baked {
    type Regex = Program<'static>;
    type Set = SetProgram<'static>;

    #[inline(always)]
    fn program(regex: &Self::Regex) -> Program<'_> {
        *regex
    }

    #[inline(always)]
    fn set_parts(set: &Self::Set) -> sealed::SetParts<'_> {
        sealed::SetParts {
            test: set.test,
            search: set.search,
            matcher: set.matcher,
            captures: set.captures,
            every_match: set.every_match,
            chunked: set.chunked,
        }
    }
}

#[cfg(feature = "owned")]
impl Source for Owned {
    type Pattern = alloc::string::String;

    #[inline(always)]
    fn patterns(set: &Self::Set) -> &[Self::Pattern] {
        &set.patterns
    }
}

#[cfg(feature = "owned")]
impl Storage for Owned {
    type Regex = OwnedProgram;
    type Set = OwnedSetProgram;

    #[inline(always)]
    fn program(regex: &Self::Regex) -> Program<'_> {
        Program {
            pattern: &regex.pattern,
            group_info: &regex.group_info,
            test: &*regex.test,
            search: &*regex.search,
            groups: &*regex.groups,
            chunked: &regex.chunked,
        }
    }

    #[inline(always)]
    fn set_parts(set: &Self::Set) -> sealed::SetParts<'_> {
        sealed::SetParts {
            test: &*set.test,
            search: &*set.search,
            matcher: &*set.matcher,
            captures: &set.captures,
            every_match: &*set.every_match,
            chunked: set.chunked.as_deref(),
        }
    }
}
