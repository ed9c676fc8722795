//! Where the attempts begin that are still open at the end of a chunk.
//!
//! Such an attempt either has yet to get past its window, and then the reach bounds its start, or it
//! has had its hit, and the run from that hit comes to the end of the chunk.

use super::{FREE_STEPS, Rules, allowance};
use crate::automata::counted::{Attempt, Wanted};
use crate::base::store::Link;
use crate::base::utf8;
use crate::prefilter::windows::WINDOW;
use crate::roles::machine::{Backward, Run};

/// The tail of a set that is taken apart.
#[derive(Debug)]
pub struct RuleTail {
    /// The set.
    pub rules: Link<Rules>,
}

impl Backward for RuleTail {
    fn run_back(&self, haystack: &[u8], floor: usize, end: usize, _: bool) -> Run {
        // Rules read whole characters, so one that is cut short is as open as the end itself.
        let end = utf8::complete_len(&haystack[..end]).max(floor);
        let (set, haystack) = (&*self.rules, &haystack[..end]);
        let (reach, last_whole) =
            (set.reach(&(0..set.forward.rules())), end.saturating_sub(WINDOW));
        let mut tail =
            reach.earliest_start(&set.forward.classes, haystack, floor, last_whole.max(floor));
        let (mut waste, allowance) = (0, allowance(&haystack[floor..], set.cuts.cells().len()));
        set.for_each_hit(haystack, floor, floor..last_whole, |hit, scan_end| {
            let (rule, address, mut steps) = (hit.rule(), hit.cut.forward as usize, 0);
            let wanted = set.wanted_end();
            let attempt = Attempt { haystack, rule, address, at: hit.at, bound: end, wanted };
            if hit.earliest_start() < tail && set.forward.comes_to_bound(&attempt, &mut steps) {
                let (address, wanted) = (hit.cut.backward as usize, Wanted::Furthest);
                let attempt = Attempt { address, bound: floor, wanted, ..attempt };
                tail =
                    tail.min(set.backward.attempt(&attempt, &mut [], &mut steps).unwrap_or(tail));
            }
            waste = steps.saturating_sub(FREE_STEPS).saturating_add(waste);
            if waste > allowance {
                tail = floor;
            }
            if tail == floor { 0 } else { scan_end }
        });
        while tail > floor && haystack.get(tail).is_some_and(|&byte| utf8::is_continuation(byte)) {
            tail -= 1;
        }
        // Nothing is known of attempts that began before `floor`.
        Run { end: tail, pattern: 0, stop: floor }
    }
}
