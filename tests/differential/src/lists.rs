//! Random lists of literals, for the engine that takes very long ones.
//!
//! The oracles see only a few words. The compiler is given those, and after them enough filler that
//! no haystack holds to make a long list.

use crate::Suite;
use regex_aot_oracle::{Flag, Input, Rng, Spec, Tuning, settings};

/// `auto`, with filler after the patterns.
pub const LONG_LIST: [Tuning; 2] =
    [Tuning::engine(WITH_FILLER), Tuning::engine(WITH_FILLER).unfiltered()];

pub(crate) const WITH_FILLER: &str = "auto, with filler";

/// Letters whose cases differ in length, and one of each kind that an assertion tells apart.
const UNITS: [&str; 16] =
    ["a", "a", "b", "A", "k", "\u{212A}", "s", "ſ", "é", "É", "ж", "→", " ", ".", "\n", "\r"];

/// Patterns that make any list long.
pub fn filler() -> impl Iterator<Item = String> {
    let zeros = "0".repeat(200);
    (1000..2230).map(move |number| format!("{zeros}{number}"))
}

impl Suite {
    /// Checks every method of the random list number `index`.
    pub fn check_random_list(&mut self, index: usize) {
        let rng = &mut Rng::for_item(settings::seed(), index);
        let words = words(rng);
        let (set, text) = (rng.one_in(3), rng.one_in(2));
        let mut patterns =
            Vec::from_iter(words.iter().map(|word| word.concat().replace('.', r"\.")));
        if !set && rng.one_in(4) {
            patterns = vec![patterns.join("|")];
        }
        let options = [
            (Flag::CaseInsensitive, 2),
            (Flag::WholeWords, 3),
            (Flag::FullMatch, 4),
            (Flag::WithinLines, 2),
            (Flag::Crlf, 3),
            (Flag::Longest, 3),
            (Flag::NoUnicode, 4),
        ];
        let flags = options.into_iter().filter(|&(_, rarity)| rng.one_in(rarity));
        let spec = Spec { patterns, set, text, flags: flags.map(|(flag, _)| flag).collect() };
        let inputs =
            [1, 3, 8, 30].map(|parts| Input::new(&spec, haystack(&words, parts, text, rng), rng));
        self.check(&spec, &[LONG_LIST[usize::from(rng.one_in(4))]], &inputs);
    }
}

/// Words that overlap and hold one another, with lengths on both sides of each of the engine's bounds.
fn words(rng: &mut Rng) -> Vec<Vec<&'static str>> {
    let (kinds, least) = (rng.pick(&[3, 11, 14, 16]), rng.pick(&[0, 1, 1, 4, 9, 15]));
    let most = least + rng.pick(&[3, 3, 10, 10, 70, 300]);
    let mut words: Vec<Vec<&str>> = Vec::new();
    for _ in 0..rng.within(1..=6) {
        let mut word =
            if words.is_empty() || rng.one_in(3) { Vec::new() } else { rng.pick(&words) };
        if rng.one_in(3) {
            word.drain(..rng.within(0..=word.len()));
        }
        let len = if rng.one_in(4) { most } else { rng.within(least..=most) };
        word.resize_with(len, || rng.pick(&UNITS[..kinds]));
        words.push(word);
    }
    words
}

fn haystack(words: &[Vec<&str>], parts: usize, text: bool, rng: &mut Rng) -> Vec<u8> {
    let mut haystack = Vec::new();
    for _ in 0..parts {
        let word = rng.pick(words);
        let part = match rng.below(6) {
            0 => word[..rng.within(0..=word.len())].concat(),
            1 => word.concat().to_uppercase(),
            2 => rng.pick(&UNITS).repeat(rng.within(1..=40)),
            _ => word.concat(),
        };
        let between: [&[u8]; 8] = [b"", b"", b" ", b"\n", b"\n", b"\r\n", b"\xC3", b"\xA9"];
        haystack.extend(part.bytes());
        haystack.extend(rng.pick(&between[..if text { 6 } else { 8 }]));
        if haystack.len() > 900 {
            break;
        }
    }
    haystack
}
