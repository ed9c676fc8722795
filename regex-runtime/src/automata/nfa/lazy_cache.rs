//! The DFA states that one thread has met while running a lazy DFA.

use super::Nfa;
use super::interner::Interner;
use super::subset::{Order, Subset, start_key};
use crate::alphabet::look::Kind;
use alloc::vec::Vec;

/// The bytes that one cache may hold before it is emptied.
pub const CACHE_BYTES: usize = 2 << 20;

/// A cache thrashes if it fills up having served fewer bytes than this for each state.
const BYTES_PER_STATE: usize = 8;

/// After thrashing, this many times as many units are simulated as the cache had states.
const SIMULATION_FACTOR: usize = 64;

/// The row of the dead state.
pub(super) const DEAD: u32 = 0;

/// The target of a transition that has not been computed.
pub(super) const UNKNOWN: u32 = u32::MAX;

/// One transition.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// The offset of the next state's row.
    pub(super) next: u32,
    /// 0, or one more than the accepted pattern; under [`Order::All`], an id in `pattern_sets`.
    pub(super) output: u32,
}

const BLANK: Cell = Cell { next: UNKNOWN, output: 0 };

/// States and transitions computed so far.
pub struct Cache {
    order: Order,
    subset: Subset,
    keys: Interner,
    pub(super) pattern_sets: Interner,
    pub(super) cells: Vec<Cell>,
    stride: usize,
    starts: [u32; 8],
    /// The bytes searched since the cache was last emptied.
    pub(super) served: usize,
    /// How many more units to simulate without caching. Their state is `loose_key`, and its row
    /// is the second one, which stays blank.
    simulated: usize,
    loose_key: Vec<u32>,
    next_key: Vec<u32>,
    targets: Vec<u32>,
}

impl Cache {
    pub(super) fn new(nfa: &Nfa, order: Order) -> Cache {
        let mut cache = Cache {
            order,
            subset: Subset::new(nfa, order),
            keys: Interner::default(),
            pattern_sets: Interner::default(),
            cells: Vec::new(),
            stride: nfa.alphabet.edge() + 1,
            starts: [UNKNOWN; 8],
            served: 0,
            simulated: 0,
            loose_key: Vec::new(),
            next_key: Vec::new(),
            targets: Vec::new(),
        };
        cache.empty();
        cache
    }

    fn empty(&mut self) {
        (self.keys, self.pattern_sets) = (Interner::default(), Interner::default());
        (self.starts, self.served) = ([UNKNOWN; 8], 0);
        self.pattern_sets.intern(&[]);
        // The dead state, then a key that no state has, which reserves the blank row.
        self.keys.intern(&[]);
        self.keys.intern(&[u32::MAX]);
        self.cells.clear();
        self.cells.resize(2 * self.stride, BLANK);
    }

    /// The row of the state in which a run begins.
    #[inline]
    pub(super) fn start(&mut self, nfa: &Nfa, behind: Kind, searches: bool) -> u32 {
        if self.starts[behind.index()] == UNKNOWN {
            self.next_key = start_key(nfa, behind, searches);
            self.starts[behind.index()] = self.store_next_key();
        }
        self.starts[behind.index()]
    }

    fn store_next_key(&mut self) -> u32 {
        let id = self.keys.intern(&self.next_key);
        self.cells.resize(self.keys.count() * self.stride, BLANK);
        id * self.stride as u32
    }

    /// Computes the transition from `row` on `class`. It may empty the cache, which voids all rows
    /// but the one returned.
    #[cold]
    pub(super) fn fill(&mut self, nfa: &Nfa, row: u32, class: usize) -> Cell {
        let id = row / self.stride as u32;
        let key = if id == 1 { &self.loose_key } else { self.keys.get(id) };
        self.subset.step(nfa, key, class, &mut self.targets, &mut self.next_key);

        let memory =
            self.cells.len() * size_of::<Cell>() + self.keys.memory() + self.pattern_sets.memory();
        let is_full = memory > CACHE_BYTES;
        if is_full {
            if self.served < BYTES_PER_STATE * self.keys.count() {
                self.simulated = SIMULATION_FACTOR * self.keys.count();
            }
            self.empty();
        }
        let output = match self.order {
            Order::All => self.pattern_sets.intern(&self.subset.accepted),
            _ => self.subset.accepted.first().map_or(0, |pattern| pattern + 1),
        };
        if self.simulated > 0 && !self.next_key.is_empty() {
            (self.simulated, self.served) = (self.simulated - 1, 0);
            core::mem::swap(&mut self.loose_key, &mut self.next_key);
            return Cell { next: self.stride as u32, output };
        }
        let cell = Cell { next: self.store_next_key(), output };
        if id != 1 && !is_full {
            self.cells[row as usize + class] = cell;
        }
        cell
    }
}
