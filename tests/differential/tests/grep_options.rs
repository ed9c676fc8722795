//! The random suite for what a grep needs: `syntax = ere`, `line_terminator` and `any_of`, alone
//! and together.

use regex_aot_differential::{GENERAL, Suite};
use regex_aot_oracle::generate::Family;
use regex_aot_oracle::settings;

#[test]
fn every_engine_gives_the_right_answers() {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 100) {
        let other = GENERAL[1 + index % (GENERAL.len() - 1)];
        suite.check_random(Family::Grep, index, &[GENERAL[0], other]);
    }
    suite.finish();
}
