//! Outside cases, read from the folder that `REGEX_AOT_SHARED` names.

use crate::support::{EGREP, PATHS, egrep};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn shared(name: &str) -> Option<PathBuf> {
    let folder = env::var_os("REGEX_AOT_SHARED");
    if folder.is_none() {
        // Not `eprintln!`, whose text the test harness would hide.
        let notice = format!("skipped {name}: REGEX_AOT_SHARED is not set\n");
        io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    Some(PathBuf::from(folder?).join(name))
}

#[test]
fn commands_agree_with_gnu_grep() {
    let Some(compare) = shared("egrep/compare") else {
        return;
    };
    let output = Command::new(compare).arg(EGREP).output().unwrap();
    let report = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&report));
}

#[test]
fn henry_spencers_cases() {
    let Some(path) = shared("egrep/spencer1.tests") else {
        return;
    };
    let mut checked = 0;
    for row in fs::read_to_string(path).unwrap().lines() {
        let [status, pattern, line] = row.split('@').collect::<Vec<_>>()[..] else {
            continue;
        };
        let expected = status.parse().unwrap();
        for path in PATHS {
            let child = egrep("-e").arg(pattern).command(path).spawn().unwrap();
            // A refused pattern ends the program before it reads.
            writeln!(child.stdin.as_ref().unwrap(), "{line}").ok();
            let output = child.wait_with_output().unwrap();
            assert_eq!(output.status.code(), Some(expected), "{row}");
        }
        checked += 1;
    }
    assert!(checked > 100, "only {checked} cases");
}
