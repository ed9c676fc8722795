//! Sets `cfg(span_files)` where the compiler can tell a macro which file a token is in.

use std::env;
use std::process::Command;

/// The minor version of Rust in which `Span::local_file` became stable.
const SPAN_FILES: u32 = 88;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(span_files)");
    if stable_minor_version().is_some_and(|minor| minor >= SPAN_FILES) {
        println!("cargo::rustc-cfg=span_files");
    }
}

/// The last release all of whose features the compiler has. A nightly may lack some of its own.
fn stable_minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
