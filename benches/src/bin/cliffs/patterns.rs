//! The patterns of the hunt: real ones, and random ones built as people build them.

use fastrand::Rng;
use regex_aot_benches::corpus::shared_folder;
use regex_aot_benches::made::pick;
use regex_aot_benches::projects::real_patterns;
use serde_json::Value;
use std::fs;

const RANDOM_PATTERNS: usize = 1400;

/// The rule lists, and of how many rules in each one is taken.
const RULE_LISTS: [(&str, usize); 3] = [("grok", 1), ("secrets", 2), ("user-agent-rules", 8)];

#[rustfmt::skip]
const CLASSES: [&str; 24] = [
    ".", ".", ".", "(?s:.)", r"\w", r"\w", r"\d", r"\d", r"\s", r"\S", r"\W", "[a-z]", "[A-Z]",
    "[A-Za-z]", "[0-9a-f]", "[aeiou]", r"[\w.-]", "[^ ]", "[^,]", r#"[^"]"#, r"[^/\n]", "[.,;:]",
    r"\pL", r"\p{Lu}",
];

const REPEATS: [&str; 14] =
    ["", "", "+", "+", "+", "*", "*", "?", "*?", "+?", "{2}", "{1,3}", "{4,}", "{0,20}"];

/// The name and text of each pattern. Literals are taken from `texts`, so that many occur there.
pub fn all(texts: &[String]) -> Vec<(String, String)> {
    let real = real_patterns().into_iter().map(|real| (real.name, real.pattern));
    let rules = RULE_LISTS.into_iter().flat_map(|(list, step)| rules(list, step));
    let random = (0..RANDOM_PATTERNS).map(|index| {
        let mut rng = Rng::with_seed(index as u64);
        let text = &texts[rng.usize(..texts.len())];
        (format!("random/{index:04}"), Writer { rng, text }.pattern())
    });
    real.chain(rules).chain(random).collect()
}

fn rules(list: &str, step: usize) -> Vec<(String, String)> {
    let file = shared_folder().join(format!("rules/{list}.jsonl"));
    let lines = fs::read_to_string(&file).unwrap_or_else(|e| panic!("{}: {e}", file.display()));
    let rule = |(index, line)| {
        let rule: Value = serde_json::from_str(line).expect("a JSON object on each line");
        (format!("{list}/{index:04}"), rule["pattern"].as_str().expect("a pattern").to_owned())
    };
    lines.lines().enumerate().step_by(step).map(rule).collect()
}

struct Writer<'t> {
    rng: Rng,
    text: &'t str,
}

impl Writer<'_> {
    fn pattern(&mut self) -> String {
        let flags = pick(&mut self.rng, &["", "", "", "", "", "(?i)", "(?m)", "(?s)"]);
        let branches = [1, 1, 1, 1, 1, 2, 3][self.rng.usize(..7)];
        let branches = Vec::from_iter((0..branches).map(|_| {
            let open = pick(&mut self.rng, &["", "", "", "", "", "", r"\b", "^", "(?m:^)"]);
            let close = pick(&mut self.rng, &["", "", "", "", "", "", r"\b", "$", "(?m:$)"]);
            format!("{open}{}{close}", self.sequence(4, true))
        }));
        format!("{flags}{}", branches.join("|"))
    }

    fn sequence(&mut self, most: usize, may_nest: bool) -> String {
        (0..self.rng.usize(1..=most)).map(|_| self.item(may_nest)).collect()
    }

    fn item(&mut self, may_nest: bool) -> String {
        match self.rng.u8(..if may_nest { 12 } else { 8 }) {
            0..=2 => self.literal(),
            3..=6 => [pick(&mut self.rng, &CLASSES), pick(&mut self.rng, &REPEATS)].concat(),
            7 => {
                let count = [2, 2, 3, 5, 12, 40][self.rng.usize(..6)];
                format!("(?:{})", Vec::from_iter((0..count).map(|_| self.literal())).join("|"))
            }
            8 | 9 => format!("({})", self.sequence(2, false)),
            10 => format!("({}|{})", self.sequence(2, false), self.sequence(2, false)),
            _ => {
                let repeat = pick(&mut self.rng, &["?", "*", "+", "{2,3}"]);
                format!("(?:{}){repeat}", self.sequence(3, false))
            }
        }
    }

    /// A few characters of the text, or a word or two.
    fn literal(&mut self) -> String {
        let rest =
            &self.text[self.text.floor_char_boundary(self.rng.usize(..self.text.len() - 999))..];
        let literal: String = match self.rng.bool() {
            true => rest.chars().take(self.rng.usize(1..=6)).collect(),
            false => {
                let words = rest.split_whitespace().skip(1).take(self.rng.usize(1..=2));
                Vec::from_iter(words).join(" ").chars().take(16).collect()
            }
        };
        regex_syntax::escape(&literal)
    }
}
