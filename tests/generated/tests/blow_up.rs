//! Patterns with huge automata build under `auto`, and match.

use regex_aot_generated::entries;
use regex_aot_oracle::hard;
use regex_aot_oracle::judge::Faults;

#[test]
fn every_method_agrees() {
    let (entries, cases, mut faults) = (entries!(blow_up), hard::cases(), Faults::default());
    assert_eq!(entries.len(), cases.len());
    for (entry, (spec, inputs)) in entries.iter().zip(&cases) {
        entry.check(spec, inputs, &mut faults);
    }
    faults.assert_none();
}
