//! The reference matcher: slow, and short enough to check by reading.
//!
//! It walks every path through the pattern in order of preference. Each method of the public
//! interface is then a plain statement about those paths.

mod look;
mod program;
mod walk;

use crate::question::{Groups, PLAIN_REPLACEMENT};
use crate::{Answer, Flag, Hit, Question, Spec, Subject};
use program::Program;
use std::ops::{ControlFlow, Range};
use walk::Walk;

/// A pattern or set, as the reference matcher runs it.
pub struct Reference {
    program: Program,
    spec: Spec,
}

struct Found {
    hit: Hit,
    groups: Groups,
}

impl Reference {
    /// `None` if a pattern is not well formed.
    pub fn new(spec: &Spec) -> Option<Reference> {
        Some(Reference { program: Program::new(spec)?, spec: spec.clone() })
    }

    /// Each offset from `at` on where a match may start, with the part of the haystack it can see.
    fn starts(&self, haystack: &[u8], at: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
        let by_line = self.spec.has(Flag::WithinLines);
        let ends_line = move |&byte: &u8| by_line && byte == self.spec.line_terminator();
        let mut next = haystack[..at].iter().rposition(ends_line).map_or(0, |lf| lf + 1);
        let windows = haystack[next..].split(ends_line).map(move |line| {
            let (start, end) = (next, next + line.len());
            next = end + 1;
            let crlf = self.spec.has(Flag::Crlf) && haystack[start..].get(line.len()).is_some();
            start..end - usize::from(crlf && line.ends_with(b"\r"))
        });
        let splits_char = |start: usize| haystack.get(start).is_some_and(|b| b & 0xC0 == 0x80);
        windows
            // No line follows the last terminator.
            .filter(move |window| !(by_line && window.start == haystack.len()))
            .flat_map(move |w| (w.start.max(at)..=w.end).map(move |start| (start, w.clone())))
            .filter(move |(start, _)| !(self.spec.text && splits_char(*start)))
    }

    fn find(&self, haystack: &[u8], at: usize) -> Option<Found> {
        let mut walk = Walk::new(&self.program, haystack, at);
        self.starts(haystack, at).find_map(|(start, window)| {
            let mut best: Option<Found> = None;
            walk.from(start, window, |pattern, end, slots| {
                if best.as_ref().is_none_or(|best| end > best.hit.2) {
                    let groups = slots.chunks(2).map(|ends| Some(ends[0]?..ends[1]?));
                    best = Some(Found { hit: Hit(pattern, start, end), groups: groups.collect() });
                }
                match self.spec.has(Flag::Longest) {
                    true => ControlFlow::Continue(()),
                    false => ControlFlow::Break(()),
                }
            });
            best
        })
    }

    /// Successive matches. An empty match directly after another match does not count.
    fn find_all(&self, haystack: &[u8]) -> Vec<Found> {
        let (mut all, mut at) = (Vec::<Found>::new(), 0);
        while at <= haystack.len() {
            let Some(found) = self.find(haystack, at) else {
                break;
            };
            if all.last().is_some_and(|last| last.hit.2 == found.hit.2) {
                at += 1;
            } else {
                at = found.hit.2;
                all.push(found);
            }
        }
        all
    }

    /// Every pattern and offset such that some match of the pattern ends there.
    fn ends(&self, haystack: &[u8]) -> Vec<(usize, usize)> {
        let (mut walk, mut ends) = (Walk::new(&self.program, haystack, 0), Vec::new());
        for (start, window) in self.starts(haystack, 0) {
            walk.from(start, window, |pattern, end, _| {
                ends.push((pattern, end));
                ControlFlow::Continue(())
            });
        }
        ends
    }

    /// The text around the first `cuts` matches.
    fn split<'h>(&self, haystack: &'h [u8], cuts: usize) -> Vec<&'h [u8]> {
        let (mut pieces, mut rest) = (Vec::new(), 0);
        for Found { hit, .. } in self.find_all(haystack).into_iter().take(cuts) {
            pieces.push(&haystack[rest..hit.1]);
            rest = hit.2;
        }
        pieces.push(&haystack[rest..]);
        pieces
    }

    /// The haystack with each match replaced as `TEMPLATE` says.
    fn expand_all(&self, haystack: &[u8]) -> Vec<u8> {
        let (mut replaced, mut rest) = (Vec::new(), 0);
        for Found { hit, groups } in self.find_all(haystack) {
            let first = groups.get(1).cloned().flatten().unwrap_or(0..0);
            let (before, whole) = (&haystack[rest..hit.1], &haystack[hit.1..hit.2]);
            replaced.extend([before, b"<", whole, b"|", &haystack[first], b"$>"].concat());
            rest = hit.2;
        }
        [&replaced, &haystack[rest..]].concat()
    }

    /// Whether `shortest_match` may give `answer` though that is not the earliest end. With
    /// look-around or atomic groups it promises only an offset no later than the first match's end.
    pub(crate) fn may_stop_at(&self, haystack: &[u8], answer: &Answer) -> bool {
        let Answer::Numbers(got) = answer else { return false };
        let first = self.spec.has_forms().then(|| self.find(haystack, 0)).flatten();
        first.is_some_and(
            |first| matches!(got[..], [end] if (first.hit.1..=first.hit.2).contains(&end)),
        )
    }

    /// The right answer to `question`.
    pub fn answer(&self, question: Question, haystack: &[u8]) -> Answer {
        use Question::*;
        let first = |at: Option<usize>| Vec::from_iter(self.find(haystack, at.unwrap_or(0)));
        let hits = |all: Vec<Found>| Answer::Hits(all.into_iter().map(|m| m.hit).collect());
        let groups = |all: Vec<Found>| Answer::Groups(all.into_iter().map(|m| m.groups).collect());
        match question {
            IsMatch(at) => Answer::Verdict(!first(at).is_empty()),
            Stream(_) => Answer::Verdict(!first(None).is_empty()),
            Find(at) => hits(first(at)),
            FindIter | Scanner(_) | FindReader(_) => hits(self.find_all(haystack)),
            Captures(at) | CapturesRead(at) => groups(first(at)),
            CapturesIter => groups(self.find_all(haystack)),
            ShortestMatch => {
                let earliest = self.ends(haystack).into_iter().map(|(_, end)| end).min();
                Answer::Numbers(Vec::from_iter(earliest))
            }
            Matches => {
                let mut patterns: Vec<_> = self.ends(haystack).iter().map(|end| end.0).collect();
                patterns.sort_unstable();
                patterns.dedup();
                Answer::Numbers(patterns)
            }
            Split => Answer::pieces(self.split(haystack, usize::MAX)),
            SplitN(0) => Answer::Pieces(Vec::new()),
            SplitN(limit) => Answer::pieces(self.split(haystack, limit - 1)),
            ReplaceAll | ReplaceReader(_) => Answer::pieces([self.expand_all(haystack)]),
            ReplaceN(limit) => {
                let pieces = self.split(haystack, if limit == 0 { usize::MAX } else { limit });
                Answer::pieces([pieces.join(PLAIN_REPLACEMENT.as_bytes())])
            }
        }
    }
}

impl Subject for Reference {
    fn ask(&self, question: Question, haystack: &[u8]) -> Option<Answer> {
        Some(self.answer(question, haystack))
    }
}
