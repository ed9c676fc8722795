//! Finds the loops of a DFA: those that a vector scan can cross, and those that let a search read on
//! without bound after a match.

use super::{DEAD, Dfa};
use crate::alphabet::Classes;
use crate::collections::sort_by;
use crate::costs::frequency;
use regex_aot_runtime::alphabet::Alphabet;
use regex_aot_runtime::automata::dfa::skip::{MAX_RANGES, Skip};
use regex_aot_runtime::base::byte_set::ByteSet;

/// What the units of each class look like in a haystack.
#[derive(Clone, Debug)]
pub(crate) struct ClassBytes {
    /// For each class, the bytes that are in it by themselves.
    pub(crate) direct: Vec<ByteSet>,
    /// The classes that hold non-ASCII characters.
    pub(crate) wide: Vec<usize>,
}

impl ClassBytes {
    pub(crate) fn new(classes: &Classes) -> ClassBytes {
        let alphabet = &*classes.alphabet;
        let mut direct = vec![ByteSet::EMPTY; alphabet.edge() + 1];
        for (byte, &class) in (0..=u8::MAX).zip(&alphabet.direct) {
            if class != Alphabet::INDIRECT {
                direct[usize::from(class)].insert(byte);
            }
        }
        let is_wide = |&class: &usize| {
            !classes.are_bytes && classes.members[class].last().is_some_and(|range| range.1 >= 0x80)
        };
        ClassBytes { direct, wide: (0..alphabet.edge()).filter(is_wide).collect() }
    }

    /// The bytes that are not in the classes that `stay`, if all other valid text is.
    pub(crate) fn exits(&self, stays: impl Fn(usize) -> bool) -> Option<ByteSet> {
        let classes = 0..self.direct.len();
        let known = self.direct.iter().fold(ByteSet::EMPTY, |all, &bytes| all.union(bytes));
        let is_complete =
            if self.wide.is_empty() { known == ByteSet::ALL } else { known.len() == 0x80 };
        let leaving = classes
            .filter(|&class| !stays(class))
            .fold(ByteSet::EMPTY, |all, class| all.union(self.direct[class]));
        (is_complete && self.wide.iter().all(|&class| stays(class))).then_some(leaving)
    }

    /// A scan over the classes that `stay`, and how likely a byte of text is to be crossed by it.
    pub(crate) fn skip(&self, stays: impl Fn(usize) -> bool) -> Option<(Skip, f32)> {
        let bytes = (0..self.direct.len())
            .filter(|&class| stays(class))
            .fold(ByteSet::EMPTY, |all, class| all.union(self.direct[class]));
        let mut ranges: Vec<([u8; 2], f32)> = bytes
            .ranges()
            .map(|(first, last)| {
                ([first, last - first], frequency::of(ByteSet::range(first, last)).latin)
            })
            .collect();
        if let [([0, low_width], low_odds), .., ([first, width], odds)] = ranges[..] {
            if first.checked_add(width) == Some(u8::MAX) {
                ranges.pop();
                ranges[0] = ([first, width + low_width + 1], odds + low_odds);
            }
        }
        // Leaving a range out only ends the scan early.
        sort_by(&mut ranges, |a, b| b.1.total_cmp(&a.1));
        ranges.truncate(MAX_RANGES);
        let spare = ranges.last()?.0;
        let skip = Skip {
            ranges: std::array::from_fn(|index| ranges.get(index).map_or(spare, |range| range.0)),
            wide: !self.wide.is_empty() && self.wide.iter().all(|&class| stays(class)),
        };
        Some((skip, ranges.iter().map(|range| range.1).sum()))
    }
}

/// Whether a run can read without bound after it last accepted: some loop without outputs lies
/// beyond an output.
pub(crate) fn may_overshoot(dfa: &Dfa) -> bool {
    let silent_targets = |state: usize| {
        let edges = dfa.next_of(state).iter().zip(dfa.outputs_of(state));
        edges
            .filter(|&(&next, &output)| output == 0 && next != DEAD)
            .map(|(&next, _)| next as usize)
    };
    let mut is_beyond = vec![false; dfa.state_count()];
    let mut pending: Vec<usize> = dfa
        .next
        .iter()
        .zip(&dfa.outputs)
        .filter(|&(_, &output)| output != 0)
        .map(|(&next, _)| next as usize)
        .collect();
    let mut edges_into = vec![0_usize; dfa.state_count()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_beyond[state], true) {
            for target in silent_targets(state) {
                edges_into[target] += 1;
                pending.push(target);
            }
        }
    }
    // Peeling off the states that nothing leads to leaves only loops and what follows them.
    pending
        .extend((0..dfa.state_count()).filter(|&state| is_beyond[state] && edges_into[state] == 0));
    while let Some(state) = pending.pop() {
        for target in silent_targets(state) {
            edges_into[target] -= 1;
            if edges_into[target] == 0 {
                pending.push(target);
            }
        }
    }
    edges_into.iter().any(|&edges| edges > 0)
}
