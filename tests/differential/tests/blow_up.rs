//! Patterns with huge automata compile and match under every engine that takes any pattern.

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
