//! Every method of every engine, on seeded random patterns.

use regex_aot_differential::{Suite, test_each_engine};
use regex_aot_oracle::generate::Family;
use regex_aot_oracle::{Tuning, settings};

fn run(tunings: &[Tuning]) {
    let literals = tunings[0].only_literals();
    let family = if literals { Family::Literals } else { Family::Any };
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 100) {
        suite.check_random(family, index, tunings);
    }
    let tally = suite.finish();
    let allowed = if literals { 0 } else { tally.compiled / 4 };
    assert!(tally.refused <= allowed, "too many refusals: {tally:?}");
}

test_each_engine!(run);
