//! A set in which some rules cannot be taken apart, because they look around. Each of those has an
//! ordinary plan of its own, which runs only on a haystack where a loosened copy of the rule matches.

use super::Rules;
use super::groups::RuleGroups;
use crate::base::bits::Bits;
use crate::base::store::{Link, Store};
use crate::roles::cursor::Cursor;
use crate::roles::sets::{EveryMatch, SetGroups, SpanIter};
use crate::roles::{Groups, Search, SetMatcher, Span, Test};
use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec;
use core::cmp::Reverse;

/// Copies of those rules without their look-around, which match wherever the rules do.
pub struct Loosened {
    /// The copies, at the indices of their rules. No other rule matches here.
    pub rules: Link<Rules>,
    /// The rules that are always tried, because their copies would be hit too often.
    pub weak: Store<u32>,
}

impl Loosened {
    /// The rules that may have a match from `at` on.
    fn candidates(&self, haystack: &[u8], at: usize) -> Bits {
        let mut candidates = Bits::new(self.rules.forward.rules());
        self.rules.add_matching(haystack, at, &mut candidates);
        self.weak.iter().for_each(|&rule| _ = candidates.insert(rule as usize));
        candidates
    }
}

/// The test of one rule.
pub struct OwnTest {
    /// Its index in the set.
    pub rule: usize,
    /// Tells whether it matches.
    pub test: Link<dyn Test>,
}

/// All the rules of such a set, for the questions that need no position.
pub struct WithOwnTests {
    /// The other rules. Those with a test never match here.
    pub others: Link<Rules>,
    /// Rules most tests out.
    pub loosened: Link<Loosened>,
    /// The tests, in the order of their rules.
    pub tests: Store<OwnTest>,
}

impl WithOwnTests {
    fn worth_running(&self, haystack: &[u8], at: usize) -> impl Iterator<Item = &OwnTest> {
        let candidates = self.loosened.candidates(haystack, at);
        self.tests.iter().filter(move |own| candidates.contains(own.rule))
    }
}

impl Test for WithOwnTests {
    fn earliest_end(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let ends = self.tests.iter().filter_map(|own| own.test.earliest_end(haystack, at));
        ends.chain(self.others.earliest_end(haystack, at)).min()
    }

    fn is_match(&self, haystack: &[u8], at: usize) -> bool {
        self.others.is_match(haystack, at)
            || self.worth_running(haystack, at).any(|own| own.test.is_match(haystack, at))
    }
}

impl SetMatcher for WithOwnTests {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        self.others.add_matching(haystack, at, matched);
        for own in self.worth_running(haystack, at).filter(|own| own.test.is_match(haystack, at)) {
            matched.insert(own.rule);
        }
    }
}

/// The plan of one rule.
pub struct OwnPlan {
    /// Its index in the set.
    pub rule: usize,
    /// Finds its matches.
    pub search: Link<dyn Search>,
    /// Finds their groups.
    pub groups: Link<dyn Groups>,
}

/// All the rules of such a set, for their matches and groups.
pub struct WithOwnPlans {
    /// The other rules. Those with a plan never match here.
    pub others: RuleGroups,
    /// Rules most plans out.
    pub loosened: Link<Loosened>,
    /// The plans, in the order of their rules.
    pub plans: Store<OwnPlan>,
}

impl SetGroups for WithOwnPlans {
    fn first_rule(&self, haystack: &[u8]) -> Option<Span> {
        let other = self.others.first_rule(haystack);
        let find =
            |plan: &OwnPlan| Some(Span { pattern: plan.rule, ..plan.search.find(haystack, 0)? });
        let is_earlier = |plan: &&OwnPlan| other.is_none_or(|other| plan.rule < other.pattern);
        let candidates = self.loosened.candidates(haystack, 0);
        let earlier = self.plans.iter().take_while(is_earlier);
        earlier.filter(|plan| candidates.contains(plan.rule)).find_map(find).or(other)
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        match self.plans.binary_search_by_key(&span.pattern, |plan| plan.rule) {
            Ok(index) => {
                self.plans[index].groups.resolve(haystack, Span { pattern: 0, ..span }, slots)
            }
            Err(_) => self.others.resolve(haystack, span, slots),
        }
    }
}

impl EveryMatch for WithOwnPlans {
    fn iterate(&self) -> SpanIter<'_> {
        let (rules, plans) = (&*self.others.rules, self.plans.len());
        let (mut others, mut cursors) = (rules.iterate(), vec![Cursor::new(0, rules.text); plans]);
        // Each plan is a source of matches, and the other rules are the last. Each source has its
        // next match in the queue, unless it is among those that are `due` to find one.
        let (mut queue, mut due) = (BinaryHeap::new(), 0..plans + 1);
        let mut candidates = None;
        Box::new(move |haystack| {
            let candidates =
                candidates.get_or_insert_with(|| self.loosened.candidates(haystack, 0));
            for source in due.by_ref() {
                let next = match (self.plans.get(source), cursors.get_mut(source)) {
                    (Some(plan), Some(cursor)) => {
                        let mut found = [Span::default()];
                        let is_found = candidates.contains(plan.rule)
                            && cursor.at <= haystack.len()
                            && plan.search.find_many(haystack, cursor, &mut found) > 0;
                        is_found.then_some(Span { pattern: plan.rule, ..found[0] })
                    }
                    _ => others(haystack),
                };
                queue
                    .extend(next.map(|span| Reverse([span.start, span.pattern, span.end, source])));
            }
            let Reverse([start, pattern, end, source]) = queue.pop()?;
            due = source..source + 1;
            Some(Span { start, end, pattern })
        })
    }
}
