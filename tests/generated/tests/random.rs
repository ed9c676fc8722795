//! Seeded random patterns through the macros.

use regex_aot_generated::entries;
use regex_aot_oracle::generate;
use regex_aot_oracle::judge::Faults;

#[test]
fn every_method_agrees() {
    let (entries, mut faults) = (entries!(random), Faults::default());
    for entry in entries {
        let spec = generate::spec(generate::mixed_family(entry.index), entry.index);
        entry.check(&spec, &generate::inputs(&spec, entry.index), &mut faults);
    }
    faults.assert_none();
    println!("{} patterns", entries.len());
    assert!(!entries.is_empty());
}
