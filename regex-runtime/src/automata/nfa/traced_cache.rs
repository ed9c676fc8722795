//! The states and transitions that one thread has met while running a [traced](super::traced) DFA.

use super::interner::Interner;
use super::lazy_cache::CACHE_BYTES;
use super::{Nfa, State, StateId};
use crate::alphabet::Alphabet;
use crate::alphabet::look::Kind;
use crate::automata::dfa::skip::{MAX_RANGES, Skip};
use crate::base::compat::as_chunks;
use crate::base::steps;
use alloc::vec;
use alloc::vec::Vec;

// The flags of a cell's `next`, above the offset of a row.
/// No thread is left.
pub(super) const DEAD: u32 = 1 << 29;
/// It leads to its own state, whose loop is worth a scan.
pub(super) const LOOPS: u32 = 1 << 30;
/// A match ends before its unit.
pub(super) const ACCEPTS: u32 = 1 << 31;

/// The `next` of a transition that has not been computed.
pub(super) const UNKNOWN: u32 = u32::MAX;

/// A loop that fewer ASCII bytes stay in is seldom long enough for a scan.
const MIN_LOOP_BYTES: usize = 80;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) next: u32,
    /// The index of the origin of the first history after it, or 0 if none moves or saves.
    pub(super) origins: u32,
}

/// Where a history comes from, and what it saved on the way.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// Its place in the state before.
    pub(super) history: u32,
    /// Slot 0 stands for none.
    pub(super) slots: [u32; 2],
    /// The index of an origin with further slots, or 0.
    pub(super) more: u32,
}

#[derive(Default)]
pub(super) struct Cache {
    /// For each state, the kind of the last unit and then each thread with its history.
    keys: Interner,
    /// A row for each state.
    pub(super) cells: Vec<Cell>,
    /// For each cell that accepts, the index of the origin of the match.
    pub(super) accepts: Vec<u32>,
    pub(super) origins: Vec<Origin>,
    /// For each state, its loop, once that has been looked at.
    skips: Vec<Option<Skip>>,
    /// The cells in a row.
    stride: u32,
    starts: [Option<u32>; 8],
    /// For each NFA state, the last step that reached it, and the last that added it to a state.
    marks: Vec<[usize; 2]>,
    mark: usize,
}

impl Cache {
    pub(super) fn new(nfa: &Nfa) -> Cache {
        Cache {
            origins: vec![Origin::default()],
            stride: nfa.alphabet.edge() as u32 + 1,
            marks: vec![[0; 2]; nfa.state_count()],
            ..Cache::default()
        }
    }

    /// The row in which a run begins after a unit of the kind `behind`.
    #[inline]
    pub(super) fn start(&mut self, nfa: &Nfa, behind: Kind) -> u32 {
        self.starts[behind.index()].unwrap_or_else(|| {
            let row = self.row_of(&[u32::from(behind.0), nfa.start, 0]);
            *self.starts[behind.index()].insert(row)
        })
    }

    #[inline]
    pub(super) fn skip(&self, row: u32) -> Skip {
        self.skips[(row / self.stride) as usize]
            .unwrap_or(Skip { ranges: [[0; 2]; MAX_RANGES], wide: false })
    }

    fn row_of(&mut self, key: &[u32]) -> u32 {
        let row = self.keys.intern(key) * self.stride;
        self.skips.resize(self.keys.count(), None);
        self.cells
            .resize(self.keys.count() * self.stride as usize, Cell { next: UNKNOWN, origins: 0 });
        self.accepts.resize(self.cells.len(), 0);
        row
    }

    /// Computes the transition from `row` on `class`. If the cache is full, it is emptied instead.
    #[cold]
    pub(super) fn fill(&mut self, nfa: &Nfa, row: u32, class: usize) -> Option<()> {
        if self.keys.memory() + 12 * self.cells.len() + 16 * self.origins.len()
            > CACHE_BYTES as usize
        {
            *self = Cache::new(nfa);
            return None;
        }
        let cell = self.step(nfa, row, class);
        if cell.next & !ACCEPTS == row
            && cell.origins == 0
            && self.skips[(row / self.stride) as usize].is_none()
        {
            self.find_loop(nfa, row);
        }
        Some(())
    }

    fn step(&mut self, nfa: &Nfa, row: u32, class: usize) -> Cell {
        let (key, alphabet) = (self.keys.get(row / self.stride).to_vec(), &*nfa.alphabet);
        let (before, after) = (Kind(key[0] as u8), alphabet.leading_kind(class));
        let (mut next_key, mut origins) =
            (vec![u32::from(alphabet.trailing_kind(class).0)], Vec::new());
        // Each alternative keeps how many of the slots on the path come before it.
        let (mut pending, mut path) = (Vec::<(StateId, usize)>::new(), Vec::new());
        let (index, mut flags) = (row as usize + class, 0);
        let mut latest = (0, Vec::new());
        self.mark += 1;
        'threads: for &[root, history] in as_chunks(&key[1..]) {
            pending.push((root, 0));
            while let Some((id, saved)) = pending.pop() {
                steps::count(1);
                if core::mem::replace(&mut self.marks[id as usize][0], self.mark) == self.mark {
                    continue;
                }
                path.truncate(saved);
                match nfa.state(id as usize) {
                    State::Read(label, next) if nfa.reads(label, class) => {
                        let added_in =
                            core::mem::replace(&mut self.marks[next as usize][1], self.mark);
                        if added_in != self.mark {
                            if origins.is_empty() || (latest.0, &latest.1) != (history, &path) {
                                origins.push(self.origin(history, &path));
                                latest = (history, path.clone());
                            }
                            next_key.extend([next, origins.len() as u32 - 1]);
                        }
                    }
                    State::Split(preferred, other) => {
                        pending.extend([(other, saved), (preferred, saved)])
                    }
                    State::Assert(look, next) if nfa.looks[look as usize].holds(before, after) => {
                        pending.push((next, saved));
                    }
                    State::Save(slot, next) => {
                        path.push(slot);
                        pending.push((next, saved + 1));
                    }
                    State::Accept(_) if flags == 0 => {
                        let origin = self.origin(history, &path);
                        (self.accepts[index], flags) = (self.origins.len() as u32, ACCEPTS);
                        self.origins.push(origin);
                        if !nfa.longest {
                            break 'threads;
                        }
                    }
                    _ => {}
                }
            }
        }
        let is_quiet = (0..)
            .zip(&origins)
            .all(|(place, origin)| origin.history == place && origin.slots[0] == 0);
        let next = if origins.is_empty() { DEAD } else { self.row_of(&next_key) };
        self.cells[index] = Cell {
            next: next | flags,
            origins: if is_quiet { 0 } else { self.origins.len() as u32 },
        };
        self.origins.extend(origins.into_iter().filter(|_| !is_quiet));
        self.cells[index]
    }

    fn origin(&mut self, history: u32, path: &[u32]) -> Origin {
        path.chunks(2).fold(Origin { history, ..Origin::default() }, |rest, pair| {
            let more = if rest.slots[0] == 0 { 0 } else { self.origins.len() as u32 };
            self.origins.extend((more != 0).then_some(rest));
            Origin { history, slots: [pair[0], pair[pair.len() - 1]], more }
        })
    }

    /// Fills the whole of `row`, and marks its loop if that is worth a scan. A scan may pass over
    /// accepts only if another is sure to follow.
    fn find_loop(&mut self, nfa: &Nfa, row: u32) {
        let classes = row as usize..=row as usize + nfa.alphabet.edge();
        for class in 0..=nfa.alphabet.edge() {
            if self.cells[row as usize + class].next == UNKNOWN {
                self.step(nfa, row, class);
            }
        }
        let cells = &mut self.cells[classes];
        let looping = cells.iter().fold(ACCEPTS, |all, cell| all & cell.next) | row;
        let stays = |cell: &Cell| cell.next == looping && cell.origins == 0;
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        for byte in 0..=u8::MAX {
            let class = usize::from(nfa.alphabet.class_of(byte));
            match ranges.last_mut() {
                _ if class == usize::from(Alphabet::INDIRECT) || !stays(&cells[class]) => {}
                Some([first, width]) if *first + *width + 1 == byte => *width += 1,
                _ => ranges.push([byte, 0]),
            }
        }
        let bytes: usize = ranges.iter().map(|range| usize::from(range[1]) + 1).sum();
        if bytes >= MIN_LOOP_BYTES && ranges.len() <= MAX_RANGES {
            cells.iter_mut().filter(|cell| stays(cell)).for_each(|cell| cell.next |= LOOPS);
        }
        ranges.resize(MAX_RANGES, ranges.last().copied().unwrap_or_default());
        let ranges = core::array::from_fn(|index| ranges[index]);
        self.skips[(row / self.stride) as usize] = Some(Skip { ranges, wide: false });
    }
}
