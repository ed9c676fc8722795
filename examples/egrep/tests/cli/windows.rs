//! Which files are searched on Windows, where paths have backslashes.

use crate::support::{Folder, PATHS};
use std::fs::{self, File};

fn tree() -> Folder {
    Folder::with(&["top", "d/f.c", "d/sub/g.c", "d/sub/h.rs"].map(|name| (name, &b"a\r\n"[..])))
}

#[test]
fn recursion_and_globs() {
    let folder = tree();
    folder.egrep("-rlx a").sorted().prints("d\\f.c\nd\\sub\\g.c\nd\\sub\\h.rs\ntop\n");
    folder.egrep("-Rl --include=*.c a d").sorted().prints("d\\f.c\nd\\sub\\g.c\n");
    folder.egrep("-rl --exclude-dir=sub a d").prints("d\\f.c\n");
    folder.egrep(r"-c --exclude=f.c a d\f.c top").prints("top:1\n");
}

#[test]
fn files_that_cannot_be_read() {
    let folder = tree();
    folder.egrep("-c a missing top").gives(2, "top:1\n", "missing: No such file");
    folder.egrep("-h a d top").gives(2, "a\r\n", "d: Is a directory");
}

#[test]
fn the_output_file_is_not_searched() {
    let folder = tree();
    for path in PATHS {
        let top = File::options().read(true).append(true).open(folder.path("top"));
        let output = folder.egrep("a top").command(path).stdout(top.unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(fs::read(folder.path("top")).unwrap(), b"a\r\n");
    }
}
