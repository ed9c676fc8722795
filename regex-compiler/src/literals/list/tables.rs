//! Fills the hash table and the filters of [`HashedWords`].

use super::{WordList, edges, folding};
use crate::costs::lists::{FREE_DEPTH, MAX_GRAMS, MAX_STRIDE, filter_cells};
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::literals::trie;
use crate::literals::words::Word;
use crate::options::{Options, Syntax};
use regex_aot_runtime::automata::literal::aho_corasick::AllWords;
use regex_aot_runtime::automata::literal::hashed::filter::{self, GOES_ON, Level};
use regex_aot_runtime::automata::literal::hashed::table::{Prefixes, WordTable, finish, load};
use regex_aot_runtime::automata::literal::hashed::{GRAM_LEN, HashedWords, MAX_HASHED_LEN};
use regex_aot_runtime::base::store::{Link, Packed, Store};
use std::ops::Range;
use std::sync::Arc;

/// How many words have each length. All the long ones count as one longer than is hashed.
type Census = [usize; MAX_HASHED_LEN + 2];

/// The engine for `list`, and how many different words it can find.
pub(crate) fn build(
    mut list: WordList,
    is_set: bool,
    options: &Options,
) -> Result<(HashedWords, usize), Error> {
    let folding = options.case_insensitive.then(|| folding::fold(&mut list, options));
    let Distinct { table, words, empty, repeats } = index(list, is_set, options);
    let (mut census, mut max_len) = ([0; MAX_HASHED_LEN + 2], 0);
    // A whole line is looked up at once, with no filter.
    let filtered = if options.full_match { &[] } else { &words[..] };
    for &word in &words {
        let len = table.word(word as usize).len();
        census[len.min(MAX_HASHED_LEN + 1)] += usize::from(!options.full_match);
        max_len = max_len.max(len);
    }

    let with_gram: usize = census[GRAM_LEN..].iter().sum();
    let stride = match first_length(&census, 1) {
        Some(len @ GRAM_LEN..) if options.prefilter && empty.is_none() => {
            (len + 1 - GRAM_LEN).min(MAX_GRAMS / with_gram).clamp(1, MAX_STRIDE)
        }
        _ => 1,
    };
    let mut grams = Draft::new(GRAM_LEN..GRAM_LEN, with_gram * stride);
    let (mut short, mut levels) = (short_levels(&census), levels(&census));
    for &word in filtered {
        let bytes = table.word(word as usize);
        let mut prefixes = Prefixes::new(table.seed, bytes);
        if bytes.len() >= GRAM_LEN {
            for offset in 0..stride {
                grams.insert(finish(table.seed, load(bytes, offset), GRAM_LEN), 0);
            }
        }
        for level in if bytes.len() < GRAM_LEN { &mut short } else { &mut levels } {
            let Range { start: depth, end } = level.lengths;
            if bytes.len() < end {
                level.insert(prefixes.hash(depth), (bytes.len() - depth) as u32);
                break;
            } else if bytes.len() >= GRAM_LEN {
                level.insert(prefixes.hash(depth), GOES_ON);
            }
        }
    }

    let has_long = census[MAX_HASHED_LEN + 1] > 0;
    let long = has_long.then(|| long_words(&table, filtered)).transpose()?;
    let edges = edges::of(options, empty.is_some(), empty.is_some() && !is_set);
    let engine = HashedWords {
        table,
        max_len,
        empty,
        short: Vec::from_iter(short.into_iter().map(Draft::finish)).into(),
        grams: grams.finish(),
        stride,
        levels: Vec::from_iter(levels.into_iter().map(Draft::finish)).into(),
        long: long.map(|long| Link::Shared(Arc::new(long))),
        edges: edges.map(|edges| Link::Shared(Arc::new(edges))),
        folding: folding.map(|folding| Link::Shared(Arc::new(folding))),
        longest: options.longest || options.syntax == Syntax::Ere,
        repeats: repeats[..].into(),
    };
    Ok((engine, words.len() + usize::from(empty.is_some())))
}

struct Distinct {
    table: WordTable,
    /// The words in the table: the first of each spelling that is not empty and can match.
    words: Vec<u32>,
    empty: Option<u32>,
    repeats: Vec<u32>,
}

fn index(list: WordList, is_set: bool, options: &Options) -> Distinct {
    let count = list.count();
    let digest = |seed, bytes: &[u8]| Prefixes::new(seed, bytes).hash(bytes.len().max(1));
    let bounds = Packed::from(&list.bounds[..]);
    let terminator = options.line_terminator;
    let crosses_lines = options.within_lines && list.bytes.contains(&terminator);
    let mut table = WordTable {
        seed: digest(digest(0, &bounds.0), &list.bytes),
        bytes: list.bytes.into(),
        bounds,
        slots: Packed(Store::Static(&[])),
        word_mask: (count as u32 + 1).next_power_of_two() - 1,
    };
    drop(list.bounds);
    let (mut slots, mut words, mut empty) = (vec![[0; 4]; 2 * count + 1], Vec::new(), None);
    let mut repeats = vec![0; if is_set { count } else { 0 }];
    for word in 0..count as u32 {
        let bytes = table.word(word as usize);
        let first = if bytes.is_empty() {
            *empty.get_or_insert(word)
        } else if crosses_lines && bytes.contains(&terminator) {
            continue;
        } else {
            let hash = digest(table.seed, bytes);
            match table.probe(&slots, bytes, hash) {
                Ok(first) => first as u32,
                Err(free) => {
                    slots[free] = (hash as u32 & !table.word_mask | (word + 1)).to_le_bytes();
                    words.push(word);
                    word
                }
            }
        };
        if is_set && first != word {
            repeats[word as usize] = std::mem::replace(&mut repeats[first as usize], word);
        }
    }
    table.slots = Packed(slots.into_flattened().into());
    Distinct { table, words, empty, repeats }
}

/// A level while it is filled.
struct Draft {
    /// Those of its words. The first is that of its heads.
    lengths: Range<usize>,
    facts: u64,
    cells: Vec<[u8; 8]>,
}

impl Draft {
    fn new(lengths: Range<usize>, facts: usize) -> Draft {
        Draft { lengths, facts: 0, cells: vec![[0; 8]; filter_cells(facts)] }
    }

    fn insert(&mut self, hash: u64, fact: u32) {
        self.facts |= 1 << fact;
        filter::insert(&mut self.cells, hash, fact);
    }

    fn finish(self) -> Level {
        let cells = Packed(self.cells.into_flattened().into());
        Level { depth: self.lengths.start, facts: self.facts, cells }
    }
}

fn first_length(census: &Census, least: usize) -> Option<usize> {
    (least..census.len()).find(|&len| census[len] > 0)
}

/// Levels for the words that are shorter than a gram. Each head is more than half of its word.
fn short_levels(census: &Census) -> Vec<Draft> {
    let (mut levels, mut least) = (Vec::new(), 1);
    while let Some(depth @ ..GRAM_LEN) = first_length(census, least) {
        least = (2 * depth).min(GRAM_LEN);
        levels.push(Draft::new(depth..least, census[depth..least].iter().sum()));
    }
    levels
}

/// Levels for the other words. If there are long ones, the last level has only their heads.
fn levels(census: &Census) -> Vec<Draft> {
    let (mut levels, mut lengths) = (Vec::new(), 0..GRAM_LEN);
    while let Some(len) =
        first_length(census, lengths.end).filter(|_| lengths.start <= MAX_HASHED_LEN)
    {
        let depth = len.min(FREE_DEPTH.max(2 * lengths.start));
        lengths = depth..(depth + depth.min(GOES_ON as usize)).min(MAX_HASHED_LEN + 1);
        levels.push(Draft::new(lengths.clone(), census[depth..].iter().sum()));
    }
    levels
}

fn long_words(table: &WordTable, words: &[u32]) -> Result<AllWords, Error> {
    let spelled = words.iter().map(|&word| (word, table.word(word as usize)));
    let long = spelled.filter(|(_, bytes)| bytes.len() > MAX_HASHED_LEN);
    let total: usize = long.clone().map(|(_, bytes)| bytes.len()).sum();
    if total > limits::LONG_LITERAL_BYTES {
        let cause = format!(
            "the literals of more than {MAX_HASHED_LEN} bytes hold {total} bytes together, over the limit \
             of {}",
            limits::LONG_LITERAL_BYTES
        );
        return Err(Error::new(ErrorKind::TooBig, cause));
    }
    let long = Vec::from_iter(long.map(|(pattern, bytes)| Word { bytes: bytes.into(), pattern }));
    Ok(trie::build(&long, true).all_words)
}
