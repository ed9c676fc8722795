//! The pages that list the options list them all.

use regex_aot_compiler::options::Options;

#[test]
fn every_option_is_documented() {
    for page in [include_str!("../../docs/reference.md"), include_str!("../../src/macros.rs")] {
        for name in Options::names() {
            assert!(page.contains(&format!("`{name}")), "`{name}` is missing");
        }
    }
}
