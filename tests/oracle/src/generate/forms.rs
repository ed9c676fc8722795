//! Random patterns with look-around, atomic groups and backreferences.

use super::tree::Writer;

const AROUND: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];

/// A pattern with at least one such form. With `fancy`, it may use those of that dialect.
pub(super) fn pattern(writer: &mut Writer<'_>, fancy: bool) -> String {
    let mut forms = Forms { writer, fancy };
    let (before, after) = (forms.some(0..=2, 1), forms.some(0..=2, 1));
    match forms.writer.rng.below(12) {
        0..=2 | 6 if fancy => {
            let group = match forms.writer.rng.below(6) {
                0 => forms.some(1..=2, 1),
                1 => format!("[{}]{{1,2}}", forms.writer.word(1..=3)),
                2 | 3 => forms.writer.class() + &forms.writer.repeat(3),
                _ => forms.writer.several(1..=3, "|", |writer| writer.word(0..=2)),
            };
            let group = match forms.writer.rng.below(10) {
                0 => format!("({group})?"),
                1 => format!("(?:({group})|{})+", forms.writer.word(1..=1)),
                2 => format!("{}({group}))", forms.writer.rng.pick(&["(?=", "(?<=", "(?>"])),
                _ => format!("({group})"),
            };
            let reference = forms.writer.rng.pick(&[
                r"(?:\1)",
                r"(?:\1)",
                r"\1+",
                r"(?i:\1)",
                r"(?:(?!\1)[\w ])*",
                r"(?<=\1)",
            ]);
            format!("{}{group}{before}{reference}{after}", forms.writer.word(0..=1))
        }
        3 => format!("^{}{}{after}$", forms.form(1), forms.form(1)),
        4 => format!("{before}{}|{after}", forms.form(2)),
        5 => format!("{before}(?:{}{})*{after}", forms.form(1), forms.writer.class()),
        _ => format!("{before}{}{after}", forms.form(2)),
    }
}

struct Forms<'w, 'r> {
    writer: &'w mut Writer<'r>,
    fancy: bool,
}

impl Forms<'_, '_> {
    fn some(&mut self, count: std::ops::RangeInclusive<usize>, depth: usize) -> String {
        (0..self.writer.rng.within(count)).map(|_| self.tree(depth)).collect()
    }

    fn choices(&mut self, depth: usize) -> String {
        let count = self.writer.rng.pick(&[1, 1, 2, 3]);
        Vec::from_iter((0..count).map(|_| self.some(1..=2, depth))).join("|")
    }

    fn form(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        match self.writer.rng.below(12) {
            0 | 1 => format!("{}{})", self.writer.rng.pick(&AROUND), self.writer.class()),
            2 => format!("{}{})", self.writer.rng.pick(&AROUND), self.writer.word(1..=3)),
            3 => format!(
                "{}{}*{})",
                self.writer.rng.pick(&AROUND),
                self.writer.dot(),
                self.writer.word(1..=2)
            ),
            4 if self.fancy => format!("{}{}+", self.writer.class(), self.writer.repeat(3)),
            5 if self.fancy => format!("(?:{}){}+", self.choices(inner), self.writer.repeat(3)),
            6 if self.fancy => format!(r"(?:\{})", self.writer.rng.within(1..=2)),
            4..=7 => format!("(?>{})", self.choices(inner)),
            _ => format!("{}{})", self.writer.rng.pick(&AROUND), self.choices(inner)),
        }
    }

    fn tree(&mut self, depth: usize) -> String {
        match self.writer.rng.below(if depth == 0 { 1 } else { 8 }) {
            0..=3 => self.writer.tree(0),
            4 | 5 => self.form(depth),
            kind => {
                let body = self.choices(depth - 1);
                self.writer.group(&body)
                    + &if kind == 6 { self.writer.repeat(3) } else { String::new() }
            }
        }
    }
}
