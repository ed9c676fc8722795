//! Random strings that a pattern matches, unless one of its assertions fails.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Each printable ASCII character, about as often as in names, paths and messages.
const TYPICAL: &str = "eeeeeeeeetttttttaaaaaaooooooiiiiiinnnnnnssssssrrrrrrllllhhhdddcccuuummmpppff\
    ggwwyybbvvkxjqz        00011122233445566778899...--__//ETAOINSRLHDCUMPFGWYBVKXJQZ\
    ,:=()\"'!#$%&*+;<>?@[\\]^`{|}~";

/// A pattern in the form that makes strings quickly.
pub enum Sampler {
    /// This text.
    Text(String),
    /// One of these, where the likelier ones stand several times.
    Character(Vec<char>),
    /// From `min` to `max` strings.
    Repeat {
        /// What is repeated.
        part: Box<Sampler>,
        /// The fewest times.
        min: u32,
        /// The most times.
        max: u32,
    },
    /// A string from each.
    Sequence(Vec<Sampler>),
    /// A string from one.
    Choice(Vec<Sampler>),
}

impl Sampler {
    /// For `pattern`, which must be valid for `&str`.
    pub fn new(pattern: &str) -> Sampler {
        Sampler::of(&regex_syntax::parse(pattern).unwrap_or_else(|error| panic!("{error}")))
    }

    fn of(hir: &Hir) -> Sampler {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Sampler::Text(String::new()),
            HirKind::Literal(bytes) => Sampler::Text(String::from_utf8_lossy(&bytes.0).into()),
            HirKind::Class(class) => Sampler::Character(members(class)),
            HirKind::Capture(group) => Sampler::of(&group.sub),
            HirKind::Concat(parts) => Sampler::Sequence(parts.iter().map(Sampler::of).collect()),
            HirKind::Alternation(parts) => Sampler::Choice(parts.iter().map(Sampler::of).collect()),
            HirKind::Repetition(repeat) => {
                let part = Sampler::of(&repeat.sub);
                // Words and free text run longer than white space, numbers and groups.
                let more = match &part {
                    Sampler::Character(members) if members.len() > 150 => 20,
                    Sampler::Character(members) if members.len() > 40 => 10,
                    _ => 2,
                };
                let max = repeat.max.unwrap_or(u32::MAX).min(repeat.min + more);
                Sampler::Repeat { part: Box::new(part), min: repeat.min, max }
            }
        }
    }

    /// Adds one string to `out`.
    pub fn write(&self, rng: &mut Rng, out: &mut String) {
        match self {
            Sampler::Text(text) => out.push_str(text),
            Sampler::Character(members) => out.extend(rng.choice(members)),
            Sampler::Repeat { part, min, max } => {
                (0..rng.u32(min..=max)).for_each(|_| part.write(rng, out));
            }
            Sampler::Sequence(parts) => parts.iter().for_each(|part| part.write(rng, out)),
            Sampler::Choice(parts) => parts[rng.usize(..parts.len())].write(rng, out),
        }
    }
}

/// The typical members of `class`, or else its first few.
fn members(class: &Class) -> Vec<char> {
    let ranges: Vec<_> = match class {
        Class::Unicode(class) => class.iter().map(|range| range.start()..=range.end()).collect(),
        Class::Bytes(class) => {
            class.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
        }
    };
    let has = |character: &char| ranges.iter().any(|range| range.contains(character));
    let typical = Vec::from_iter(TYPICAL.chars().filter(has));
    if typical.is_empty() { ranges.into_iter().flatten().take(64).collect() } else { typical }
}
