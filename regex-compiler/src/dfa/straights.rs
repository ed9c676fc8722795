//! Finds the rows of states in a DFA that lead one way only.

use super::loops::ClassBytes;
use super::{DEAD, Dfa};
use crate::literals::stencils;
use regex_aot_runtime::automata::dfa::straight::MIN_LEN;
use regex_aot_runtime::base::byte_set::ByteSet;
use regex_aot_runtime::base::stencil::LANES;

/// Straights take 67 bytes each, so a large DFA gets them only near its start.
const MAX_STRAIGHTS: usize = 12;

/// A row of silent transitions.
#[derive(Clone)]
pub(crate) struct Straight {
    /// The bytes that each of them reads.
    lanes: Vec<ByteSet>,
    target: u32,
}

impl Straight {
    /// The runtime's form, given the `numbers` of the states in the table.
    pub(super) fn in_table(&self, numbers: &[u32]) -> Vec<u8> {
        Straight::packed(&self.lanes, numbers[self.target as usize])
    }

    /// The runtime's form of the straight that reads `lanes`.
    pub(crate) fn packed(lanes: &[ByteSet], target: u32) -> Vec<u8> {
        let stencil =
            stencils::covering(&[&lanes[..MIN_LEN], &lanes[lanes.len() - MIN_LEN..]].concat());
        [&stencil[..], &[target as u8, (target >> 8) as u8, lanes.len() as u8]].concat()
    }
}

/// The straight from each state that should have one. It passes only states that it `may_skip`.
pub(super) fn find(
    dfa: &Dfa,
    bytes: &ClassBytes,
    may_skip: &dyn Fn(usize) -> bool,
) -> Vec<Option<Straight>> {
    let mut straights = vec![None; dfa.state_count()];
    if dfa.state_count() <= MIN_LEN + 1 {
        return straights;
    }
    let (order, depths) = breadth_first(dfa);
    let ways: Vec<Option<u32>> =
        (0..dfa.state_count()).map(|state| way_on(dfa, &depths, state)).collect();
    let (mut is_passed, mut count) = (vec![false; dfa.state_count()], 0);
    for head in order {
        let (mut row, mut state) = (Vec::new(), head);
        while let Some(next) =
            ways[state].filter(|_| row.len() < LANES && (state == head || may_skip(state)))
        {
            row.push(state);
            state = next as usize;
        }
        if is_passed[head] || row.len() < MIN_LEN || count == MAX_STRAIGHTS {
            continue;
        }
        let lanes: Vec<ByteSet> =
            row.iter().map_while(|&state| lane(dfa, bytes, state, ways[state]?)).collect();
        if lanes.len() >= MIN_LEN {
            row[..lanes.len()].iter().for_each(|&state| is_passed[state] = true);
            let target = ways[row[lanes.len() - 1]].unwrap_or(DEAD);
            (straights[head], count) = (Some(Straight { lanes, target }), count + 1);
        }
    }
    straights
}

/// The live states in order of their distance from a start, and that distance for each state.
fn breadth_first(dfa: &Dfa) -> (Vec<usize>, Vec<u32>) {
    let (mut order, mut depths) = (Vec::new(), vec![u32::MAX; dfa.state_count()]);
    depths[DEAD as usize] = 0;
    let (mut targets, mut depth, mut done) = (&dfa.starts[..], 0, 0);
    loop {
        let (known, mut index) = (depths.as_mut_slice(), 0);
        while index < targets.len() {
            if known[targets[index] as usize] == u32::MAX {
                known[targets[index] as usize] = depth;
                order.push(targets[index] as usize);
            }
            index += 1;
        }
        let Some(&state) = order.get(done) else { return (order, depths) };
        (targets, depth, done) = (dfa.next_of(state), depths[state] + 1, done + 1);
    }
}

/// The one state further from the start that `state` leads to, if it has no loop and no output.
fn way_on(dfa: &Dfa, depths: &[u32], state: usize) -> Option<u32> {
    let (next, outputs, mut way, mut class) = (dfa.next_of(state), dfa.outputs_of(state), None, 0);
    while class < next.len() {
        let is_deeper = depths[next[class] as usize] > depths[state];
        if outputs[class] != 0
            || next[class] as usize == state
            || (is_deeper && way.is_some_and(|way| way != next[class]))
        {
            return None;
        }
        way = if is_deeper { Some(next[class]) } else { way };
        class += 1;
    }
    way
}

/// The live states that single bytes lead to from `state`, each with those bytes.
pub(crate) fn moves(dfa: &Dfa, bytes: &ClassBytes, state: usize) -> Vec<(usize, ByteSet)> {
    let mut moves: Vec<(usize, ByteSet)> = Vec::new();
    for (&next, &bytes) in dfa.next_of(state).iter().zip(&bytes.direct) {
        match moves.iter_mut().find(|known| known.0 == next as usize) {
            Some(known) => known.1 = known.1.union(bytes),
            None if next == DEAD || bytes.is_empty() => {}
            None => moves.push((next as usize, bytes)),
        }
    }
    moves
}

/// Whether one place of a stencil can hold just `bytes`.
pub(crate) fn is_lane(bytes: &ByteSet) -> bool {
    (1..=2).contains(&bytes.ranges().count())
}

/// The bytes that lead from `state` to `target`, if a stencil can hold just those.
fn lane(dfa: &Dfa, bytes: &ClassBytes, state: usize, target: u32) -> Option<ByteSet> {
    let classes = dfa.next_of(state).iter().zip(&bytes.direct);
    let lane = classes.fold(
        ByteSet::EMPTY,
        |all, (&next, &bytes)| if next == target { all.union(bytes) } else { all },
    );
    Some(lane).filter(is_lane)
}
