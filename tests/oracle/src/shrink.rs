//! From a failing input to a small one that still fails.

use crate::{Question, Spec};
use std::ops::Range;

/// The most candidates tried, which bounds the time that a failing test takes.
const MOST_ATTEMPTS: usize = 6000;

/// Up to this length, every stretch of a pattern or haystack is tried for removal.
const SHORT: usize = 40;

/// One call on one pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    /// What is compiled.
    pub spec: Spec,
    /// What is called.
    pub question: Question,
    /// What is searched.
    pub haystack: Vec<u8>,
}

/// Simplifies `trial` for as long as `fails` holds. It sees only well-formed trials.
pub fn shrink(mut trial: Trial, mut fails: impl FnMut(&Trial) -> bool) -> Trial {
    let mut attempts = 0;
    loop {
        let before = trial.clone();
        for simplify in [shorter_haystacks, simpler_options, shorter_patterns] {
            // Going on from the same position spares trying the earlier candidates again.
            let mut position = 0;
            loop {
                let found = simplify(&trial).enumerate().skip(position).find(|(_, candidate)| {
                    attempts += 1;
                    attempts <= MOST_ATTEMPTS && candidate.is_well_formed() && fails(candidate)
                });
                let Some(found) = found else { break };
                (position, trial) = found;
            }
        }
        if trial == before {
            return trial;
        }
    }
}

impl Trial {
    fn is_well_formed(&self) -> bool {
        let at = self.question.clone().offset_mut().map_or(0, |at| *at);
        let text = str::from_utf8(&self.haystack).is_ok_and(|text| text.is_char_boundary(at));
        (text || !self.spec.text) && self.spec.parse().is_some()
    }

    fn edited(&self, edit: impl FnOnce(&mut Trial)) -> Trial {
        let mut trial = self.clone();
        edit(&mut trial);
        trial
    }
}

type Candidates<'t> = Box<dyn Iterator<Item = Trial> + 't>;

/// Stretches of `0..len` to remove, longest first.
fn stretches(len: usize) -> impl Iterator<Item = Range<usize>> {
    let shorter = move |&size: &usize| {
        Some(if len <= SHORT || size <= 4 { size.checked_sub(1)? } else { size / 2 })
    };
    let sizes = std::iter::successors(Some(len), shorter).filter(|&size| size > 0);
    sizes.flat_map(move |size| {
        let stride = if len <= SHORT || size <= 4 { 1 } else { size / 2 };
        (0..=len - size).step_by(stride).map(move |start| start..start + size)
    })
}

fn shorter_haystacks(trial: &Trial) -> Candidates<'_> {
    Box::new(stretches(trial.haystack.len()).map(|gap| {
        trial.edited(|trial| {
            if let Some(at) = trial.question.offset_mut() {
                *at -= (*at).clamp(gap.start, gap.end) - gap.start;
            }
            trial.haystack.drain(gap);
        })
    }))
}

fn simpler_options(trial: &Trial) -> Candidates<'_> {
    let spec = &trial.spec;
    let flags =
        (0..spec.flags.len()).map(|index| trial.edited(|trial| _ = trial.spec.flags.remove(index)));
    let members = stretches(spec.patterns.len() - usize::from(!spec.set))
        .map(|gap| trial.edited(|trial| _ = trial.spec.patterns.drain(gap)));
    Box::new(members.chain(flags))
}

fn shorter_patterns(trial: &Trial) -> Candidates<'_> {
    let patterns = trial.spec.patterns.iter().enumerate();
    Box::new(patterns.flat_map(move |(index, pattern)| {
        let cut = stretches(pattern.len())
            .filter_map(|gap| Some([pattern.get(..gap.start)?, pattern.get(gap.end..)?].concat()));
        cut.chain(ungrouped(pattern))
            .map(move |pattern| trial.edited(|trial| trial.spec.patterns[index] = pattern))
    }))
}

/// `pattern` without one pair of parentheses, in each possible way.
fn ungrouped(pattern: &str) -> Vec<String> {
    let (mut open, mut results) = (Vec::new(), Vec::new());
    for (at, c) in pattern.char_indices() {
        if c == '(' {
            open.push(at);
        } else if let Some(start) = open.pop_if(|_| c == ')') {
            let body = pattern[start + 1..at].trim_start_matches("?:");
            results.push([&pattern[..start], body, &pattern[at + 1..]].concat());
        }
    }
    results
}
