//! The matches of each rule's own iteration, merged in order.
//!
//! The haystack is scanned a stretch at a time. A hit that is confirmed moves its rule's iteration
//! on, and the match waits in a queue until no later hit can reach back before it.

use super::{Hit, Rules, allowance};
use crate::base::utf8;
use crate::roles::sets::{EveryMatch, RuleProgress, SpanIter};
use crate::roles::{ABSENT, Span};
use alloc::boxed::Box;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The fewest bytes that are scanned at a time.
const STRETCH: usize = 4096;

/// How far the iteration of one rule has come.
#[derive(Clone)]
struct Iteration {
    at: usize,
    last_end: usize,
    progress: RuleProgress,
}

struct Merge<'a> {
    set: &'a Rules,
    /// Where the scan goes on.
    scanned: usize,
    /// Every match that starts before this has been queued.
    complete: usize,
    /// For each rule, one more than its index in `iterations`, or 0. Empty until one has any.
    indices: Vec<u32>,
    /// Those of the rules that have matched or wasted steps.
    iterations: Vec<Iteration>,
    /// The start, the rule and the end of each match.
    queue: BinaryHeap<Reverse<[usize; 3]>>,
}

impl Merge<'_> {
    fn follow(&mut self, haystack: &[u8], hit: Hit) {
        let (set, rule) = (self.set, hit.rule());
        let mut index = self.indices.get(rule).map_or(0, |&index| index as usize);
        let own = self.iterations.get(index.wrapping_sub(1));
        let (floor, mut waste) = (own.map_or(0, |own| own.at), 0);
        if hit.at < floor {
            return;
        }
        let is_spent = own.is_some_and(|own| own.progress.waste > allowance(haystack, 1));
        let is_promising = is_spent || set.confirms(haystack, floor, hit, &mut waste);
        if !is_promising && waste == 0 {
            return;
        }
        if index == 0 {
            let progress = RuleProgress::default();
            self.iterations.push(Iteration { at: 0, last_end: ABSENT, progress });
            self.indices.resize(set.forward.rules(), 0);
            index = self.iterations.len();
            self.indices[rule] = index as u32;
        }
        let own = &mut self.iterations[index - 1];
        own.progress.waste = own.progress.waste.saturating_add(waste);
        // The match that is found may end before this hit. It is then followed again.
        while own.at <= hit.at && (is_promising || own.progress.waste > allowance(haystack, 1)) {
            let (rules, places) = (rule..rule + 1, (own.at, hit.place));
            let Some(span) = set.leftmost(haystack, rules, places, 1, &mut own.progress) else {
                own.at = usize::MAX;
                break;
            };
            if core::mem::replace(&mut own.last_end, span.end) != span.end {
                self.queue.push(Reverse([span.start, rule, span.end]));
            }
            own.at = match span.start == span.end {
                true if set.text => span.end + utf8::step(haystack, span.end),
                is_empty => span.end + usize::from(is_empty),
            };
        }
    }

    fn next(&mut self, haystack: &[u8]) -> Option<Span> {
        let set = self.set;
        while self.scanned <= haystack.len()
            && self.queue.peek().is_none_or(|&Reverse([start, ..])| start >= self.complete)
        {
            // Walking back is paid for by scanning at least as far.
            let stretch = STRETCH.max(self.scanned - self.complete);
            let end = self.scanned.saturating_add(stretch).min(haystack.len() + 1);
            set.for_each_hit(haystack, 0, self.scanned..end, |hit, end| {
                self.follow(haystack, hit);
                end
            });
            self.scanned = end;
            if end <= haystack.len() {
                let reach = set.reach(&(0..set.forward.rules()));
                self.complete =
                    reach.earliest_start(&set.forward.classes, haystack, self.complete, end);
            }
        }
        self.queue.pop().map(|Reverse([start, pattern, end])| Span { start, end, pattern })
    }
}

impl EveryMatch for Rules {
    fn iterate(&self) -> SpanIter<'_> {
        let mut merge = Merge {
            set: self,
            scanned: 0,
            complete: 0,
            indices: Vec::new(),
            iterations: Vec::new(),
            queue: BinaryHeap::new(),
        };
        Box::new(move |haystack| merge.next(haystack))
    }
}
