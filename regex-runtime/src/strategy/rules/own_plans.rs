//! A set in which some rules cannot be taken apart, because they look around. Each of those has an
//! ordinary plan of its own.

use super::groups::RuleGroups;
use crate::base::store::{Link, Store};
use crate::roles::cursor::Cursor;
use crate::roles::sets::{EveryMatch, SetGroups, SpanIter};
use crate::roles::{Groups, Search, Span};
use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec;
use core::cmp::Reverse;

/// The plan of one rule.
pub struct OwnPlan {
    /// Its index in the set.
    pub rule: usize,
    /// Finds its matches.
    pub search: Link<dyn Search>,
    /// Finds their groups.
    pub groups: Link<dyn Groups>,
}

/// All the rules of such a set.
pub struct WithOwnPlans {
    /// The other rules. Those with a plan never match here.
    pub others: RuleGroups,
    /// The plans, in the order of their rules.
    pub plans: Store<OwnPlan>,
}

impl SetGroups for WithOwnPlans {
    fn first_rule(&self, haystack: &[u8]) -> Option<Span> {
        let other = self.others.first_rule(haystack);
        let find =
            |plan: &OwnPlan| Some(Span { pattern: plan.rule, ..plan.search.find(haystack, 0)? });
        let is_earlier = |plan: &&OwnPlan| other.is_none_or(|other| plan.rule < other.pattern);
        self.plans.iter().take_while(is_earlier).find_map(find).or(other)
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
        Box::new(move |haystack| {
            for source in due.by_ref() {
                let next = match (self.plans.get(source), cursors.get_mut(source)) {
                    (Some(plan), Some(cursor)) => {
                        let mut found = [Span::default()];
                        let is_found = cursor.at <= haystack.len()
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
