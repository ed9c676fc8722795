//! Takes a set apart: one scan for what the rules require, and then only the rule that was hit.
//!
//! Each rule has *cuts*: places in it such that every match passes one. The scan finds the
//! [windows](Windows) of bytes that can follow a cut. From such a hit the rest of the rule is run
//! forwards, and its *lead*, the part before the cut, backwards. A rule with no literal is no
//! special case: its window is a row of classes, and is merely hit more often.
//!
//! # Linear time
//!
//! One attempt is linear, but attempts can overlap. Each gets `FREE_STEPS`, which is linear
//! because a place has a bounded number of hits. The steps beyond those are waste, and a search may
//! waste a fixed number for each byte of the haystack. Past that, a simulation settles the rule at
//! fault, or all rules if they compete, and that rule is never tried again.

mod earliest_end;
mod every_match;
pub mod groups;
mod leftmost;
mod membership;
pub mod own_plans;
pub mod reach;
pub mod tail;

use crate::automata::counted::simulation::Query;
use crate::automata::counted::{Attempt, CountedNfa, Wanted};
use crate::base::store::{Link, Packed};
use crate::base::utf8;
use crate::prefilter::windows::Windows;
use core::ops::Range;
use reach::{REACH, Reach};

/// The steps that following a hit may take without counting as waste.
const FREE_STEPS: usize = 64;

/// The steps that may be wasted for each byte before one rule is simulated, which costs as much.
const WASTE_PER_BYTE: usize = 32;

/// The bytes credited in advance, so that a short haystack is never simulated.
const HEAD_START: usize = 256;

/// The bytes of a packed [`Cut`].
pub const CUT: usize = 16;

/// The bits of a window's tag that say how far after its cut it stands. The rest name the cut.
pub const OFFSET_BITS: u32 = 4;

/// A place in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The rule.
    pub rule: u32,
    /// The forward instruction after the place.
    pub forward: u32,
    /// The backward instruction before it.
    pub backward: u32,
    /// The most bytes in the lead, or `u16::MAX` for more.
    pub max_lead: u16,
    /// Whether the lead matches anywhere, if only as the empty string.
    pub lead_is_optional: bool,
}

impl Cut {
    /// The cut as a number.
    pub const fn pack(self) -> u128 {
        let lead = self.max_lead as u128 | (self.lead_is_optional as u128) << 16;
        lead << 96
            | (self.backward as u128) << 64
            | (self.forward as u128) << 32
            | self.rule as u128
    }

    #[inline(always)]
    fn unpack(cell: [u8; CUT]) -> Cut {
        let bits = u128::from_le_bytes(cell);
        Cut {
            rule: bits as u32,
            forward: (bits >> 32) as u32,
            backward: (bits >> 64) as u32,
            max_lead: (bits >> 96) as u16,
            lead_is_optional: (bits >> 112) as u8 != 0,
        }
    }
}

/// A set, taken apart.
#[derive(Clone, Debug)]
pub struct Rules {
    /// The rules.
    pub forward: Link<CountedNfa>,
    /// Those that have a lead, reversed.
    pub backward: Link<CountedNfa>,
    /// The scan.
    pub windows: Windows,
    /// The [packed](Cut::pack) cuts.
    pub cuts: Packed<CUT>,
    /// How many of those, the first, have no windows and are tried at the start of the haystack.
    pub anchored_cuts: usize,
    /// The [packed](Reach::pack) reach of each rule, and then that of all together.
    pub reaches: Packed<REACH>,
    /// Whether the longest match wins.
    pub longest: bool,
    /// Whether haystacks are text, where no match may split a character.
    pub text: bool,
}

/// A cut that may lie at a position.
#[derive(Clone, Copy)]
struct Hit {
    cut: Cut,
    /// The index of the cut.
    index: u32,
    at: usize,
    /// Where the scan has come to.
    place: usize,
}

impl Hit {
    #[inline(always)]
    fn rule(&self) -> usize {
        self.cut.rule as usize
    }

    /// No match through this hit starts before this position.
    #[inline(always)]
    fn earliest_start(&self) -> usize {
        match self.cut.max_lead {
            u16::MAX => 0,
            lead => self.at.saturating_sub(usize::from(lead)),
        }
    }
}

/// The steps that may be wasted on `haystack` before `rules` rules are simulated together.
#[inline]
fn allowance(haystack: &[u8], rules: usize) -> usize {
    (haystack.len() + HEAD_START).saturating_mul(WASTE_PER_BYTE + rules)
}

impl Rules {
    /// Calls `visit` on each hit at or after `floor` that the scan finds in `places`. It returns
    /// the new end of those.
    #[inline(always)]
    fn for_each_hit(
        &self,
        haystack: &[u8],
        floor: usize,
        places: Range<usize>,
        mut visit: impl FnMut(Hit, usize) -> usize,
    ) {
        let mut end = places.end;
        let mut on_window = |tag: u32, place: usize| {
            let at = place.wrapping_sub(tag as usize % (1 << OFFSET_BITS));
            let splits = self.text && haystack.get(at).is_some_and(|&b| utf8::is_continuation(b));
            if (floor..=place).contains(&at) && !splits && place < end {
                end = visit(Hit { place, ..self.hit(tag >> OFFSET_BITS, at) }, end);
            }
            end
        };
        let on_window: &mut dyn FnMut(u32, usize) -> usize = &mut on_window;
        let mut scan_end = places.end;
        if places.start == 0 {
            (0..self.anchored_cuts as u32)
                .for_each(|cut| scan_end = on_window(cut << OFFSET_BITS, 0));
        }
        self.windows.scan(haystack, places.start, scan_end, on_window);
    }

    #[inline(always)]
    fn hit(&self, index: u32, at: usize) -> Hit {
        Hit { cut: Cut::unpack(self.cuts.cells()[index as usize]), index, at, place: at }
    }

    /// Whether a match that starts at or after `floor` passes through `hit`.
    #[inline]
    fn confirms(&self, haystack: &[u8], floor: usize, hit: Hit, waste: &mut usize) -> bool {
        let (mut steps, rule, at, wanted) = (0, hit.rule(), hit.at, Wanted::Any);
        let mut passes = |nfa: &CountedNfa, address: u32, bound| {
            let attempt = Attempt { haystack, rule, address: address as usize, at, bound, wanted };
            nfa.attempt(&attempt, &mut [], &mut steps).is_some()
        };
        let confirmed = (hit.cut.lead_is_optional
            || passes(&self.backward, hit.cut.backward, floor))
            && passes(&self.forward, hit.cut.forward, haystack.len());
        *waste = waste.saturating_add(steps.saturating_sub(FREE_STEPS));
        confirmed
    }

    /// The earliest start, at or after `floor`, of a match that passes through `hit`.
    fn start(&self, haystack: &[u8], floor: usize, hit: Hit, waste: &mut usize) -> Option<usize> {
        if !self.confirms(haystack, floor, hit, waste) {
            return None;
        }
        if hit.cut.max_lead == 0 {
            return Some(hit.at);
        }
        let (rule, address, wanted) = (hit.rule(), hit.cut.backward as usize, Wanted::Furthest);
        let attempt = Attempt { haystack, rule, address, at: hit.at, bound: floor, wanted };
        self.backward.attempt(&attempt, &mut [], waste)
    }

    /// The end of the match of `rule` that starts at `at`.
    fn end(&self, haystack: &[u8], rule: usize, at: usize, waste: &mut usize) -> Option<usize> {
        let (address, bound, wanted) =
            (self.forward.entry(rule), haystack.len(), self.wanted_end());
        self.forward.attempt(
            &Attempt { haystack, rule, address, at, bound, wanted },
            &mut [],
            waste,
        )
    }

    fn wanted_end(&self) -> Wanted {
        if self.longest { Wanted::Furthest } else { Wanted::Preferred }
    }

    /// A simulation of `rules`.
    fn query<'h>(&self, haystack: &'h [u8], rules: Range<usize>, wanted: Wanted) -> Query<'h> {
        Query { haystack, rules, wanted, text: self.text }
    }

    /// The reach of one rule, or else that of all.
    fn reach(&self, rules: &Range<usize>) -> Reach {
        let index = if rules.len() == 1 { rules.start } else { self.forward.rules() };
        Reach::unpack(self.reaches.cells()[index])
    }
}
