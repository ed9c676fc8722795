//! The parts of a pattern, and random trees of them.

use crate::Rng;
use std::ops::RangeInclusive;

/// The letters of a pattern. Few letters make overlaps and near misses common; `k` and `s` have
/// case variants of other lengths.
const ALPHABETS: [&str; 9] = [
    "ab",
    "abc",
    "abc",
    "abxyz01 -",
    "aAbkKs_",
    "abcdefghijklmnopqrstuvwxyzEQZ019@.",
    "ab \n\r",
    "aéÉж€😀ſ ",
    "шерлокХМ夏洛",
];

const ASCII_CLASSES: [&str; 20] = [
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[a-z]",
    "[A-Z]",
    "[A-Za-z]",
    "[0-9]",
    "[0-9a-f]",
    "[b-y0-4]",
    "[0-9A-Za-z_]",
    r"[\x20\t]",
    r"[\r\n]",
    "[[:punct:]]",
    "[a-z&&[^b]]",
    r"\w",
    r"\w",
    r"\d",
    r"\s",
    r"[\w.-]",
    r"(?-u:\w)",
];

/// Without Unicode, these match single bytes that are not ASCII.
const WIDE_CLASSES: [&str; 12] =
    [".", ".", ".", "(?s:.)", "[^a]", "[^ab]", r"[^\n]", r"[^\x20]", "[^a-z]", r"\W", r"\S", r"\D"];

const UNICODE_CLASSES: [&str; 9] = [
    r"\pL",
    r"\p{Lu}",
    r"\p{Cyrillic}",
    r"\PL",
    "[а-я]",
    "[aé€😀]",
    "[^é]",
    r"[\x{7F}-\x{800}]",
    r"[\x{D7FF}-\x{10000}]",
];

const BYTE_CLASSES: [&str; 7] = [
    r"(?-u:\xFF)",
    r"(?-u:\xC3)",
    r"(?-u:\xA9)",
    r"(?-u:[\x80-\xBF])",
    r"(?-u:[a\xC0-\xFF])",
    "(?-u:.)",
    "(?-u:[^a])",
];

const ASSERTIONS: [&str; 22] = [
    "^",
    "^",
    "$",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
];

/// Writes the parts of the patterns of one [`Spec`](crate::Spec).
pub(super) struct Writer<'r> {
    pub rng: &'r mut Rng,
    letters: Vec<char>,
    text: bool,
    unicode: bool,
    /// Whether the patterns may name bytes that are not ASCII.
    raw_bytes: bool,
    /// Whether the patterns may have groups.
    grouped: bool,
    names: usize,
}

impl<'r> Writer<'r> {
    pub fn new(rng: &'r mut Rng, text: bool, unicode: bool) -> Self {
        Writer {
            letters: rng.pick(&ALPHABETS).chars().collect(),
            raw_bytes: !text && rng.one_in(4),
            grouped: rng.one_in(2),
            names: 0,
            text,
            unicode,
            rng,
        }
    }

    /// A literal with a number of letters in `len`.
    pub fn word(&mut self, len: RangeInclusive<usize>) -> String {
        let len = self.rng.within(len);
        let word: String = (0..len).map(|_| self.rng.pick(&self.letters)).collect();
        regex_syntax::escape(&word)
    }

    pub fn class(&mut self) -> String {
        let class = match self.rng.below(10) {
            0 | 1 if self.raw_bytes => self.rng.pick(&BYTE_CLASSES),
            2 if self.unicode => self.rng.pick(&UNICODE_CLASSES),
            3..=5 if self.unicode || !self.text => self.rng.pick(&WIDE_CLASSES),
            6 => return format!("[{}]", self.word(1..=4)),
            _ => self.rng.pick(&ASCII_CLASSES),
        };
        class.to_owned()
    }

    /// Any character but a line feed, in a form that these options allow.
    pub fn dot(&self) -> &'static str {
        if self.unicode || !self.text { "." } else { "(?u:.)" }
    }

    pub fn assertion(&mut self) -> &'static str {
        self.rng.pick(&ASSERTIONS)
    }

    /// An operator such as `*` or `{2,5}?`, whose counts are at most `most`.
    pub fn repeat(&mut self, most: usize) -> String {
        let min = self.rng.within(0..=most);
        let operator = match self.rng.below(9) {
            0 => format!("{{{min}}}"),
            1 => format!("{{{min},}}"),
            2 | 3 => format!("{{{min},{}}}", self.rng.within(min..=most)),
            _ => self.rng.pick(&["*", "*", "+", "+", "?"]).to_owned(),
        };
        operator + self.laziness()
    }

    pub fn laziness(&mut self) -> &'static str {
        self.rng.pick(&["", "", "", "?"])
    }

    /// `body` in parentheses, which may capture.
    pub fn group(&mut self, body: &str) -> String {
        match self.rng.below(8) {
            0 if self.grouped => {
                self.names += 1;
                format!("(?<g{}>{body})", self.names)
            }
            1..=5 if self.grouped => format!("({body})"),
            _ => format!("(?:{body})"),
        }
    }

    /// A class with a repetition.
    pub fn run(&mut self) -> String {
        let run = self.class() + &self.repeat(5);
        self.group(&run)
    }

    /// The results of `part`, as many as a number in `count`, joined by `separator`.
    pub fn several(
        &mut self,
        count: RangeInclusive<usize>,
        separator: &str,
        mut part: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = self.rng.within(count);
        Vec::from_iter((0..count).map(|_| part(self))).join(separator)
    }

    /// A random pattern, at most `depth` deep, with no `|` outside parentheses.
    pub fn tree(&mut self, depth: usize) -> String {
        match self.rng.below(if depth == 0 { 8 } else { 24 }) {
            0..=2 => self.word(1..=2),
            3 | 4 => self.class(),
            5 => self.assertion().to_owned(),
            6 => self.run(),
            7 => self.word(0..=1),
            8..=13 => self.several(2..=4, "", |writer| writer.tree(depth - 1)),
            14..=17 => {
                let choices = self.several(1..=3, "|", |writer| writer.tree(depth - 1));
                self.group(&choices)
            }
            18 => {
                let flag = self.rng.pick(&["i", "i", "s", "m", "U", "-u", "u", "R"]);
                format!("(?{flag}:{})", self.tree(depth - 1))
            }
            _ => {
                let body = self.several(1..=2, "|", |writer| writer.tree(depth - 1));
                self.group(&body) + &self.repeat(3)
            }
        }
    }
}
