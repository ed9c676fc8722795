//! The environment variables that size the suites and locate outside data.

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

/// The variable that names the folder of outside data.
pub const SHARED: &str = "REGEX_AOT_SHARED";

/// The variable that seeds every random suite.
pub const SEED: &str = "REGEX_AOT_SEED";

/// The number in `variable`, or `default` when it is unset.
pub fn number(variable: &str, default: usize) -> usize {
    env::var(variable).map_or(default, |value| {
        let parsed = value.replace('_', "").parse();
        parsed.unwrap_or_else(|_| panic!("{variable} must be a number, not `{value}`"))
    })
}

/// The seed of this run.
pub fn seed() -> u64 {
    number(SEED, 1) as u64
}

/// The folder of outside data, if there is one.
pub fn shared_folder() -> Option<PathBuf> {
    env::var_os(SHARED).filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

/// Says that `what` did not run for want of outside data.
pub fn report_skipped(what: &str) {
    // The test harness would swallow `eprintln!` in a test that passes.
    let _ = writeln!(io::stderr(), "skipped {what}: {SHARED} is not set");
}
