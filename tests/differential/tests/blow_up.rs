//! Patterns with huge automata compile and match under every engine that takes any pattern.

use regex_aot::dynamic::{Builder, Engine};
use regex_aot_differential::{Suite, test_each_engine};
use regex_aot_oracle::{Tuning, hard};

fn run(tunings: &[Tuning]) {
    let mut suite = Suite::default();
    for (spec, inputs) in hard::cases() {
        suite.check(&spec, &tunings[..1], &inputs);
    }
    suite.finish();
}

test_each_engine!(run: auto nfa lazy backtrack);

/// The DFA must remember the last twelve letters, and nothing else.
#[test]
fn the_twelfth_letter_from_the_end_takes_4096_states() {
    let builder = Builder::new("(a|b)*a(a|b){11}").full_match(true);
    let regex = builder.engine(Engine::Table).build().unwrap();
    let plan = regex.explain();
    assert!(plan.contains(" 4096 when minimal"), "{plan}");
    assert!(regex.is_match("bbabbbbbbbbbbb") && !regex.is_match("aababbbbbbbbbb"));
}
