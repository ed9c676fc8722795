//! A secret scanner: every match of every rule, in all the files under a folder.
//!
//! `cargo run --release --example scan_secrets -- FOLDER`

use regex_aot::bytes::{RegexSet, dfa_set};
use std::path::Path;
use std::process::ExitCode;
use std::{fs, io};

static RULES: RegexSet = dfa_set!(lines(include_str!(concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/examples/scan_secrets.rules"
))));

/// Prints the place of each secret, never the secret itself, and counts them.
fn scan(path: &Path) -> io::Result<usize> {
    let kind = fs::symlink_metadata(path)?.file_type();
    if kind.is_dir() {
        return fs::read_dir(path)?.map(|entry| scan(&entry?.path())).sum();
    }
    let contents = if kind.is_file() { fs::read(path)? } else { Vec::new() };
    let (mut line, mut counted, mut secrets) = (1, 0, 0);
    for found in RULES.find_all(&contents) {
        line += contents[counted..found.start()].iter().filter(|&&byte| byte == b'\n').count();
        (counted, secrets) = (found.start(), secrets + 1);
        println!("{}:{line}: {}", path.display(), RULES.patterns()[found.pattern()]);
    }
    Ok(secrets)
}

fn main() -> io::Result<ExitCode> {
    let folder = std::env::args_os().nth(1).unwrap_or_else(|| "examples".into());
    // The last `.` makes a link to a folder count as that folder.
    let secrets = scan(&Path::new(&folder).join("."))?;
    println!("{secrets} found");
    Ok(ExitCode::from(u8::from(secrets > 0)))
}
