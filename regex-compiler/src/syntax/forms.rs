//! Look-around, atomic groups and backreferences, for which the HIR of `regex-syntax` has no node.
//!
//! Each stands in the tree as a capture group with an index that no real group can have.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir};
use std::ops::Range;

/// The index that stands for the first form. A pattern is too short to have this many groups.
const FIRST_INDEX: u32 = 1 << 30;

/// Which letters a backreference takes to be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// None but equal ones.
    Exact,
    /// The two cases of an ASCII letter.
    Ascii,
    /// Those that Unicode's simple case folding joins.
    Unicode,
}

impl Case {
    pub(super) fn new(case_insensitive: bool, unicode: bool) -> Case {
        match (case_insensitive, unicode) {
            (false, _) => Case::Exact,
            (true, false) => Case::Ascii,
            (true, true) => Case::Unicode,
        }
    }
}

/// What a marked group stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Around { behind: bool, negated: bool },
    Atomic,
    Reference { group: u32, case: Case },
}

impl Form {
    /// The form of the group that `text` opens, if it is one, and the length of its opening.
    pub(super) fn opened_by(text: &[u8]) -> Option<(Form, usize)> {
        let around = |behind, sign| Form::Around { behind, negated: sign == b'!' };
        match *text {
            [b'(', b'?', sign @ (b'=' | b'!'), ..] => Some((around(false, sign), 3)),
            [b'(', b'?', b'<', sign @ (b'=' | b'!'), ..] => Some((around(true, sign), 4)),
            [b'(', b'?', b'>', ..] => Some((Form::Atomic, 3)),
            _ => None,
        }
    }
}

/// The forms of one pattern, each with its place in the text.
#[derive(Clone, Debug, Default)]
pub struct Forms(pub(super) Vec<(Form, Range<usize>)>);

impl Forms {
    /// Whether the pattern has none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What the group with this index stands for, unless it is a real group.
    pub(crate) fn get(&self, index: u32) -> Option<&(Form, Range<usize>)> {
        self.0.get(index.checked_sub(FIRST_INDEX)? as usize)
    }

    /// The index of a group that stands for `form`.
    pub(super) fn add(&mut self, form: Form, place: Range<usize>) -> u32 {
        self.0.push((form, place));
        FIRST_INDEX + self.0.len() as u32 - 1
    }

    /// The node for `form` around `sub`.
    pub(super) fn wrap(&mut self, form: Form, place: Range<usize>, sub: Hir) -> Hir {
        Hir::capture(Capture { index: self.add(form, place), name: None, sub: Box::new(sub) })
    }

    /// The node for a backreference. It holds a class, since the HIR drops repeats of nothing.
    pub(super) fn reference(&mut self, group: u32, case: Case, place: Range<usize>) -> Hir {
        let any = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
        self.wrap(Form::Reference { group, case }, place, Hir::class(Class::Unicode(any)))
    }
}
