//! `grep -E` for one pattern, compiled in: `EGREP_PATTERN='colou?r' cargo build -p egrep`.

use regex_aot::bytes::{Regex, dfa};

static PATTERN: Regex = dfa!(env!("EGREP_PATTERN"), syntax = ere, within_lines);

fn main() -> std::process::ExitCode {
    egrep_core::run_baked(&PATTERN)
}
