//! Writes real macro calls for the patterns that come from outside data.

mod curated;
mod grok;
mod real;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let shared = variable("REGEX_AOT_SHARED").map(PathBuf::from);
    let projects = real::list(shared.as_deref(), variable("REGEX_AOT_PROJECTS"));
    write("curated.rs", &curated::source(shared.as_deref()));
    write("grok.rs", &grok::source(shared.as_deref()));
    write("real.rs", &real::source(&projects));
    write("real.json", &serde_json::to_string(&projects).expect("strings are valid JSON"));
}

fn variable(name: &str) -> Option<OsString> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name).filter(|value| !value.is_empty())
}

/// Whether the row `name` gets its macro call. For a quicker build, `REGEX_AOT_BAKE` lists parts
/// of the names that do, separated by commas.
fn is_baked(name: &str) -> bool {
    variable("REGEX_AOT_BAKE")
        .is_none_or(|parts| parts.to_string_lossy().split(',').any(|part| name.contains(part)))
}

fn read(file: &Path) -> String {
    println!("cargo::rerun-if-changed={}", file.display());
    fs::read_to_string(file).unwrap_or_else(|e| panic!("{}: {e}", file.display()))
}

fn write(name: &str, contents: &str) {
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join(name), contents).expect("a writable OUT_DIR");
}
