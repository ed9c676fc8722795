//! What a set asks of a list, in which each word is a pattern without groups.

use super::HashedWords;
use super::found::{Found, Goal};
use crate::base::bits::Bits;
use crate::roles::sets::{EveryMatch, SetGroups, SpanIter};
use crate::roles::{SetMatcher, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;

impl SetMatcher for HashedWords {
    fn add_matching(&self, haystack: &[u8], at: usize, matched: &mut Bits) {
        self.search(haystack, at, Goal::All { matched, repeats: &self.repeats });
    }
}

impl SetGroups for HashedWords {
    fn first_rule(&self, haystack: &[u8]) -> Option<Span> {
        let mut first = usize::MAX;
        self.search(haystack, 0, Goal::FirstWord(&mut first));
        (first != usize::MAX).then(|| self.search(haystack, 0, Goal::Word(first)))?
    }

    fn resolve(&self, _: &[u8], span: Span, slots: &mut [usize]) {
        (slots[0], slots[1]) = (span.start, span.end);
    }
}

impl EveryMatch for HashedWords {
    fn iterate(&self) -> SpanIter<'_> {
        // The matches at one start that are still to be given, last first, and those that were given
        // and may overlap a later one.
        let (mut at, mut pending, mut open) = (0, Vec::<Span>::new(), Vec::<Span>::new());
        Box::new(move |haystack| {
            while pending.is_empty() && at <= haystack.len() {
                let mut found = Found::new(Goal::AllLeftmost);
                self.run(haystack, at, &mut found);
                let start = found.best.map_or(haystack.len(), |best| best.start);
                at = start + 1;
                open.retain(|span| span.end > start);
                for span in found.ties {
                    if open.iter().all(|earlier| earlier.pattern != span.pattern) {
                        open.push(span);
                        let next = |&word: &usize| Some(self.repeats.get(word) as usize);
                        let words = core::iter::successors(Some(span.pattern), |word| {
                            next(word).filter(|&word| word != 0)
                        });
                        pending.extend(words.map(|pattern| Span { pattern, ..span }));
                    }
                }
                pending.sort_unstable_by_key(|span| usize::MAX - span.pattern);
            }
            pending.pop()
        })
    }
}
