//! Builds the trie of a list of words and its Aho-Corasick links, with no subset construction.

use super::words::Word;
use crate::collections::sort_by;
use regex_aot_runtime::automata::literal::aho_corasick::{AhoCorasick, AllWords, ROOT, Trie};
use regex_aot_runtime::base::store::Link;
use std::ops::Range;
use std::sync::Arc;

/// How many gaps are tried for a node's children before they go at the end of the array.
const PLACEMENT_TRIES: usize = 24;

/// The automata of one list of words.
pub(crate) struct WordAutomata {
    pub(crate) trie: Arc<Trie>,
    pub(crate) automaton: Arc<AhoCorasick>,
    pub(crate) all_words: AllWords,
    pub(crate) nodes: usize,
}

/// A node, in breadth-first order.
struct Node {
    slot: usize,
    parent: usize,
    byte: u8,
    depth: usize,
    /// The sorted words that pass through it.
    words: Range<usize>,
    /// The rank of the most preferred word that ends above it.
    best_above: usize,
}

/// The double array while it is filled.
struct Slots {
    /// For each slot its base, and one more than its parent.
    cells: Vec<u32>,
    /// Free slots in the middle of the array.
    gaps: Vec<usize>,
}

impl Slots {
    fn is_free(&self, slot: usize) -> bool {
        slot != ROOT && self.cells.get(2 * slot + 1).is_none_or(|&parent| parent == 0)
    }

    /// Finds a base at which all of `classes`, which are ascending, are free, and takes them.
    fn place(&mut self, parent: usize, classes: &[usize]) -> usize {
        while self.gaps.last().is_some_and(|&gap| !self.is_free(gap)) {
            self.gaps.pop();
        }
        let end = self.cells.len() / 2;
        let fits = |&base: &usize| classes.iter().all(|class| self.is_free(base + class));
        let in_gap = self
            .gaps
            .iter()
            .rev()
            .take(PLACEMENT_TRIES)
            .filter_map(|gap| gap.checked_sub(classes[0]))
            .find(fits);
        let base = in_gap.unwrap_or(end.saturating_sub(classes[0]));
        let new_end = end.max(base + classes[classes.len() - 1] + 1);
        self.cells.resize(2 * new_end, 0);
        self.gaps.extend(end..new_end);
        self.cells[2 * parent] = base as u32;
        classes.iter().for_each(|class| self.cells[2 * (base + class) + 1] = parent as u32 + 1);
        base
    }
}

/// `words` are in order of preference.
pub(crate) fn build(words: &[Word], longest: bool) -> WordAutomata {
    let classes = byte_classes(words);
    let mut sorted: Vec<(&[u8], usize)> =
        words.iter().map(|word| &word.bytes[..]).zip(0..).collect();
    sort_by(&mut sorted, Ord::cmp);
    let mut slots = Slots { cells: vec![0, 0], gaps: Vec::new() };
    let mut nodes = vec![Node {
        slot: ROOT,
        parent: ROOT,
        byte: 0,
        depth: 0,
        words: 0..words.len(),
        best_above: usize::MAX,
    }];
    // For each node, the words that end there, and whether the first of them wins.
    let (mut endings, mut child_classes) = (Vec::new(), Vec::new());
    while let Some(&Node { slot, depth, ref words, best_above, .. }) = nodes.get(endings.len()) {
        let (mut word, end) = (words.start, words.end);
        let ending = word..word
            + sorted[word..end].iter().take_while(|(bytes, _)| bytes.len() == depth).count();
        let rank = if ending.is_empty() { usize::MAX } else { sorted[word].1 };
        word = ending.end;
        endings.push((ending, rank < best_above || (longest && rank != usize::MAX)));
        let first_child = nodes.len();
        child_classes.clear();
        while word < end {
            let (start, byte) = (word, sorted[word].0[depth]);
            while word < end && sorted[word].0[depth] == byte {
                word += 1;
            }
            child_classes.push(usize::from(classes[usize::from(byte)]));
            nodes.push(Node {
                slot: 0,
                parent: slot,
                byte,
                depth: depth + 1,
                words: start..word,
                best_above: best_above.min(rank),
            });
        }
        if !child_classes.is_empty() {
            let base = slots.place(slot, &child_classes);
            nodes[first_child..]
                .iter_mut()
                .zip(&child_classes)
                .for_each(|(child, class)| child.slot = base + class);
        }
    }

    let size = slots.cells.len() / 2;
    let mut trie = Trie { classes, nodes: slots.cells[..].into(), winners: [0_u16; 0][..].into() };
    let (mut winners, mut links, mut heads, mut entries) =
        (vec![0; size], vec![0; 3 * size], vec![0; size], vec![0, 0]);
    for (node, (ending, wins)) in nodes.iter().zip(endings) {
        let failure = if node.depth <= 1 { ROOT } else { follow_failures(&trie, &links, node) };
        let inherited = if node.depth == 0 { 0 } else { links[3 * failure + 2] };
        let pattern_of = |word: usize| words[sorted[word].1].pattern;
        if wins {
            // A list with more patterns than this can name is searched only through `all_words`.
            winners[node.slot] = (pattern_of(ending.start) as u16).saturating_add(1);
        }
        links[3 * node.slot..][..3].copy_from_slice(&[
            failure as u32,
            node.depth as u32,
            if wins { node.slot as u32 + 1 } else { inherited },
        ]);
        heads[node.slot] = ending.fold(heads[failure], |rest, word| {
            entries.extend([pattern_of(word), rest]);
            entries.len() as u32 / 2 - 1
        });
    }
    trie.winners = winners[..].into();
    let trie = Arc::new(trie);
    let automaton =
        Arc::new(AhoCorasick { trie: Link::Shared(trie.clone()), links: links[..].into() });
    let all_words = AllWords {
        automaton: Link::Shared(automaton.clone()),
        heads: heads[..].into(),
        entries: entries[..].into(),
    };
    WordAutomata { trie, automaton, all_words, nodes: nodes.len() }
}

/// The longest proper suffix of `node` in the trie. Shallower nodes already have their `links`.
fn follow_failures(trie: &Trie, links: &[u32], node: &Node) -> usize {
    let mut suffix = node.parent;
    while suffix != ROOT {
        suffix = links[3 * suffix] as usize;
        if let Some(child) = trie.child(suffix, node.byte) {
            return child;
        }
    }
    ROOT
}

/// Numbers the bytes that occur in `words` in order. The others share the number after them.
fn byte_classes(words: &[Word]) -> [u8; 256] {
    let mut occurs = [false; 256];
    words.iter().for_each(|word| word.bytes.iter().for_each(|&byte| occurs[byte as usize] = true));
    let (total, mut seen) = (occurs.iter().filter(|&&occurs| occurs).count(), 0);
    occurs.map(|occurs| {
        seen += usize::from(occurs);
        (if occurs { seen - 1 } else { total }) as u8
    })
}
