//! Which files are searched, and those that cannot be.

use crate::support::{Folder, PATHS};
use std::fs::{self, File};
use std::os::unix::fs::symlink;

fn tree() -> Folder {
    let names = ["top", "d/.hidden", "d/f.c", "d/sub/g.c", "d/sub/h.rs", "out/o"];
    let folder = Folder::with(&names.map(|name| (name, &b"a\n"[..])));
    symlink("../out", folder.path("d/link")).unwrap();
    folder
}

#[test]
fn recursion() {
    let (folder, all) = (tree(), "d/.hidden\nd/f.c\nd/sub/g.c\nd/sub/h.rs\n");
    folder.egrep("-rl a d").sorted().prints(all);
    folder.egrep("-d recurse -l a d//").sorted().prints(all);
    folder.egrep("--recursive -l a").sorted().prints(format!("{all}out/o\ntop\n"));
    folder.egrep("-r a d/link").prints("d/link/o:a\n");
    folder.egrep("-r a top").prints("a\n");
    let linked = all.replace("f.c\n", "f.c\nd/link/o\n");
    folder.egrep("-Rl a d").sorted().prints(linked);
}

#[test]
fn a_loop_of_links_is_left_with_a_warning() {
    let folder = tree();
    symlink(".", folder.path("out/again")).unwrap();
    let run = folder.egrep("--dereference-recursive a out");
    run.gives(0, "out/o:a\n", "out/again: warning: recursive directory loop");
    symlink("self", folder.path("self")).unwrap();
    folder.egrep("a self").is_refused("self: Too many levels");
}

#[test]
fn directories_and_devices() {
    let folder = tree();
    folder.egrep("a d top").gives(2, "top:a\n", "d: Is a directory");
    folder.egrep("-d read -c a d").gives(2, "0\n", "Is a directory");
    folder.egrep("--directories=skip a d top").prints("top:a\n");
    folder.egrep("-d walk a d").is_refused("read, recurse, skip");
    folder.egrep("-c a /dev/null top").prints("/dev/null:0\ntop:1\n");
    folder.egrep("-D skip -c a /dev/null top").prints("top:1\n");
}

#[test]
fn globs_choose_files() {
    let folder = tree();
    fs::write(folder.path("globs"), "*.c\n.*\n").unwrap();
    let listed = |flags| folder.egrep(&format!("-rl {flags} a d")).sorted();
    listed("--include=*.c").prints("d/f.c\nd/sub/g.c\n");
    listed("--exclude=*.c").prints("d/.hidden\nd/sub/h.rs\n");
    listed("--include=*.c --exclude=f*").prints("d/sub/g.c\n");
    listed("--exclude=*.* --include=[g].?").prints("d/sub/g.c\n");
    listed("--exclude-from=globs").prints("d/sub/h.rs\n");
    listed("--exclude-dir=s*/").prints("d/.hidden\nd/f.c\n");
    listed("--exclude-dir=d").selects_nothing();
    folder.egrep("--exclude=f.c a d/f.c top").prints("top:a\n");
}

#[test]
fn an_unreadable_file_does_not_stop_the_rest() {
    let folder = tree();
    folder.egrep("a missing top").gives(2, "top:a\n", "missing: No such file");
    folder.egrep("-s a missing d top").gives(2, "top:a\n", "");
    folder.egrep("--no-messages a missing").gives(2, "", "");
}

#[test]
fn standard_input_is_read_once() {
    let run = tree();
    run.egrep("a - top -").on("ab\n").prints("(standard input):ab\ntop:a\n");
}

#[test]
fn the_output_file_is_not_searched() {
    let folder = tree();
    for path in PATHS {
        let top = File::options().append(true).open(folder.path("top"));
        let mut command = folder.egrep("a top").command(path);
        let output = command.stdout(top.unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_eq!(fs::read(folder.path("top")).unwrap(), b"a\n");
    }
}
