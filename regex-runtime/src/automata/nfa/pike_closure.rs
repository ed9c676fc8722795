//! The ε-closure of one step of Pike's simulation, with the slots along each path.

use super::{Nfa, State};
use crate::alphabet::look::Kind;

/// Marks a stack entry that restores a slot; the old value lies under it.
const RESTORE: usize = 1 << (usize::BITS - 1);

/// The unit that a step reads.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) at: usize,
    pub(super) class: usize,
    pub(super) before: Kind,
    pub(super) after: Kind,
}

/// Follows ε-edges from each thread, and moves what can read the unit to the next list.
pub(super) struct Closure<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) marks: &'a mut [usize],
    pub(super) mark: usize,
    pub(super) stack: &'a mut [usize],
    /// The slots along the path being followed.
    pub(super) work: &'a mut [usize],
    pub(super) first_slot: usize,
    pub(super) next: &'a mut [usize],
    pub(super) added: usize,
}

impl Closure<'_> {
    #[inline(always)]
    pub(super) fn add(&mut self, state: usize) {
        let stride = 1 + self.work.len();
        let thread = &mut self.next[self.added * stride..][..stride];
        thread[0] = state;
        copy_slots(&mut thread[1..], self.work);
        self.added += 1;
    }

    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        thread: &[usize],
        unit: Unit,
        mut accept: impl FnMut(usize, &[usize]),
    ) {
        let cells = self.nfa.states.cells();
        copy_slots(self.work, &thread[1..]);
        let (mut id, mut depth) = (thread[0], 0);
        loop {
            while self.marks[id] != self.mark {
                self.marks[id] = self.mark;
                match State::unpack(cells[id]) {
                    State::Read(label, next) if self.nfa.reads(label, unit.class) => {
                        self.add(next as usize);
                    }
                    State::Split(preferred, other) => {
                        self.stack[depth] = other as usize;
                        (id, depth) = (preferred as usize, depth + 1);
                    }
                    State::Assert(look, next)
                        if self.nfa.looks[look as usize].holds(unit.before, unit.after) =>
                    {
                        id = next as usize;
                    }
                    State::Save(slot, next) => {
                        let place = (slot as usize + 1).saturating_sub(self.first_slot);
                        if let Some(value) = self.work.get_mut(place).filter(|_| place > 0) {
                            self.stack[depth] = core::mem::replace(value, unit.at);
                            self.stack[depth + 1] = place | RESTORE;
                            depth += 2;
                        }
                        id = next as usize;
                    }
                    State::Accept(pattern) => {
                        accept(pattern as usize, self.work);
                        if !self.nfa.longest {
                            return;
                        }
                    }
                    State::Read(..) | State::Assert(..) | State::Fail => {}
                }
            }
            while depth > 0 && self.stack[depth - 1] & RESTORE != 0 {
                self.work[self.stack[depth - 1] & !RESTORE] = self.stack[depth - 2];
                depth -= 2;
            }
            if depth == 0 {
                return;
            }
            depth -= 1;
            id = self.stack[depth];
        }
    }
}

/// Avoids a call to `memcpy` in the common case of one slot.
#[inline(always)]
fn copy_slots(target: &mut [usize], source: &[usize]) {
    match (target, source) {
        ([target], [source]) => *target = *source,
        (target, source) => target.copy_from_slice(source),
    }
}
