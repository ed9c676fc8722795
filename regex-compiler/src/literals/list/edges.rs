//! The assertions that options put around the words of a list. They are those that
//! [`lower`](crate::expr) puts around a tree.

use crate::alphabet::kinds::wide_word_characters;
use crate::expr::looks;
use crate::options::Options;
use regex_aot_runtime::alphabet::look::{Kind, Look};
use regex_aot_runtime::automata::literal::hashed::edges::Edges;
use regex_syntax::hir;

/// `is_nullable` tells whether the words that are not empty share a pattern with one that is.
pub(super) fn of(options: &Options, has_empty: bool, is_nullable: bool) -> Option<Edges> {
    let crlf = options.within_lines && options.crlf;
    if !(options.whole_words || options.full_match || crlf || has_empty) {
        return None;
    }
    let [start, end] = around(options, is_nullable);
    // The CR of a line end belongs to no line.
    let past_line = |before| crlf && before == Kind::CR;
    let in_a_line = looks::from_fn(|before, after| match before {
        Kind::EDGE | Kind::LINE_END if options.within_lines => after != Kind::EDGE,
        _ => !past_line(before),
    });
    let wide_words = match options.whole_words && options.unicode {
        true => wide_word_characters(),
        false => Vec::new(),
    };
    let bounds = Vec::from_iter(wide_words.into_iter().flat_map(|(first, last)| [first, last + 1]));
    Some(Edges {
        start,
        end: both(end, looks::from_fn(|before, _| !past_line(before))),
        empty: around(options, true).into_iter().fold(in_a_line, both),
        whole_lines: options.full_match,
        whole_words: options.whole_words,
        terminator: options.within_lines.then_some(options.line_terminator),
        crlf,
        text: options.text,
        wide_words: bounds[..].into(),
    })
}

fn around(options: &Options, is_nullable: bool) -> [Look; 2] {
    let [start, end] = match options.whole_words {
        true => looks::word_edges(options.unicode, is_nullable),
        false => [Look::ALWAYS; 2],
    };
    if !options.full_match {
        return [start, end];
    }
    // The kinds of line ends occur only within lines, so these serve for a whole haystack too.
    let [line_start, line_end] = [hir::Look::StartLF, hir::Look::EndCRLF].map(looks::from_hir);
    [both(start, line_start), both(end, line_end)]
}

fn both(one: Look, other: Look) -> Look {
    Look(one.0 & other.0)
}
