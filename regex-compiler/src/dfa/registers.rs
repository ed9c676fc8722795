//! Names the registers of a tagged DFA.
//!
//! In each state, the first distinct value that the threads hold for a slot lives in that slot's
//! first register, the second in its second, and so on. Names thus depend only on which threads
//! share a value, so equal states get equal keys with no search for a renaming, and a pattern that
//! never has two candidates for a slot never copies.

use crate::collections::sort_by;
use regex_aot_runtime::automata::dfa::tagged::{NOWHERE, POSITION};

/// A move of an offset: the target, then the source register.
pub(super) type Move = [u32; 2];

/// Holds a value while a cycle of moves is broken.
const SPARE: u32 = 2;

pub(super) struct Registers {
    /// The registers of each slot.
    of_slot: Vec<Vec<u32>>,
    /// For each slot, the sources assigned so far in this transition.
    sources: Vec<Vec<u32>>,
    touched: Vec<usize>,
    moves: Vec<Move>,
    pub(super) count: usize,
}

impl Registers {
    pub(super) const POSITION: u32 = POSITION as u32;
    pub(super) const NOWHERE: u32 = NOWHERE as u32;

    pub(super) fn new(slots: usize) -> Registers {
        let lists = vec![Vec::new(); slots];
        Registers {
            of_slot: lists.clone(),
            sources: lists,
            touched: Vec::new(),
            moves: Vec::new(),
            count: SPARE as usize + 1,
        }
    }

    /// The register that, after this transition, holds the value of `slot` that is now in `source`.
    pub(super) fn assign(&mut self, slot: u32, source: u32) -> u32 {
        let (sources, registers) =
            (&mut self.sources[slot as usize], &mut self.of_slot[slot as usize]);
        if let Some(rank) = sources.iter().position(|&known| known == source) {
            return registers[rank];
        }
        if sources.is_empty() {
            self.touched.push(slot as usize);
        }
        if sources.len() == registers.len() {
            registers.push(self.count as u32);
            self.count += 1;
        }
        let target = registers[sources.len()];
        sources.push(source);
        if target != source {
            self.moves.push([target, source]);
        }
        target
    }

    /// Ends the transition, and gives its moves in an order that overwrites nothing too early.
    pub(super) fn take_moves(&mut self) -> Vec<Move> {
        while let Some(slot) = self.touched.pop() {
            self.sources[slot].clear();
        }
        let (pending, mut ordered) = (&mut self.moves, Vec::new());
        sort_by(pending, Ord::cmp);
        while !pending.is_empty() {
            match pending
                .iter()
                .position(|&[target, _]| pending.iter().all(|&[_, source]| source != target))
            {
                Some(index) => ordered.push(pending.remove(index)),
                None => {
                    let saved = pending[0][0];
                    ordered.push([SPARE, saved]);
                    pending
                        .iter_mut()
                        .filter(|step| step[1] == saved)
                        .for_each(|step| step[1] = SPARE);
                }
            }
        }
        ordered
    }
}
