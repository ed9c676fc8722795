//! The truth table of each assertion.

use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_syntax::hir;

/// Every kind.
pub fn kinds() -> impl Iterator<Item = Kind> + Clone {
    (0..Kind::COUNT as u8).map(Kind)
}

/// The assertion that holds between the kinds for which `holds` is true.
pub fn from_fn(holds: impl Fn(Kind, Kind) -> bool) -> Look {
    let mut bits = 0;
    for before in kinds() {
        for after in kinds() {
            bits |= u64::from(holds(before, after)) << (before.index() * 8 + after.index());
        }
    }
    Look(bits)
}

fn is_word(kind: Kind, unicode: bool) -> bool {
    kind == Kind::ASCII_WORD || (unicode && kind == Kind::WIDE_WORD)
}

/// The table of `look`, as the `regex` crate defines it.
pub fn from_hir(look: hir::Look) -> Look {
    use hir::Look::*;
    let unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let word = |kind| is_word(kind, unicode);
    // Lest they split a character, Unicode assertions that need no word fail beside invalid UTF-8.
    let whole = |kind| !unicode || kind != Kind::INVALID;
    let ends_line = |kind| kind == Kind::EDGE || kind == Kind::LINE_END;
    from_fn(|before, after| match look {
        Start => before == Kind::EDGE,
        End => after == Kind::EDGE,
        StartLF => ends_line(before),
        EndLF => ends_line(after),
        StartCRLF => ends_line(before) || (before == Kind::CR && after != Kind::LINE_END),
        EndCRLF => {
            matches!(after, Kind::EDGE | Kind::CR)
                || (after == Kind::LINE_END && before != Kind::CR)
        }
        WordAscii | WordUnicode => word(before) != word(after),
        WordAsciiNegate | WordUnicodeNegate => {
            word(before) == word(after) && whole(before) && whole(after)
        }
        WordStartAscii | WordStartUnicode => !word(before) && word(after),
        WordEndAscii | WordEndUnicode => word(before) && !word(after),
        WordStartHalfAscii | WordStartHalfUnicode => !word(before) && whole(before),
        WordEndHalfAscii | WordEndHalfUnicode => !word(after) && whole(after),
    })
}

/// The assertions that `whole_words` puts before and after a pattern.
///
/// Invalid UTF-8 is no word. But the inside of a character looks like two invalid bytes, so a pattern
/// that `is_nullable` is kept from between those.
pub fn word_edges(unicode: bool, is_nullable: bool) -> [Look; 2] {
    let splits =
        |before, after| unicode && is_nullable && before == Kind::INVALID && after == Kind::INVALID;
    [
        from_fn(|before, after| !is_word(before, unicode) && !splits(before, after)),
        from_fn(|before, after| !is_word(after, unicode) && !splits(before, after)),
    ]
}

/// For each kind, the first kind that none of `looks` tells apart from it.
pub(crate) fn representatives(looks: &[Look]) -> Vec<Kind> {
    const COLUMN: u64 = 0x0101_0101_0101_0101;
    let view = |look: &Look, kind: Kind| {
        (look.0 >> (8 * kind.index()) & 0xFF, look.0 >> kind.index() & COLUMN)
    };
    let alike = |a: Kind, b: Kind| looks.iter().all(|look| view(look, a) == view(look, b));
    kinds().map(|kind| kinds().find(|&other| alike(kind, other)).unwrap_or(kind)).collect()
}
