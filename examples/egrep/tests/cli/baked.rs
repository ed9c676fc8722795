//! `egrep-baked`, with whichever pattern it was built.

use crate::support::{BAKED, EGREP, egrep};
use std::io::Write;

const PATTERN: &str = env!("EGREP_PATTERN");
const TEXT: &str = "write to a.b@example.org or c@d.example\r\nno address\n\nx@y.z";

#[test]
fn it_prints_what_egrep_prints() {
    for flags in ["", "-c", "-nv", "-ob", "-U -A1", "--color=always", "-l"] {
        let mut child = egrep(flags).arg("-e").arg(PATTERN).command(&[]).spawn().unwrap();
        child.stdin.as_ref().unwrap().write_all(TEXT.as_bytes()).unwrap();
        drop(child.stdin.take());
        let dynamic = child.wait_with_output().unwrap();
        let status = dynamic.status.code().unwrap();
        egrep(flags).baked().on(TEXT).gives(status, dynamic.stdout, "");
    }
}

#[test]
fn flags_that_change_the_pattern_are_refused() {
    let flags = "-ea -flist -F -i -w -x -z --engine=nfa --no-prefilter";
    for flag in flags.split(' ') {
        egrep(flag).baked().is_refused("changes the pattern");
    }
    egrep("missing").baked().is_refused("missing: No such file");
}

#[test]
#[cfg_attr(all(windows, target_env = "gnu"), ignore = "the MinGW linker keeps the unused code")]
fn it_does_not_carry_the_compiler() {
    let has_parser = |program| {
        let binary = std::fs::read(program).unwrap();
        memchr::memmem::find(&binary, b"an interval has at most two counts").is_some()
    };
    assert!(has_parser(EGREP));
    assert!(!has_parser(BAKED));
}
