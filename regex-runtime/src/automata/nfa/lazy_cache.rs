//! The DFA states that one thread has met while running a lazy DFA.

use super::Nfa;
use super::interner::Interner;
use super::lazy::Mode;
use super::lazy_key::Stepper;
use crate::alphabet::Alphabet;
use crate::alphabet::look::Kind;
use crate::base::compat::as_chunks;
use crate::base::steps;
use alloc::vec::Vec;

/// The bytes that one cache may hold before it is emptied.
pub const CACHE_BYTES: u32 = if usize::BITS > 16 { 2 << 20 } else { 4 << 10 };

/// A cache thrashes if it fills up having served fewer bytes than this for each state.
const BYTES_PER_STATE: usize = 8;

/// After thrashing, this many times as many units are simulated as the cache had states.
const SIMULATION_FACTOR: usize = 64;

/// The row of the dead state.
pub(crate) const DEAD: u32 = 0;

/// The target of a transition that has not been computed.
const UNKNOWN: u32 = u32::MAX;

/// One transition.
#[derive(Clone, Copy)]
struct Cell {
    /// The offset of the next state's row.
    next: u32,
    /// 0, or one more than the accepted pattern; under [`Mode::Set`], an id in `pattern_sets`.
    output: u32,
}

const BLANK: Cell = Cell { next: UNKNOWN, output: 0 };

/// A state that is kept when its row is lost.
struct Bookmark {
    /// Its row, or [`UNKNOWN`] once `key` holds it.
    row: u32,
    key: Vec<u32>,
}

impl Bookmark {
    fn save(&mut self, keys: &Interner, loose_key: &[u32], stride: usize) -> &[u32] {
        if self.row != UNKNOWN {
            let id = core::mem::replace(&mut self.row, UNKNOWN) / stride as u32;
            self.key.clear();
            self.key.extend_from_slice(if id == 1 { loose_key } else { keys.get(id) });
        }
        &self.key
    }
}

/// States and transitions computed so far. A row has a cell for each class, and one for
/// `Cache::restart`.
pub struct Cache {
    stepper: Stepper,
    keys: Interner,
    pub(super) pattern_sets: Interner,
    cells: Vec<Cell>,
    /// The targets in `cells`, or [`UNKNOWN`] where a step needs more than a look-up.
    plain: Vec<u32>,
    /// The class of each byte. One that is no unit by itself has a column with no plain steps.
    columns: [u32; 256],
    stride: usize,
    starts: [u32; 8],
    /// The bytes searched since the cache was last emptied.
    served: usize,
    /// How many more units to simulate without caching. Their state is `loose_key`, and its row
    /// is the second one, which stays blank.
    simulated: usize,
    loose_key: Vec<u32>,
    next_key: Vec<u32>,
    /// The state in which the last accept was made.
    accepting: Bookmark,
    /// A state that the caller may come back to.
    marked: Bookmark,
}

impl Cache {
    pub(crate) fn new(nfa: &Nfa, mode: Mode) -> Cache {
        let mut cache = Cache {
            stepper: Stepper::new(nfa, mode),
            keys: Interner::default(),
            pattern_sets: Interner::default(),
            cells: Vec::new(),
            plain: Vec::new(),
            columns: nfa.alphabet.direct.map(|class| match class {
                Alphabet::INDIRECT => nfa.alphabet.edge() as u32,
                class => u32::from(class),
            }),
            stride: nfa.alphabet.edge() + 2,
            starts: [UNKNOWN; 8],
            served: 0,
            simulated: 0,
            loose_key: Vec::new(),
            next_key: Vec::new(),
            accepting: Bookmark { row: UNKNOWN, key: Vec::new() },
            marked: Bookmark { row: UNKNOWN, key: Vec::new() },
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
        self.plain.clear();
        self.plain.resize(self.cells.len(), UNKNOWN);
    }

    /// The row of the state in which a run begins.
    #[inline]
    pub(crate) fn start(&mut self, nfa: &Nfa, behind: Kind) -> u32 {
        if self.starts[behind.index()] == UNKNOWN {
            self.starts[behind.index()] = self.row_of(&self.stepper.start_key(nfa, behind));
        }
        self.starts[behind.index()]
    }

    /// The row of the state `key`, which is added if it is new.
    pub(crate) fn row_of(&mut self, key: &[u32]) -> u32 {
        let id = self.keys.intern(key);
        self.cells.resize(self.keys.count() * self.stride, BLANK);
        self.plain.resize(self.cells.len(), UNKNOWN);
        id * self.stride as u32
    }

    /// Notes `row`, for [`Cache::marked_key`].
    #[inline]
    pub(crate) fn mark(&mut self, row: u32) {
        self.marked.row = row;
    }

    /// The key of the state that was last marked, whatever has become of its row.
    pub(crate) fn marked_key(&mut self) -> &[u32] {
        self.marked.save(&self.keys, &self.loose_key, self.stride)
    }

    /// The row in which the next search begins, after a run whose last accept ended a match. That search starts at `at`,
    /// and has what the run failed with after `end` as its [failed threads](super::lazy_key).
    #[inline]
    pub(crate) fn restart(&mut self, nfa: &Nfa, haystack: &[u8], end: usize, at: usize) -> u32 {
        let is_plain = at == end && self.accepting.row != UNKNOWN;
        let memo = is_plain.then(|| self.accepting.row as usize + self.stride - 1);
        match memo.map(|cell| self.cells[cell].next) {
            Some(row) if row != UNKNOWN => row,
            _ => self.compute_restart(nfa, haystack, end..at, memo),
        }
    }

    #[cold]
    fn compute_restart(
        &mut self,
        nfa: &Nfa,
        haystack: &[u8],
        skipped: core::ops::Range<usize>,
        memo: Option<usize>,
    ) -> u32 {
        let accepting = self.accepting.save(&self.keys, &self.loose_key, self.stride);
        let key = self.stepper.restart_key(nfa, accepting, haystack, skipped);
        let row = self.row_of(&key);
        if let Some(cell) = memo {
            self.cells[cell].next = row;
        }
        row
    }

    /// Reads from `from` in `row` until the DFA dies, `accept` says to stop, or the next unit would
    /// pass `bound`: forwards, the edge counts as a unit of one byte, and backwards the unit that
    /// passes is still looked at. `accept` gets each position and output that is not 0. Returns how
    /// far it read, and the row there.
    #[inline(always)]
    pub(crate) fn drive<const BACKWARD: bool>(
        &mut self,
        nfa: &Nfa,
        mut row: u32,
        haystack: &[u8],
        (from, bound): (usize, usize),
        mut accept: impl FnMut(&Cache, usize, u32) -> bool,
    ) -> (usize, u32) {
        let (alphabet, mut at, mut counted) = (&*nfa.alphabet, from, from);
        while BACKWARD || at < bound {
            if BACKWARD {
                at -= self.glide(&mut row, haystack[bound..at].iter().rev());
            } else {
                at += self.glide_forwards(&mut row, &haystack[at..bound.min(haystack.len())]);
                if at == bound {
                    break;
                }
            }
            let (class, len) = match BACKWARD {
                true => alphabet.previous(haystack, at),
                false => alphabet.next(haystack, at),
            };
            let mut cell = self.cells[class..][row as usize];
            if cell.next == UNKNOWN {
                self.served = self.served.saturating_add(at.abs_diff(counted));
                counted = at;
                cell = self.fill(nfa, row, class);
            } else if cell.output != 0 {
                self.accepting.row = row;
            }
            row = cell.next;
            let stops = cell.output != 0 && accept(self, at, cell.output);
            if stops || row == DEAD || (BACKWARD && at < bound + len) {
                break;
            }
            at = if BACKWARD { at - len } else { at + len };
        }
        self.served = self.served.saturating_add(at.abs_diff(counted));
        steps::count(at.abs_diff(from) + 1);
        (at, row)
    }

    /// Takes plain steps from `row`, and counts them.
    #[inline(always)]
    fn glide<'h>(&self, row: &mut u32, bytes: impl Iterator<Item = &'h u8>) -> usize {
        let steps = bytes.map_while(|&byte| {
            let next = self.plain[(*row + self.columns[usize::from(byte)]) as usize];
            (next != UNKNOWN).then(|| *row = next)
        });
        steps.count()
    }

    /// The same, four at a time: an unknown row fails the next step's bounds check.
    #[inline(always)]
    fn glide_forwards(&self, row: &mut u32, bytes: &[u8]) -> usize {
        let step = |row: u32, byte: u8| {
            self.plain
                .get((row as usize).saturating_add(self.columns[usize::from(byte)] as usize))
                .copied()
        };
        let mut passed = self.glide(row, bytes.iter().take(4));
        if passed < 4 {
            return passed;
        }
        for block in as_chunks::<_, 4>(&bytes[passed..]) {
            match block.iter().try_fold(*row, |row, &byte| step(row, byte)) {
                Some(next) if next != UNKNOWN => (*row, passed) = (next, passed + 4),
                _ => break,
            }
        }
        passed + self.glide(row, bytes[passed..].iter())
    }

    /// Computes the transition from `row` on `class`. It may empty the cache, which voids all rows
    /// but the one returned.
    #[cold]
    fn fill(&mut self, nfa: &Nfa, row: u32, class: usize) -> Cell {
        let id = row / self.stride as u32;
        let key = if id == 1 { &self.loose_key } else { self.keys.get(id) };
        self.stepper.step(nfa, key, class, &mut self.next_key);
        if !self.stepper.accepted().is_empty() {
            self.accepting.row = row;
        }

        let memory = self.cells.len() * size_of::<(Cell, u32)>()
            + self.keys.memory()
            + self.pattern_sets.memory();
        let is_full = memory as u64 > u64::from(CACHE_BYTES);
        if is_full || self.accepting.row == self.stride as u32 {
            self.accepting.save(&self.keys, &self.loose_key, self.stride);
        }
        if is_full {
            self.marked_key();
            if self.served < BYTES_PER_STATE * self.keys.count() {
                self.simulated = SIMULATION_FACTOR * self.keys.count();
            }
            self.empty();
        }
        let output = match self.stepper.mode {
            Mode::Set => self.pattern_sets.intern(self.stepper.accepted()),
            _ => self.stepper.accepted().first().map_or(0, |pattern| pattern + 1),
        };
        if self.simulated > 0 && !self.next_key.is_empty() {
            (self.simulated, self.served) = (self.simulated - 1, 0);
            core::mem::swap(&mut self.loose_key, &mut self.next_key);
            return Cell { next: self.stride as u32, output };
        }
        let key = core::mem::take(&mut self.next_key);
        let cell = Cell { next: self.row_of(&key), output };
        self.next_key = key;
        if id != 1 && !is_full {
            self.cells[row as usize + class] = cell;
            if cell.output == 0 && cell.next != DEAD {
                self.plain[row as usize + class] = cell.next;
            }
        }
        cell
    }
}
