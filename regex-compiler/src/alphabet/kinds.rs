//! Which kinds of unit a pattern's assertions tell apart, and so its alphabet must.

use crate::expr::sets::Range;
use crate::expr::{Expr, facts, looks};
use crate::options::Options;
use regex_aot_runtime::alphabet::look::Kind;
use regex_syntax::hir::{Class, HirKind};

const ASCII_WORD: [Range; 4] = [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];

pub(super) struct Kinds {
    /// For each kind, the one that stands for it.
    representatives: Vec<Kind>,
    terminator: u8,
    /// Whether only a CR before the terminator has the kind CR.
    cr_depends_on_context: bool,
}

impl Kinds {
    pub(super) fn new(expr: &Expr, options: &Options) -> Kinds {
        Kinds {
            representatives: looks::representatives(&facts::assertions(expr)),
            terminator: options.line_end(),
            cr_depends_on_context: options.within_lines,
        }
    }

    fn matters(&self, kind: Kind) -> bool {
        self.representatives[kind.index()] != Kind::OTHER
    }

    /// Whether the kind of a non-ASCII byte depends on the character that it is part of.
    pub(super) fn need_characters(&self) -> bool {
        self.matters(Kind::WIDE_WORD) || self.matters(Kind::INVALID)
    }

    pub(super) fn distinct(&self) -> Vec<Kind> {
        looks::kinds().filter(|kind| self.representatives[kind.index()] == *kind).collect()
    }

    /// The entry of `Alphabet::kinds` for a class.
    pub(super) fn pack(&self, leading: Kind, trailing: Kind) -> u8 {
        self.representatives[leading.index()].0 | self.representatives[trailing.index()].0 << 4
    }

    /// The units of each kind that matters. Kinds that need not be told apart share a set.
    pub(super) fn sets(&self, are_bytes: bool) -> Vec<(Kind, Vec<Range>)> {
        let one = |byte: u8| vec![(u32::from(byte), u32::from(byte))];
        let mut sets: Vec<(Kind, Vec<Range>)> = Vec::new();
        for kind in looks::kinds().filter(|&kind| self.matters(kind)) {
            let ranges = match kind {
                Kind::LINE_END => one(self.terminator),
                Kind::CR if !self.cr_depends_on_context => one(b'\r'),
                Kind::ASCII_WORD => ASCII_WORD.to_vec(),
                Kind::WIDE_WORD if !are_bytes => wide_word_characters(),
                _ => continue,
            };
            match sets.last_mut() {
                Some((Kind::ASCII_WORD, ascii))
                    if self.representatives[kind.index()] == Kind::ASCII_WORD =>
                {
                    ascii.extend(ranges)
                }
                _ => sets.push((kind, ranges)),
            }
        }
        sets
    }
}

/// The non-ASCII members of `\w`.
pub(crate) fn wide_word_characters() -> Vec<Range> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class.ranges()[ASCII_WORD.len()..]
            .iter()
            .map(|range| (range.start() as u32, range.end() as u32))
            .collect(),
        _ => unreachable!(r"`\w` is a Unicode class"),
    }
}
