//! The conformance cases under every engine, whole and at every split point.

use regex_aot_differential::{Suite, test_each_engine};
use regex_aot_oracle::{Tuning, conformance, settings};

fn run(tunings: &[Tuning]) {
    let Some(cases) = conformance::load() else {
        return settings::report_skipped("the conformance cases");
    };
    let mut suite = Suite::default();
    for case in &cases {
        for &tuning in tunings {
            if let Some(compiled) = suite.compile(&case.spec, tuning)
                && let Err(wrong) = case.check(&*compiled.subject)
            {
                let (name, call) = (&case.name, case.spec.call(&tuning.as_options()));
                suite.faults.add(format!("{name}: {call}: {wrong} [{}]", compiled.plan));
                break;
            }
        }
    }
    let tally = suite.finish();
    conformance::assert_enough_ran(tunings[0], tally.compiled / tunings.len(), cases.len());
}

test_each_engine!(run);
