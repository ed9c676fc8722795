//! Which rules match: any, all, or the first. Rules do not compete here, so each is settled alone.

use super::reach::Reach;
use super::{Hit, Rules, allowance};
use crate::automata::counted::{Wanted, simulation};
use crate::base::bits::Bits;
use crate::roles::{SetMatcher, Test};
use alloc::vec::Vec;

/// Follows hits, and simulates a rule whose hits cost too much.
struct Judge<'a> {
    rules: &'a Rules,
    haystack: &'a [u8],
    floor: usize,
    waste: usize,
    /// For each rule, whether it has been simulated. Empty until one has.
    simulated: Vec<bool>,
}

impl<'a> Judge<'a> {
    #[inline(always)]
    fn new(rules: &'a Rules, haystack: &'a [u8], floor: usize) -> Self {
        Judge { rules, haystack, floor, waste: 0, simulated: Vec::new() }
    }

    /// The start of a match of the rule that was hit, if this is when one comes to light. Unless
    /// `is_exact`, any position will do for that.
    #[inline]
    fn follow(&mut self, hit: Hit, is_exact: bool) -> Option<usize> {
        let Judge { rules, haystack, floor, .. } = *self;
        if self.simulated.get(hit.rule()) == Some(&true) {
            return None;
        }
        let start = match is_exact {
            true => rules.start(haystack, floor, hit, &mut self.waste),
            false => rules.confirms(haystack, floor, hit, &mut self.waste).then_some(hit.at),
        };
        if self.waste <= allowance(&haystack[floor..], 1) || (start.is_some() && !is_exact) {
            return start;
        }
        self.simulate(hit.rule(), if is_exact { Wanted::Preferred } else { Wanted::Any })
    }

    #[cold]
    fn simulate(&mut self, rule: usize, wanted: Wanted) -> Option<usize> {
        self.simulated.resize(self.rules.forward.rules(), false);
        (self.simulated[rule], self.waste) = (true, 0);
        let query = self.rules.query(self.haystack, rule..rule + 1, wanted);
        let found = simulation::search(&self.rules.forward, &query, self.floor, &mut Vec::new());
        found.map(|span| span.start)
    }
}

impl Test for Rules {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.find_earliest_end(haystack, at)
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        let (mut judge, mut found) = (Judge::new(self, haystack, at), false);
        self.for_each_hit(haystack, at, at..haystack.len() + 1, |hit, end| {
            found = judge.follow(hit, false).is_some();
            if found { 0 } else { end }
        });
        found
    }
}

impl SetMatcher for Rules {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        let (mut judge, mut missing) = (Judge::new(self, haystack, at), self.forward.rules());
        self.for_each_hit(haystack, at, at..haystack.len() + 1, |hit, end| {
            if !matched.contains(hit.rule()) && judge.follow(hit, false).is_some() {
                missing -= usize::from(matched.insert(hit.rule()));
            }
            if missing == 0 { 0 } else { end }
        });
    }
}

/// The search for the first rule that matches.
struct FirstRule<'a> {
    judge: Judge<'a>,
    /// The best rule so far, and the start of its match.
    best: (usize, usize),
    /// Hits that have yet to be followed, each as its rule, its position and its cut.
    waiting: [u64; 32],
    count: usize,
}

impl FirstRule<'_> {
    #[inline(always)]
    fn follow(&mut self, hit: Hit) {
        if (hit.rule(), hit.earliest_start()) < self.best {
            let found = self.judge.follow(hit, true);
            self.best = found.map_or(self.best, |start| self.best.min((hit.rule(), start)));
        }
    }

    /// Follows the waiting hits in the order of their rules. General rules stand last in a list and
    /// are hit most, and so they are seldom run.
    #[inline(never)]
    fn catch_up(&mut self) {
        while let Some(&first) = self.waiting[..self.count].iter().min() {
            if (first >> 48) as usize > self.best.0 {
                break;
            }
            self.count -= 1;
            let last = self.waiting[self.count];
            let index = self.waiting.iter().position(|&key| key == first).unwrap_or(self.count);
            self.waiting[index] = last;
            self.follow(self.judge.rules.hit(first as u32, usize::from((first >> 32) as u16)));
        }
        self.count = 0;
    }
}

impl Rules {
    /// The first rule that matches, and where its leftmost match starts.
    pub(super) fn first_rule(&self, haystack: &[u8]) -> Option<(usize, usize)> {
        let (judge, best) = (Judge::new(self, haystack, 0), (usize::MAX, 0));
        let mut search = FirstRule { judge, best, waiting: [0; 32], count: 0 };
        self.for_each_hit(haystack, 0, 0..haystack.len() + 1, |hit, end| {
            if hit.rule() > search.best.0 {
                return end;
            }
            match u16::try_from(hit.at) {
                Ok(at) if hit.rule() > 0 => {
                    let key = u64::from(hit.cut.rule) << 48 | u64::from(at) << 32;
                    search.waiting[search.count] = key | u64::from(hit.index);
                    search.count += 1;
                    if search.count == search.waiting.len() {
                        search.catch_up();
                    }
                }
                _ => search.follow(hit),
            }
            // Once the very first rule has matched, only an earlier match of it is better.
            match (search.best.0 == 0).then(|| self.reach(&(0..1))) {
                Some(Reach { near, far: None }) => {
                    end.min(search.best.1.saturating_add(near as usize + 1))
                }
                _ => end,
            }
        });
        search.catch_up();
        (search.best != best).then_some(search.best)
    }
}
