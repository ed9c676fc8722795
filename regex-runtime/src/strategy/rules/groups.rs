//! The groups of a rule's match.

use super::Rules;
use crate::automata::counted::{Attempt, CountedNfa, Wanted};
use crate::base::store::Link;
use crate::roles::machine::{Capture, Run};
use crate::roles::sets::SetGroups;
use crate::roles::{ABSENT, Span};

/// Finds groups. It stands apart from [`Rules`], so that only a program that asks for them has it.
#[derive(Clone, Debug)]
pub struct RuleGroups {
    /// Finds the first rule.
    pub rules: Link<Rules>,
    /// The rules with their groups.
    pub tagged: Link<CountedNfa>,
}

impl SetGroups for RuleGroups {
    fn first_rule(&self, haystack: &[u8]) -> Option<Span> {
        let (pattern, start) = self.rules.first_rule(haystack)?;
        let end = match self.rules.longest {
            true => self.rules.end(haystack, pattern, start, &mut 0)?,
            false => ABSENT,
        };
        Some(Span { start, end, pattern })
    }

    fn resolve(&self, haystack: &[u8], span: Span, slots: &mut [usize]) {
        resolve(&self.tagged, haystack, span, slots);
    }
}

/// The groups of one pattern that was taken apart, in a match that is known.
impl Capture for CountedNfa {
    fn capture(&self, haystack: &[u8], start: usize, end: usize, slots: &mut [usize]) -> Run {
        resolve(self, haystack, Span { start, end, pattern: 0 }, slots);
        Run { end, pattern: 0, stop: end }
    }
}

fn resolve(tagged: &CountedNfa, haystack: &[u8], span: Span, slots: &mut [usize]) {
    let (bound, wanted) = match span.end {
        ABSENT => (haystack.len(), Wanted::Preferred),
        end => (end, Wanted::Bound),
    };
    let (rule, address) = (span.pattern, tagged.entry(span.pattern));
    let attempt = Attempt { haystack, rule, address, at: span.start, bound, wanted };
    slots.fill(ABSENT);
    let end = tagged.attempt(&attempt, slots, &mut 0);
    (slots[0], slots[1]) = (span.start, end.unwrap_or(span.start));
}
