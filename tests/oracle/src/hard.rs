//! Patterns whose DFA, or whose NFA once written out, is very large.

use crate::generate::Haystacks;
use crate::{Input, Rng, Spec};

/// Each pattern, with a text that matches and one that only just fails to.
fn examples() -> Vec<(String, String, String)> {
    let rng = &mut Rng::new(10_000);
    let mut word = |_| {
        String::from_iter((0..rng.within(5..=12)).map(|_| char::from(b'a' + rng.below(26) as u8)))
    };
    let words = Vec::from_iter((0..10_000).map(&mut word));
    let last = &words[words.len() - 1];
    vec![
        ("[ab]*a[ab]{40}".into(), format!("ba{}", "b".repeat(40)), format!("ba{}", "b".repeat(39))),
        (r"\pL{200}".into(), "жz".repeat(100), "ж".repeat(199)),
        ("(.*a){30}".into(), "xa".repeat(31), "xa".repeat(29)),
        (r"(?:\w+\s*){1,100}".into(), "né ".repeat(120), " - ".into()),
        ("(a?){200}a{200}".into(), "a".repeat(230), "a".repeat(199)),
        (r"^[^\n]{1,5000}$".into(), "é".repeat(5000), "é".repeat(5001)),
        (words.join("|"), format!("-{last}-"), last[1..].into()),
    ]
}

/// Each pattern, with the haystacks and calls to try it on.
pub fn cases() -> Vec<(Spec, Vec<Input>)> {
    let rng = &mut Rng::new(1);
    let cases = examples().into_iter().map(|(pattern, matching, failing)| {
        let spec = Spec::new(pattern);
        let drawn = Haystacks::new(&spec).draw_about(300, rng);
        let inputs = [matching.into(), failing.into(), drawn]
            .map(|haystack| Input::new(&spec, haystack, rng));
        (spec, inputs.into())
    });
    cases.collect()
}
