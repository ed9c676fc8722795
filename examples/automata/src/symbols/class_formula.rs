//! Writes a set of characters as a short class in the syntax of the `regex` crate.
//!
//! The word characters other than digits are some eight hundred ranges, or `[\w--\d]`. So a formula
//! starts from a named class and combines it with others for as long as that brings it nearer to
//! the set. Then it lists what still differs, which makes it exact however the search went.

use super::CharSet;
use crate::text::is_visible;

/// A set with no more ranges than this reads best as a plain list.
const FEW_RANGES: usize = 6;

/// A class such as `\w`.
#[derive(Clone, Debug)]
pub(super) struct NamedClass {
    pub(super) name: String,
    pub(super) chars: CharSet,
}

#[derive(Clone, Copy)]
enum Operator {
    Union,
    Difference,
    Intersection,
}

/// What stands between the brackets of a class.
#[derive(Default)]
struct Formula {
    text: String,
    /// Whether it has `--` or `&&`, which bind more loosely than a union.
    is_loose: bool,
    chars: CharSet,
}

impl Formula {
    fn apply(&self, operator: Operator, operand: &str, chars: &CharSet) -> Formula {
        let left = &self.text;
        let (text, chars) = match operator {
            Operator::Union if self.is_loose => {
                (format!("[{left}]{operand}"), self.chars.union(chars))
            }
            Operator::Union => (format!("{left}{operand}"), self.chars.union(chars)),
            Operator::Difference => (format!("{left}--{operand}"), self.chars.difference(chars)),
            Operator::Intersection => {
                (format!("{left}&&{operand}"), self.chars.intersection(chars))
            }
        };
        Formula { text, is_loose: !matches!(operator, Operator::Union), chars }
    }

    /// How many ranges would have to be listed to make this into `goal`.
    fn distance(&self, goal: &CharSet) -> usize {
        self.chars.symmetric_difference(goal).ranges().len()
    }

    fn approach(mut self, goal: &CharSet, named: &[NamedClass]) -> Formula {
        use Operator::*;
        loop {
            let steps = named.iter().flat_map(|class| {
                [Union, Difference, Intersection]
                    .map(|operator| self.apply(operator, &class.name, &class.chars))
            });
            match steps.min_by_key(|step| step.distance(goal)) {
                Some(step) if step.distance(goal) + 1 < self.distance(goal) => self = step,
                _ => return self,
            }
        }
    }

    fn finish(mut self, goal: &CharSet) -> String {
        let (missing, surplus) = (goal.difference(&self.chars), self.chars.difference(goal));
        for (operator, chars) in [(Operator::Union, missing), (Operator::Difference, surplus)] {
            if !chars.is_empty() {
                self = self.apply(operator, &list(&chars), &chars);
            }
        }
        self.text
    }
}

/// A class that holds exactly `chars`, which are neither none nor all.
pub(super) fn write(chars: &CharSet, named: &[NamedClass]) -> String {
    if let Some(class) = named.iter().find(|class| class.chars == *chars) {
        return class.name.clone();
    }
    let goals = [("", chars.clone()), ("^", chars.complement())];
    let is_simple = goals.iter().any(|(_, goal)| goal.ranges().len() <= FEW_RANGES);
    let mut candidates = Vec::new();
    for (sign, goal) in &goals {
        candidates.push(format!("[{sign}{}]", list(goal)));
        for class in named.iter().filter(|_| !is_simple) {
            let first = Formula::default().apply(Operator::Union, &class.name, &class.chars);
            candidates.push(format!("[{sign}{}]", first.approach(goal, named).finish(goal)));
        }
    }
    candidates.into_iter().min_by_key(|text| effort_to_read(text)).unwrap_or_default()
}

/// Length, with a charge for each negation: `[\w--\d]` is plainer than `[^\W\d]`.
fn effort_to_read(class: &str) -> usize {
    let negations = [r"\W", r"\D", r"\S", r"\P"].map(|name| class.matches(name).count());
    class.chars().count() + 3 * negations.iter().sum::<usize>()
}

/// The members of `set` as they stand in brackets.
fn list(set: &CharSet) -> String {
    let mut ranges: Vec<(char, char)> = Vec::new();
    let as_chars = |(first, last)| char::from_u32(first).zip(char::from_u32(last));
    for (first, last) in set.ranges().filter_map(as_chars) {
        match ranges.last_mut() {
            Some((_, end @ '\u{D7FF}')) if first == '\u{E000}' => *end = last,
            _ => ranges.push((first, last)),
        }
    }
    let member = |c| escaped(c, r"\[]^-&~");
    let range = |&(first, last): &(char, char)| match last as u32 - first as u32 {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    let text: String = ranges.iter().map(range).collect();
    // `[:a:]` would look like a POSIX class.
    text.strip_prefix(':').map_or(text.clone(), |rest| format!(r"\:{rest}"))
}

/// `c` as a pattern spells it, where the characters in `special` need a backslash.
pub(super) fn escaped(c: char, special: &str) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().collect(),
        _ if special.contains(c) => format!(r"\{c}"),
        _ if is_visible(c) => c.into(),
        '\0'..='\u{FF}' => format!(r"\x{:02X}", c as u32),
        _ => format!(r"\x{{{:X}}}", c as u32),
    }
}
