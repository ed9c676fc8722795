//! Alternations in which every group is a whole branch, which need no tagged DFA.

use regex_aot_differential::Suite;
use regex_aot_oracle::{Flag, Rng, Spec, Tuning, generate, settings};

const BRANCHES: [&str; 12] = [
    "a", "ab", "a+b?", r"\bif\b", "[a-z]+", r"\d+|x", r"\s*", "é+", r"\w\B", "b.*?c", "c$",
    "(?s:.)",
];

#[test]
fn the_branch_that_wins_gives_the_groups() {
    let mut suite = Suite::default();
    for index in 0..settings::number("REGEX_AOT_PATTERNS", 30) {
        let rng = &mut Rng::for_item(settings::seed(), index);
        let branch = |_| format!("({}{})", rng.pick(&["", "", "", "", "?:"]), rng.pick(&BRANCHES));
        let mut spec = Spec::new(Vec::from_iter((0..7).map(branch)).join("|"));
        spec.text = rng.one_in(2);
        spec.flags.extend(rng.one_in(3).then_some(Flag::Longest));
        suite.check(&spec, &[Tuning::engine("auto")], &generate::inputs(&spec, index));
    }
    let tally = suite.finish();
    assert!(tally.strategies["branch groups"] > tally.compiled / 2, "{tally:?}");
}
