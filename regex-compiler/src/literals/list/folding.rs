//! Folds the case of a list, by the rules of its dialect.

use super::WordList;
use crate::options::Options;
use crate::syntax;
use regex_aot_runtime::automata::literal::hashed::folding::Folding;
use regex_syntax::hir::{Class, HirKind};

/// Folds `list`, and returns what does the same to a haystack.
pub(super) fn fold(list: &mut WordList, options: &Options) -> Folding {
    let mut wide = Vec::new();
    for c in if options.unicode { letters(list) } else { Vec::new() } {
        let cases = cases(c, options);
        // The first case is never the longer in UTF-8.
        let target = cases.first().map_or(0, |first| first.to_ascii_lowercase() as u32);
        for case in cases.into_iter().filter(|case| !case.is_ascii() && *case as u32 != target) {
            wide.resize(wide.len().max(case as usize + 1), 0);
            wide[case as usize] = target;
        }
    }
    let folding = Folding { wide: wide[..].into() };
    if list.bytes.is_ascii() {
        list.bytes.make_ascii_lowercase();
        return folding;
    }
    let (mut bytes, mut bounds) = (Vec::with_capacity(list.bytes.len()), vec![0]);
    for index in 0..list.count() {
        folding.fold(list.word(index), &mut bytes, |_, _| {});
        bounds.push(bytes.len() as u32);
    }
    (list.bytes, list.bounds) = (bytes, bounds);
    folding
}

/// The ASCII letters, and every other character in `list`.
fn letters(list: &WordList) -> Vec<char> {
    let mut letters = Vec::from_iter('a'..='z');
    if !list.bytes.is_ascii() {
        let mut is_seen = vec![false; char::MAX as usize + 1];
        let pieces = (0..list.count()).flat_map(|index| list.word(index).utf8_chunks());
        let chars = pieces.flat_map(|piece| piece.valid().chars()).filter(|c| !c.is_ascii());
        letters.extend(chars.filter(|&c| !std::mem::replace(&mut is_seen[c as usize], true)));
    }
    letters
}

/// The characters that `c` matches, in order, if it has another case.
fn cases(c: char, options: &Options) -> Vec<char> {
    match syntax::parse(c.encode_utf8(&mut [0; 4]), options).map(|parsed| parsed.hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().flat_map(|range| range.start()..=range.end()).collect()
        }
        _ => Vec::new(),
    }
}
