//! What a macro gives under `cargo check`, where it looks for errors and builds no automaton.
//!
//! Such a build makes no machine code, so none of this can be called.

use super::program::{GroupInfo, Program, SetProgram};
use super::source::EMPTY_SET;
use crate::alphabet::{Alphabet, Units};
use crate::automata::nfa::Nfa;
use crate::base::store::{Link, Packed, Store};
use crate::roles::cursor::Cursor;
use crate::roles::{Groups, Search, Span, Test};
use crate::stream::chunked::Chunked;

/// Stands in for a pattern.
pub const UNBUILT: Program<'static> = Program {
    pattern: "",
    group_info: &Link::Static(&GroupInfo { names: Store::Static(&[]), static_len: None }),
    test: &Unbuilt,
    search: &Unbuilt,
    groups: &Unbuilt,
    chunked: &STREAMS,
};

/// Stands in for a set.
pub const UNBUILT_SET: SetProgram<'static> =
    SetProgram { test: &Unbuilt, search: &Unbuilt, ..EMPTY_SET };

static ALPHABET: Alphabet = Alphabet {
    direct: [0; 256],
    units: Units::Bytes,
    carriage_return: None,
    kinds: Store::Static(&[]),
};

static NFA: Nfa = Nfa {
    alphabet: Link::Static(&ALPHABET),
    states: Packed(Store::Static(&[])),
    class_sets: Store::Static(&[]),
    set_bytes: 0,
    looks: Store::Static(&[]),
    start: 0,
    readers: 0,
    longest: false,
    anchored: false,
    reversed: false,
};

static STREAMS: Chunked = Chunked {
    search: Link::Static(&Unbuilt),
    nfa: Link::Static(&NFA),
    forward: None,
    attempt: None,
    tail: None,
    held_back: None,
};

struct Unbuilt;

fn refuse() -> ! {
    panic!("this pattern was only checked, because rustc was not asked for machine code")
}

impl Test for Unbuilt {
    fn earliest_end(&self, _: &[u8], _: usize) -> Option<usize> {
        refuse()
    }
}

impl Search for Unbuilt {
    fn find(&self, _: &[u8], _: usize) -> Option<Span> {
        refuse()
    }

    fn find_many(&self, _: &[u8], _: &mut Cursor, _: &mut [Span]) -> usize {
        refuse()
    }
}

impl Groups for Unbuilt {
    fn find(&self, _: &[u8], _: usize, _: &mut [usize]) -> bool {
        refuse()
    }

    fn find_next(&self, _: &[u8], _: &mut Cursor, _: &mut [usize]) -> bool {
        refuse()
    }

    fn resolve(&self, _: &[u8], _: Span, _: &mut [usize]) {
        refuse()
    }
}
