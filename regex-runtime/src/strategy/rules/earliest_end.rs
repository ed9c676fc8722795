//! The earliest end of any match.

use super::{FREE_STEPS, Rules, allowance};
use crate::automata::counted::{Attempt, Wanted, simulation};
use crate::prefilter::windows::WINDOW;
use alloc::vec::Vec;

/// The bytes that are looked at first.
const FIRST_STRETCH: usize = 256;

impl Rules {
    /// It looks at a stretch that grows fourfold, so as to read little further than the answer.
    pub(super) fn find_earliest_end(&self, haystack: &[u8], floor: usize) -> Option<usize> {
        let mut stretch = FIRST_STRETCH;
        loop {
            let bound = floor.saturating_add(stretch).min(haystack.len());
            let (mut best, mut waste) = (None, 0);
            let allowance = allowance(&haystack[floor..bound], self.cuts.cells().len());
            // A window lies in its match, or directly after it.
            self.for_each_hit(haystack, floor, floor..bound + 1, |hit, end| {
                let (rule, at, wanted, mut steps) = (hit.rule(), hit.at, Wanted::Any, 0);
                let address = hit.cut.backward as usize;
                let lead = Attempt { haystack, rule, address, at, bound: floor, wanted };
                let mut goes_on = self.backward.attempt(&lead, &mut [], &mut steps).is_some();
                while goes_on && steps <= allowance && best.is_none_or(|best| best > at) {
                    let (address, bound) =
                        (hit.cut.forward as usize, best.map_or(bound, |best| best - 1));
                    let found = self.forward.attempt(
                        &Attempt { address, bound, ..lead },
                        &mut [],
                        &mut steps,
                    );
                    (best, goes_on) = (found.or(best), found.is_some());
                }
                waste = steps.saturating_sub(FREE_STEPS).saturating_add(waste);
                if steps > allowance || waste > allowance {
                    waste = usize::MAX;
                    return 0;
                }
                best.map_or(end, |best| end.min(best + WINDOW))
            });
            if waste > allowance {
                let query = self.query(haystack, 0..self.forward.rules(), Wanted::Any);
                return Some(
                    simulation::search(&self.forward, &query, floor, &mut Vec::new())?.end,
                );
            }
            if best.is_some() || bound == haystack.len() {
                return best;
            }
            stretch = stretch.saturating_mul(4);
        }
    }
}
