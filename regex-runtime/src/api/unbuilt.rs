//! What a macro gives under `cargo check`, where it looks for errors and builds no automaton.
//!
//! Such a build makes no machine code, so none of this can be called.

use super::empty_set::{EMPTY_SET, STREAMS};
use super::program::{GroupInfo, Program, SetProgram};
use crate::base::store::{Link, Store};
use crate::roles::cursor::Cursor;
use crate::roles::{Groups, Search, Span, Test};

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
