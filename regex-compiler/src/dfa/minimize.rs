//! Hopcroft's minimisation.
//!
//! States start in one block for each row of outputs. A block is split whenever some class leads
//! only part of it into another block. The states that can never output anything form a block that
//! cannot split and need not split others, so the many edges into it are never looked at.

use super::{DEAD, Dfa};
use regex_aot_runtime::automata::nfa::interner::Interner;

/// A minimal DFA, and where each state of the original went.
#[derive(Clone, Debug)]
pub struct Minimized {
    /// The DFA. States are numbered breadth first, after the dead one.
    pub dfa: Dfa,
    /// For each original state, the one that it became; [`DEAD`] also for one that cannot be reached.
    pub merged_into: Vec<u32>,
}

/// Minimises `dfa`.
pub fn minimize(dfa: &Dfa) -> Minimized {
    let incoming = Incoming::new(dfa);
    let mut blocks = Blocks::new(&initial_blocks(dfa, &incoming));
    let mut pending: Vec<usize> = (1..blocks.bounds.len()).collect();
    let (mut sources, mut classes) = (vec![Vec::new(); dfa.columns], Vec::new());
    let sources = sources.as_mut_slice();
    while let Some(splitter) = pending.pop() {
        let (first, end) = blocks.bounds[splitter];
        for &state in &blocks.states[first..end] {
            for &(source, class) in incoming.of(state as usize) {
                if sources[class as usize].is_empty() {
                    classes.push(class as usize);
                }
                sources[class as usize].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            blocks.split(&sources[class], &mut pending);
            sources[class].clear();
        }
    }

    let mut number_of_block = vec![None; blocks.bounds.len()];
    let mut order = Vec::new();
    let mut visit = |state: u32, order: &mut Vec<u32>| {
        number_of_block.as_mut_slice()[blocks.block_of.as_slice()[state as usize] as usize]
            .get_or_insert_with(|| {
                order.push(state);
                order.len() as u32 - 1
            });
    };
    [DEAD].iter().chain(&dfa.starts).for_each(|&state| visit(state, &mut order));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        let (row, mut class) = (dfa.next_of(state as usize), 0);
        while class < row.len() {
            if row[class] != DEAD {
                visit(row[class], &mut order);
            }
            class += 1;
        }
        done += 1;
    }
    let merged_into: Vec<u32> = blocks
        .block_of
        .iter()
        .map(|&block| number_of_block[block as usize].unwrap_or(DEAD))
        .collect();
    Minimized { dfa: dfa.renumbered(&order, &merged_into), merged_into }
}

/// Block 0 for the states that never output, and one block for each row of outputs among the rest.
fn initial_blocks(dfa: &Dfa, incoming: &Incoming) -> Vec<u32> {
    let mut rows = Interner::default();
    let silent = rows.intern(&vec![0; dfa.columns]);
    let row_of: Vec<u32> =
        (0..dfa.state_count()).map(|state| rows.intern(dfa.outputs_of(state))).collect();
    let mut pending: Vec<usize> =
        (0..row_of.len()).filter(|&state| row_of[state] != silent).collect();
    let mut block_of = vec![0; row_of.len()];
    while let Some(state) = pending.pop() {
        if block_of[state] == 0 {
            block_of[state] = row_of[state] + 1;
            pending.extend(
                incoming
                    .of(state)
                    .iter()
                    .map(|edge| edge.0 as usize)
                    .filter(|&source| block_of[source] == 0),
            );
        }
    }
    block_of
}

/// The edges into each state but the dead one, as a source and a class.
struct Incoming {
    bounds: Vec<usize>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        let (next, mut bounds) = (dfa.next.as_slice(), vec![0; dfa.state_count() + 1]);
        let (ends, mut cell) = (bounds.as_mut_slice(), 0);
        while cell < next.len() {
            ends[next[cell] as usize] += 1;
            cell += 1;
        }
        ends[DEAD as usize] = 0;
        (1..ends.len()).for_each(|state| ends[state] += ends[state - 1]);
        let mut edges = vec![(0, 0); ends[ends.len() - 1]];
        let slots = edges.as_mut_slice();
        // Filling each state's edges from its end leaves `ends` holding the starts.
        while cell > 0 {
            cell -= 1;
            if next[cell] != DEAD {
                ends[next[cell] as usize] -= 1;
                slots[ends[next[cell] as usize]] =
                    ((cell / dfa.columns) as u32, (cell % dfa.columns) as u32);
            }
        }
        Incoming { bounds, edges }
    }

    fn of(&self, state: usize) -> &[(u32, u32)] {
        &self.edges[self.bounds[state]..self.bounds[state + 1]]
    }
}

/// A partition of the states, in which each block is a range of `states`.
struct Blocks {
    states: Vec<u32>,
    place_of: Vec<usize>,
    block_of: Vec<u32>,
    bounds: Vec<(usize, usize)>,
    /// How many states at the front of each block are marked.
    marked: Vec<usize>,
    touched: Vec<usize>,
}

impl Blocks {
    fn new(block_of: &[u32]) -> Blocks {
        let mut members =
            vec![Vec::new(); block_of.iter().max().map_or(0, |&last| last as usize + 1)];
        (0..).zip(block_of).for_each(|(state, &block)| members[block as usize].push(state));
        let (mut states, mut bounds, mut place_of) =
            (Vec::new(), Vec::new(), vec![0; block_of.len()]);
        for block in members {
            bounds.push((states.len(), states.len() + block.len()));
            states.extend_from_slice(&block);
        }
        states.iter().enumerate().for_each(|(place, &state)| place_of[state as usize] = place);
        Blocks {
            states,
            place_of,
            block_of: block_of.to_vec(),
            marked: vec![0; bounds.len()],
            bounds,
            touched: Vec::new(),
        }
    }

    /// Splits each block that holds both some of `chosen` and some other states. The smaller half
    /// gets the new number and goes into `pending`, which is right whether or not the old is there.
    fn split(&mut self, chosen: &[u32], pending: &mut Vec<usize>) {
        let (states, place_of) = (self.states.as_mut_slice(), self.place_of.as_mut_slice());
        let (block_of, marked, bounds) =
            (self.block_of.as_mut_slice(), self.marked.as_mut_slice(), self.bounds.as_slice());
        let mut index = 0;
        while index < chosen.len() {
            let (state, block) = (chosen[index], block_of[chosen[index] as usize] as usize);
            index += 1;
            if bounds[block].1 - bounds[block].0 == 1 {
                continue;
            }
            if marked[block] == 0 {
                self.touched.push(block);
            }
            let (from, to) = (place_of[state as usize], bounds[block].0 + marked[block]);
            (states[from], states[to]) = (states[to], state);
            (place_of[states[from] as usize], place_of[state as usize]) = (from, to);
            marked[block] += 1;
        }
        while let Some(block) = self.touched.pop() {
            let (first, end) = self.bounds[block];
            let middle = first + std::mem::take(&mut self.marked[block]);
            if middle == end {
                continue;
            }
            let (front, back) = ((first, middle), (middle, end));
            let (smaller, larger) =
                if middle - first <= end - middle { (front, back) } else { (back, front) };
            states[smaller.0..smaller.1]
                .iter()
                .for_each(|&state| block_of[state as usize] = self.bounds.len() as u32);
            pending.push(self.bounds.len());
            self.bounds[block] = larger;
            self.bounds.push(smaller);
            self.marked.push(0);
        }
    }
}
