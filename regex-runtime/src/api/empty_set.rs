//! The set with no patterns.

use super::program::{SetCaptures, SetProgram};
use crate::alphabet::look::Kind;
use crate::alphabet::{Alphabet, Units};
use crate::automata::nfa::{Nfa, State};
use crate::base::bits::Bits;
use crate::base::store::{Link, Packed, Store};
use crate::roles::cursor::Cursor;
use crate::roles::sets::{EveryMatch, SetGroups};
use crate::roles::{Search, SetMatcher, Span, Test};
use crate::stream::chunked::Chunked;

/// The set with no patterns. Without a heap, any set borrows its parts for the methods that need
/// one, and so do not exist.
pub const EMPTY_SET: SetProgram<'static> = SetProgram {
    patterns: &[],
    test: &NoPatterns,
    search: &NoPatterns,
    matcher: &NoPatterns,
    captures: &CAPTURES,
    every_match: &NoPatterns,
    chunked: Some(&STREAMS),
};

static CAPTURES: SetCaptures = SetCaptures {
    groups: Link::Static(&NoPatterns),
    infos: Store::Static(&[]),
    info_of_pattern: Packed(Store::Static(&[])),
};

static ALPHABET: Alphabet = Alphabet {
    direct: [0; 256],
    units: Units::Bytes,
    carriage_return: None,
    kinds: Store::Static(&[Kind::OTHER.0, Kind::EDGE.0 << 4 | Kind::EDGE.0]),
};

static NFA: Nfa = Nfa {
    alphabet: Link::Static(&ALPHABET),
    states: Packed(Store::Static(&State::Fail.pack().to_le_bytes())),
    class_sets: Store::Static(&[]),
    set_bytes: 0,
    looks: Store::Static(&[]),
    start: 0,
    readers: 0,
    longest: false,
    anchored: true,
    reversed: false,
};

pub(super) static STREAMS: Chunked = Chunked {
    search: Link::Static(&NoPatterns),
    nfa: Link::Static(&NFA),
    forward: None,
    attempt: None,
    tail: None,
    held_back: None,
};

/// Finds nothing.
pub struct NoPatterns;

impl Test for NoPatterns {
    fn earliest_end(&self, _: &[u8], _: usize) -> Option<usize> {
        None
    }
}

impl Search for NoPatterns {
    fn find(&self, _: &[u8], _: usize) -> Option<Span> {
        None
    }

    fn find_many(&self, _: &[u8], _: &mut Cursor, _: &mut [Span]) -> usize {
        0
    }
}

impl SetMatcher for NoPatterns {
    fn add_matching(&self, _: &[u8], _: usize, _: &mut Bits) {}
}

impl SetGroups for NoPatterns {
    fn first_rule(&self, _: &[u8]) -> Option<Span> {
        None
    }

    fn resolve(&self, _: &[u8], _: Span, _: &mut [usize]) {}
}

impl EveryMatch for NoPatterns {
    #[cfg(feature = "alloc")]
    fn iterate(&self) -> crate::roles::sets::SpanIter<'_> {
        alloc::boxed::Box::new(|_| None)
    }
}
