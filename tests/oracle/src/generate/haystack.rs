//! Haystacks drawn from a pattern, so that they match it or nearly do.

use crate::forms::{self, Form};
use crate::{Rng, Spec};
use regex_syntax::hir::{Capture, Class, Hir, HirKind};
use std::collections::BTreeMap;

/// Characters that assertions, case folding or UTF-8 treat specially.
const SPECIAL: [&str; 20] = [
    " ",
    " ",
    "\n",
    "\n",
    "\r\n",
    "\r",
    "_",
    "a",
    "Z",
    "0",
    "-",
    "\0",
    "é",
    "ж",
    "€",
    "😀",
    "ſ",
    "\u{212A}",
    "\u{301}",
    "\u{10FFFF}",
];

/// Stray, cut short, overlong, a surrogate, and past the last code point.
const INVALID: [&[u8]; 9] = [
    b"\xFF",
    b"\x80",
    b"\xA9",
    b"\xC3",
    b"\xE2\x82",
    b"\xF0\x9F\x98",
    b"\xC0\x80",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// Makes haystacks for one [`Spec`].
pub struct Haystacks {
    patterns: Vec<Hir>,
    text: bool,
    line_terminator: u8,
    /// The longest haystack worth drawing: the reference matcher pays for its length times the
    /// pattern's.
    longest: usize,
}

impl Haystacks {
    /// `spec` must be well formed.
    pub fn new(spec: &Spec) -> Haystacks {
        let patterns = spec.parse().expect("a well-formed pattern");
        Haystacks {
            text: spec.text,
            line_terminator: spec.line_terminator(),
            longest: match spec.has_forms() {
                true => match patterns.iter().map(extra_degree).max().unwrap_or(0) {
                    0..=1 => 80,
                    2 => 40,
                    3 => 20,
                    _ => 8,
                },
                false => 300 + 300_000 / (1 + spec.patterns.concat().len()),
            },
            patterns,
        }
    }

    /// A haystack: mostly short, at times long enough for many rounds of a vector loop.
    pub fn draw(&self, rng: &mut Rng) -> Vec<u8> {
        let len = match rng.below(400) {
            0 => rng.within(5_000..=20_000),
            1..=20 => rng.within(300..=3_000),
            21..=130 => rng.within(30..=300),
            _ => rng.within(0..=20),
        };
        self.draw_about(len.min(self.longest), rng)
    }

    /// A haystack that is cheap to check.
    pub fn draw_short(&self, rng: &mut Rng) -> Vec<u8> {
        let most = if rng.one_in(10) { self.longest.min(150) } else { 16 };
        self.draw_about(rng.within(0..=most), rng)
    }

    /// A haystack of at least `len` bytes, and not many more.
    pub fn draw_about(&self, len: usize, rng: &mut Rng) -> Vec<u8> {
        let invalid = !self.text && rng.one_in(2);
        let longest_filler = rng.pick(&[1, 4, 40, 400]).min(len);
        let mut haystack = Vec::new();
        if len < 8 && rng.one_in(2) {
            haystack = self.sample(rng);
            if self.text {
                haystack = String::from_utf8_lossy(&haystack).into_owned().into();
            }
        }
        while haystack.len() < len {
            let piece = match rng.below(12) {
                0..=2 => self.sample(rng),
                3..=5 => self.near_miss(rng),
                6 if invalid => rng.pick(&INVALID).to_vec(),
                6..=8 => rng.pick(&SPECIAL).into(),
                9 => self.fragment(rng).repeat(rng.within(0..=longest_filler)),
                _ => {
                    let filler = rng.pick(&["~", "the quick fox ", "aab", "мир ", "A"]);
                    let chars = filler.chars().cycle().take(rng.within(0..=longest_filler));
                    String::from_iter(chars).into()
                }
            };
            // Otherwise nothing but the pattern's own bytes and `INVALID` may break the encoding.
            match invalid {
                true => haystack.extend(piece),
                false => {
                    piece.utf8_chunks().for_each(|chunk| haystack.extend(chunk.valid().bytes()))
                }
            }
        }
        if self.line_terminator != b'\n' {
            let line_feeds = haystack.iter_mut().filter(|byte| **byte == b'\n' && !rng.one_in(3));
            line_feeds.for_each(|byte| *byte = self.line_terminator);
        }
        haystack
    }

    /// A string that matches, if its assertions happen to hold.
    fn sample(&self, rng: &mut Rng) -> Vec<u8> {
        let mut sample = Vec::new();
        if !self.patterns.is_empty() {
            let hir = &self.patterns[rng.below(self.patterns.len())];
            write_match(
                hir,
                &mut Groups { all: forms::groups(hir), texts: BTreeMap::new() },
                rng,
                &mut sample,
            );
            sample.truncate(if self.longest < 300 { self.longest } else { usize::MAX });
        }
        sample
    }

    /// A few bytes of a match.
    fn fragment(&self, rng: &mut Rng) -> Vec<u8> {
        let sample = self.sample(rng);
        let start = rng.pick(&[0, 1]) * rng.within(0..=sample.len());
        sample.into_iter().skip(start).take(rng.within(1..=4)).collect()
    }

    /// A match with one thing wrong.
    fn near_miss(&self, rng: &mut Rng) -> Vec<u8> {
        let mut sample = self.sample(rng);
        let at = rng.within(0..=sample.len());
        let end = sample.len().min(at + rng.below(2));
        match rng.below(6) {
            0 => sample.truncate(at),
            1 => _ = sample.drain(..at),
            2 => _ = sample.pop(),
            3 => sample[at..end].iter_mut().for_each(|byte| *byte ^= 0x20),
            4 => _ = sample.splice(at..end, self.fragment(rng)),
            _ => _ = sample.splice(at..end, rng.pick(&SPECIAL).bytes()),
        }
        sample
    }
}

/// The power of the haystack's length by which the forms of `hir` multiply the reference matcher's time.
fn extra_degree(hir: &Hir) -> usize {
    nesting_of_forms(hir) + 2 * long_references(hir)
}

/// Each level of look-around or atomic groups starts a search of its own at every position.
fn nesting_of_forms(hir: &Hir) -> usize {
    let is_search = matches!(forms::form_of(hir), Some(Form::Around { .. } | Form::Atomic));
    usize::from(is_search) + hir.kind().subs().iter().map(nesting_of_forms).max().unwrap_or(0)
}

/// How many groups of unbounded length `hir` refers to. Each may hold any span.
fn long_references(hir: &Hir) -> usize {
    let is_named = |number: usize| {
        forms::any(
            hir,
            &mut |node| matches!(forms::form_of(node), Some(Form::Reference(to)) if to == number),
        )
    };
    let numbered = (1..).zip(forms::groups(hir));
    numbered
        .filter(|(number, group)| {
            group.sub.properties().maximum_len().is_none() && is_named(*number)
        })
        .count()
}

/// The groups of a pattern, and what has been written for each, by its index.
struct Groups<'h> {
    all: Vec<&'h Capture>,
    texts: BTreeMap<u32, Vec<u8>>,
}

fn write_match(hir: &Hir, groups: &mut Groups<'_>, rng: &mut Rng, out: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => out.extend(&literal.0),
        HirKind::Class(class) if class.is_empty() => {}
        HirKind::Class(Class::Bytes(class)) => {
            let range = rng.pick(class.ranges());
            out.push(member(range.start().into(), range.end().into(), rng) as u8);
        }
        HirKind::Class(Class::Unicode(class)) => {
            // Most of a large class is exotic, while most bugs need its first few ranges.
            let known = class.ranges().len().min(rng.pick(&[4, 4, 4, 60, usize::MAX]));
            let range = rng.pick(&class.ranges()[..known]);
            let c = char::from_u32(member(range.start().into(), range.end().into(), rng));
            out.extend(c.unwrap_or(range.start()).to_string().bytes());
        }
        HirKind::Capture(group) => match Form::of(group) {
            Some(Form::Around { .. }) if rng.one_in(2) => {}
            Some(Form::Reference(number)) => {
                out.extend(groups.texts.get(&groups.all[number - 1].index).into_iter().flatten());
            }
            _ => {
                let start = out.len();
                write_match(&group.sub, groups, rng, out);
                groups.texts.insert(group.index, out[start..].to_vec());
            }
        },
        HirKind::Concat(parts) => parts.iter().for_each(|part| write_match(part, groups, rng, out)),
        HirKind::Alternation(choices) => {
            write_match(&choices[rng.below(choices.len())], groups, rng, out)
        }
        HirKind::Repetition(repetition) => {
            let more = if out.len() > 200 { 1 } else { rng.pick(&[1, 2, 3, 3, 8, 80]) };
            let count = repetition.min + rng.within(0..=more) as u32;
            for _ in 0..count.min(repetition.max.unwrap_or(u32::MAX)) {
                write_match(&repetition.sub, groups, rng, out);
            }
        }
    }
}

/// A member of `first..=last`: an end of the range, a common letter, or any.
fn member(first: u32, last: u32, rng: &mut Rng) -> u32 {
    match rng.below(6) {
        0 => first,
        1 => last,
        2 => rng.within(first as usize..=last as usize) as u32,
        _ => u32::from(rng.pick(&['a', 'b', 'c', 'x', ' ', '1', 'é'])).clamp(first, last),
    }
}
