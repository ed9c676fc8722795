//! Random patterns and haystacks, from a seed.

mod forms;
mod haystack;
mod shapes;
mod tree;

pub use haystack::Haystacks;

use crate::{Flag, Input, Question, Rng, Spec, settings};
use tree::Writer;

/// The haystacks of all lengths that each pattern gets. Any more that are asked for are short,
/// and get only three calls each.
const HAYSTACKS: usize = 12;

/// Each option, and the number of patterns among which one has it.
const FLAG_ODDS: [(Flag, usize); 11] = [
    (Flag::CaseInsensitive, 10),
    (Flag::MultiLine, 8),
    (Flag::DotMatchesNewLine, 10),
    (Flag::Crlf, 12),
    (Flag::IgnoreWhitespace, 40),
    (Flag::SwapGreed, 20),
    (Flag::NoUnicode, 3),
    (Flag::FullMatch, 14),
    (Flag::Longest, 6),
    (Flag::WholeWords, 20),
    (Flag::WithinLines, 12),
];

/// Which patterns to draw from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Random syntax trees, and the shapes that a planner has special plans for.
    Any,
    /// Literals and alternations of literals, which every engine must accept.
    Literals,
    /// Patterns with look-around, atomic groups or backreferences.
    Forms,
    /// Like `Any`, but each has `syntax = ere`, a `line_terminator`, or alternatives for `any_of`.
    Grep,
}

/// The variable that says how often [`mixed_family`] gives [`Family::Forms`].
pub const FORMS_EVERY: &str = "REGEX_AOT_FORMS_EVERY";

/// The family of the pattern number `index` in a run through the macros.
pub fn mixed_family(index: usize) -> Family {
    match index % settings::number(FORMS_EVERY, 5) {
        0 => Family::Forms,
        _ => Family::Any,
    }
}

/// The haystacks and calls for `spec`, the pattern number `index` of this run.
pub fn inputs(spec: &Spec, index: usize) -> Vec<Input> {
    let (haystacks, rng) = (Haystacks::new(spec), &mut Rng::for_item(!settings::seed(), index));
    let input = |nth| match nth < HAYSTACKS {
        true => Input::new(spec, haystacks.draw(rng), rng),
        false => {
            let mut input = Input::new(spec, haystacks.draw_short(rng), rng);
            input.questions =
                vec![Question::IsMatch(None), Question::FindIter, rng.pick(&input.questions)];
            input
        }
    };
    (0..settings::number("REGEX_AOT_HAYSTACKS", HAYSTACKS)).map(input).collect()
}

/// The pattern or set number `index` of this run: well formed, and with random options.
pub fn spec(family: Family, index: usize) -> Spec {
    let rng = &mut Rng::for_item(settings::seed(), index);
    let [is_ere, has_terminator, has_alternatives] =
        [1, 2, 4].map(|bit| family == Family::Grep && (index % 7 + 1) & bit != 0);
    loop {
        let mut flags = Vec::new();
        for (flag, odds) in FLAG_ODDS {
            let keeps_literals = matches!(flag, Flag::Longest | Flag::NoUnicode);
            if rng.one_in(odds) && (family != Family::Literals || keeps_literals) {
                flags.push(flag);
            }
        }
        // The dialects differ on white space in a class.
        let fancy =
            family == Family::Forms && !flags.contains(&Flag::IgnoreWhitespace) && rng.one_in(2);
        flags.extend(fancy.then_some(Flag::Fancy));
        if is_ere {
            // An ERE folds case as GNU grep does.
            flags.retain(|flag| {
                !matches!(flag, Flag::Longest | Flag::IgnoreWhitespace | Flag::CaseInsensitive)
            });
            flags.extend([Flag::Ere, Flag::Longest]);
        }
        if has_terminator {
            flags.retain(|&flag| flag != Flag::WithinLines);
            flags.extend([Flag::WithinLines, Flag::LineTerminator(rng.pick(b"\0\0 -"))]);
        }
        let (set, text) = (rng.one_in(7) && !has_alternatives, rng.one_in(2));
        let members = match set {
            true if family == Family::Forms => rng.within(1..=3),
            true if rng.one_in(12) => rng.within(8..=70),
            true => rng.within(usize::from(family == Family::Literals)..=5),
            false if has_alternatives => rng.within(2..=5),
            false => 1,
        };
        let mut writer = Writer::new(rng, text, !flags.contains(&Flag::NoUnicode));
        let patterns = (0..members).map(|_| match family {
            Family::Literals if set => writer.word(1..=6),
            Family::Literals => shapes::literals(&mut writer),
            Family::Forms => forms::pattern(&mut writer, fancy),
            Family::Grep if is_ere => shapes::ere(&mut writer),
            Family::Any | Family::Grep if members > 5 => shapes::token(&mut writer),
            Family::Any | Family::Grep => shapes::any(&mut writer),
        });
        let spec = Spec { patterns: patterns.collect(), set, text, flags };
        if spec.parse().is_some() {
            return spec;
        }
    }
}
