//! Backtracking over look-around, atomic groups and backreferences.
//!
//! Wherever paths join, the [`Memo`] keeps what came of being there at a position. Outside regions
//! that is failure, or the search would be over. Inside a look-around or an atomic group it may be
//! success, with the end and the groups: without that, `a(?=.*z)` would read to the `z` for every
//! `a`. So no instruction runs more than a few times at one position, and the time is linear.
//!
//! With backreferences an outcome depends on what groups hold. Failures then go to a cache of bounded
//! size, keyed by those groups too, and there is no bound.

use super::script::{Code, Script};
use crate::base::bits::Bits;
use crate::base::compat::or_on_16_bits;
use crate::base::steps;
use crate::roles::ABSENT;
use crate::roles::machine::Run;
use crate::roles::memo::{Memo, Record};
use alloc::vec;
use alloc::vec::Vec;

/// The value of a cell that has been explored in vain. A larger one is the index of a record plus 2.
const FAILED: u32 = 1;

/// The bytes of the cache of failures, once one attempt has passed so many joins. Clearing them then
/// costs little beside those.
const CACHE_SIZES: [(u32, usize); 2] =
    [(2_000, or_on_16_bits(512 << 10, 1 << 10)), (200_000, or_on_16_bits(32 << 20, 1 << 10))];

#[derive(Clone, Copy)]
enum Frame {
    /// An alternative.
    Try {
        next: u32,
        at: usize,
        is_fresh: bool,
    },
    Restore {
        slot: u32,
        value: usize,
    },
    /// A cell whose outcome is not known yet. That of a cell that is not fresh depends on the path.
    Open {
        cell: u32,
        at: usize,
        is_fresh: bool,
    },
    /// The entry into a region.
    Region {
        otherwise: u32,
        at: usize,
        is_fresh: bool,
    },
}

/// The place that a path has reached.
struct Place {
    next: u32,
    at: usize,
    /// Whether it has passed no [`Code::Revisit`] of its region at this position.
    is_fresh: bool,
}

/// Makes attempts on one haystack.
pub(crate) struct Explorer<'a> {
    script: &'a Script,
    haystack: &'a [u8],
    pub(crate) memo: Memo,
    stack: Vec<Frame>,
    /// The serial number of each region that is being explored.
    regions: Vec<u32>,
    slots: Vec<usize>,
    joins: u32,
    /// The position from which nothing is known: past the end, unless more input may follow.
    pub(crate) horizon: usize,
    /// Whether an attempt was dropped because it reached the horizon.
    pub(crate) is_undecided: bool,
}

impl<'a> Explorer<'a> {
    /// An explorer that reports `slots` slots, and knows what `memo` does.
    pub(crate) fn new(script: &'a Script, haystack: &'a [u8], slots: usize, memo: Memo) -> Self {
        let last = script.referenced.cells().last();
        let needed = last.map_or(0, |&group| 2 * u32::from_le_bytes(group) as usize + 2);
        Explorer {
            script,
            haystack,
            memo,
            stack: Vec::new(),
            regions: Vec::new(),
            slots: vec![ABSENT; needed.max(if slots > 2 { slots } else { 0 })],
            joins: 0,
            horizon: ABSENT,
            is_undecided: false,
        }
    }

    #[inline(always)]
    pub(crate) fn has_references(&self) -> bool {
        !self.script.referenced.cells().is_empty()
    }

    /// Tries for a match at `start`, and writes its `slots`. With `all`, it adds every pattern that
    /// matches there to that instead.
    pub(crate) fn attempt(
        &mut self,
        start: usize,
        slots: &mut [usize],
        mut all: Option<&mut Bits>,
    ) -> Run {
        let (script, haystack) = (self.script, self.haystack);
        let (instructions, alphabet) = (script.instructions.cells(), &*script.alphabet);
        let (mut place, mut best) =
            (Place { next: script.start, at: start, is_fresh: true }, Run::failed(start));
        self.memo.move_to(start);
        self.joins = 0;
        loop {
            steps::count(1);
            let (id, at) = (place.next, place.at);
            let (code, argument, next) = Code::unpack(instructions[id as usize]);
            place.next = next;
            let goes_on = match code {
                Code::Read | Code::Assert if at >= self.horizon => return self.undecided(),
                Code::Read => {
                    let (class, len) = alphabet.next(haystack, at);
                    (place.at, place.is_fresh) = (at + len, true);
                    script.reads(argument, class)
                }
                Code::Run => {
                    loop {
                        let (class, len) = alphabet.next(haystack, place.at);
                        if !script.reads(argument, class) {
                            break;
                        }
                        (place.at, place.is_fresh) = (place.at + len, true);
                    }
                    steps::count(place.at - at);
                    true
                }
                Code::ReadBack => {
                    let (class, len) = alphabet.previous(haystack, at);
                    (place.at, place.is_fresh) = (at.wrapping_sub(len), true);
                    script.reads(argument, class)
                }
                Code::Split => {
                    self.stack.push(Frame::Try {
                        next: argument as u32,
                        at,
                        is_fresh: place.is_fresh,
                    });
                    true
                }
                Code::Assert => alphabet.holds(script.looks[argument], haystack, at),
                Code::Save => {
                    self.save(argument as u32, at);
                    true
                }
                Code::Once => {
                    let (cell, bit) = (self.memo.cell(at, argument / 32), 1 << (argument % 32));
                    core::mem::replace(cell, *cell | bit) & bit == 0
                }
                Code::Recall | Code::Revisit if self.has_references() => {
                    self.pass_join(argument as u32, code == Code::Revisit, &mut place)
                }
                Code::Recall => self.recall(argument, &mut place),
                Code::Revisit => {
                    let serial = self.regions.last().copied().unwrap_or(0);
                    core::mem::replace(self.memo.cell(at, argument + 1), serial) != serial
                        && (!core::mem::take(&mut place.is_fresh)
                            || self.recall(argument, &mut place))
                }
                Code::Enter => {
                    let is_fresh = core::mem::replace(&mut place.is_fresh, true);
                    self.stack.push(Frame::Region { otherwise: argument as u32, at, is_fresh });
                    self.memo.serial =
                        self.memo.serial.wrapping_add(u32::from(!self.has_references()));
                    self.regions.push(self.memo.serial);
                    true
                }
                Code::Leave => {
                    let (entered, was_fresh) = self.leave(id, at);
                    place.at = if argument == 1 { entered } else { at };
                    place.is_fresh = was_fresh || place.at != entered;
                    true
                }
                Code::Reference => {
                    let (from, to) =
                        (self.slots[argument / 8 * 2], self.slots[argument / 8 * 2 + 1]);
                    let text = haystack.get(from..to);
                    let end = text
                        .and_then(|text| script.read_again(text, argument as u32, haystack, at));
                    // Another case of a letter is at most three times as long.
                    if end.is_none() && text.is_some_and(|text| at + 3 * text.len() > self.horizon)
                    {
                        return self.undecided();
                    }
                    (place.at, place.is_fresh) = (end.unwrap_or(at), place.is_fresh || from != to);
                    end.is_some()
                }
                Code::Accept => {
                    if let Some(all) = &mut all {
                        all.insert(argument);
                    } else if !best.accepted() || at > best.end {
                        best = Run { end: at, pattern: argument, stop: at };
                        slots.iter_mut().zip(&self.slots).for_each(|(slot, value)| *slot = *value);
                        if !script.longest || (at == haystack.len() && self.horizon == ABSENT) {
                            break;
                        }
                    }
                    false
                }
                Code::Fail => false,
            };
            if !goes_on {
                let Some(alternative) = self.go_back() else { break };
                place = alternative;
            }
        }
        if best.accepted() {
            self.forget_match(best.end);
            if let [first, last, ..] = slots {
                (*first, *last) = (start, best.end);
            }
        }
        best
    }

    #[cold]
    fn undecided(&mut self) -> Run {
        self.is_undecided = true;
        Run::failed(self.horizon)
    }

    /// The path of a match has not failed. The next search can meet it only at its `end`.
    fn forget_match(&mut self, end: usize) {
        (0..self.script.bit_cells).for_each(|index| *self.memo.cell(end, index) = 0);
        self.memo.serial = self.memo.serial.wrapping_add(1);
        self.stack.clear();
        self.slots.fill(ABSENT);
    }

    #[inline(always)]
    fn save(&mut self, slot: u32, at: usize) {
        if let Some(value) = self.slots.get_mut(slot as usize) {
            self.stack.push(Frame::Restore { slot, value: core::mem::replace(value, at) });
        }
    }

    /// Undoes the path as far as its last alternative.
    #[inline(always)]
    fn go_back(&mut self) -> Option<Place> {
        loop {
            match self.stack.pop()? {
                Frame::Try { next, at, is_fresh } => return Some(Place { next, at, is_fresh }),
                Frame::Restore { slot, value } => self.slots[slot as usize] = value,
                Frame::Open { cell, at, is_fresh: true } if !self.memo.cache.is_empty() => {
                    self.consult_cache(cell, at, true);
                }
                Frame::Open { .. } => {}
                Frame::Region { otherwise, at, is_fresh } => {
                    self.regions.pop();
                    return Some(Place { next: otherwise, at, is_fresh });
                }
            }
        }
    }

    /// Takes the outcome of `cell` from the memo, or opens it. False if it is known to fail.
    fn recall(&mut self, cell: usize, place: &mut Place) -> bool {
        let known = self.memo.cell(place.at, cell);
        let mut link = match *known {
            0 => {
                *known = FAILED;
                self.stack.push(Frame::Open { cell: cell as u32, at: place.at, is_fresh: true });
                return true;
            }
            FAILED => return false,
            record => record - 2,
        };
        loop {
            let Record { subject, position, next } = self.memo.records[link as usize];
            let Some(next) = next else {
                (place.next, place.at) = (subject, position);
                return true;
            };
            self.save(subject, position);
            link = next;
        }
    }

    /// Leaves the innermost region by the instruction `id` at `end`. Its alternatives are dropped and
    /// its open cells have succeeded. Gives where it was entered, and whether that was fresh.
    fn leave(&mut self, id: u32, end: usize) -> (usize, bool) {
        let is_region = |frame: &Frame| matches!(frame, Frame::Region { .. });
        let base = self.stack.iter().rposition(is_region).unwrap_or(0);
        let is_open = |frame: &Frame| matches!(frame, Frame::Open { .. });
        let first_open =
            self.stack[base..].iter().position(is_open).filter(|_| !self.has_references());
        if let Some(first_open) = first_open {
            let records = &mut self.memo.records;
            let root = records.len();
            records.push(Record { subject: id, position: end, next: None });
            for &frame in self.stack[base + first_open..].iter().rev() {
                let records = &mut self.memo.records;
                let head = records.len() as u32 - 1;
                match frame {
                    Frame::Open { cell, at, .. } => *self.memo.cell(at, cell as usize) = head + 2,
                    Frame::Restore { slot, .. }
                        if records[root + 1..].iter().all(|r| r.subject != slot) =>
                    {
                        let position = self.slots[slot as usize];
                        records.push(Record { subject: slot, position, next: Some(head) });
                    }
                    _ => {}
                }
            }
        }
        let entry = match self.stack.get(base) {
            Some(&Frame::Region { at, is_fresh, .. }) => (at, is_fresh),
            _ => (end, true),
        };
        let mut kept = base;
        for index in base..self.stack.len() {
            self.stack[kept] = self.stack[index];
            kept += usize::from(matches!(self.stack[index], Frame::Restore { .. }));
        }
        self.stack.truncate(kept);
        self.regions.pop();
        entry
    }

    /// Opens `cell` in a pattern with backreferences. False if it is known to fail.
    #[inline(always)]
    fn pass_join(&mut self, cell: u32, may_cycle: bool, place: &mut Place) -> bool {
        let (at, is_fresh) = (place.at, place.is_fresh || !may_cycle);
        self.joins = self.joins.saturating_add(1);
        if let Some((_, bytes)) = CACHE_SIZES.iter().find(|size| size.0 == self.joins) {
            let words = (bytes / size_of::<usize>()).max(4 * self.slots.len());
            self.memo.cache.resize(words.max(self.memo.cache.len()), ABSENT);
        }
        let is_cached = !self.memo.cache.is_empty();
        if (!is_fresh && self.has_cycled(cell, at))
            || (is_fresh && is_cached && self.consult_cache(cell, at, false))
        {
            return false;
        }
        if may_cycle || is_cached {
            self.stack.push(Frame::Open { cell, at, is_fresh });
            place.is_fresh &= !may_cycle;
        }
        true
    }

    /// Whether the path has been at `cell` since it last moved or changed a group that is referred to.
    fn has_cycled(&self, cell: u32, at: usize) -> bool {
        let is_referenced =
            |slot: u32| self.script.referenced.cells().contains(&(slot / 2).to_le_bytes());
        let verdict = |frame: &Frame| match *frame {
            Frame::Open { cell: other, at: there, .. } if there != at || other == cell => {
                Some(there == at)
            }
            Frame::Restore { slot, value }
                if is_referenced(slot) && value != self.slots[slot as usize] =>
            {
                Some(false)
            }
            Frame::Region { .. } => Some(false),
            _ => None,
        };
        self.stack.iter().rev().find_map(verdict).unwrap_or(false)
    }

    /// Whether `cell` is known to fail at `at` with the groups as they are. If it `has_failed`, it is now.
    fn consult_cache(&mut self, cell: u32, at: usize, has_failed: bool) -> bool {
        let (groups, unneeded) =
            (self.script.referenced.cells(), self.script.unneeded.get(cell as usize));
        let held = groups.iter().enumerate().flat_map(|(index, &group)| {
            let slot = 2 * u32::from_le_bytes(group) as usize;
            let matters = index >= 32 || unneeded >> index & 1 == 0;
            if matters { [self.slots[slot], self.slots[slot + 1]] } else { [0; 2] }
        });
        let key = [cell as usize, at, self.memo.serial as usize].into_iter().chain(held);
        let mix = |hash: u64, word: usize| {
            (hash.rotate_left(26) ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let width = 3 + 2 * groups.len();
        let index =
            ((key.clone().fold(0, mix) >> 32) * (self.memo.cache.len() / width) as u64) >> 32;
        let entry = &mut self.memo.cache[index as usize * width..][..width];
        if has_failed {
            entry.iter_mut().zip(key).for_each(|(stored, word)| *stored = word);
            return true;
        }
        key.eq(entry.iter().copied())
    }
}
