//! The random suite at each vector level. A level holds for the process, hence the single test.

use regex_aot::__private::simd::limit_level;
use regex_aot_differential::{LEVELS, Suite};
use regex_aot_oracle::generate::Family;
use regex_aot_oracle::{Tuning, settings};

#[test]
fn every_level_gives_the_same_answers() {
    // The other suites run at the widest.
    for level in LEVELS.into_iter().skip(1) {
        println!("at {level:?}");
        limit_level(level);
        let mut suite = Suite::default();
        for index in 0..settings::number("REGEX_AOT_PATTERNS", 100) {
            suite.check_random(Family::Any, index, &[Tuning::engine("auto")]);
        }
        suite.finish();
    }
}
