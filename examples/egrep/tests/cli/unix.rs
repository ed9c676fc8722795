//! Closed streams, sparse files, `/proc`, and trees beyond the system's limits.

use crate::support::{EGREP, Folder};
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::process::Command;
use walkdir::cursor::Dir;

/// The status, output and messages of `script`, in which `$0` is the program.
fn shell(folder: &Folder, script: &str) -> (i32, String, String) {
    let mut command = Command::new("sh");
    let output = command.args(["-c", script, EGREP]).current_dir(folder.path("")).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_closed_stream_fails_when_it_is_used() {
    let folder = Folder::with(&[("f", b"a\n")]);
    for (arguments, status, subject) in [
        ("a f >&-", 2, "write error"),
        ("--help >&-", 2, "write error"),
        ("a f <&- >&-", 2, "write error"),
        ("a <&-", 2, "(standard input)"),
        ("-f - f <&-", 2, "-"),
        ("b f >&-", 1, ""),
        ("-q a f <&- >&- 2>&-", 0, ""),
        ("a f 1<>/dev/null", 0, ""),
        ("a 0<>/dev/null", 1, ""),
    ] {
        let message = match subject {
            "" => String::new(),
            _ => format!("egrep: {subject}: Bad file descriptor\n"),
        };
        let result = shell(&folder, &format!(r#""$0" {arguments}"#));
        assert_eq!(result, (status, String::new(), message), "{arguments}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_of_proc_may_be_standard_input() {
    for flags in ["-c", "-c -m1", "-c -m9"] {
        let script = format!(r#""$0" {flags} MemTotal < /proc/meminfo"#);
        assert_eq!(shell(&Folder::with(&[]), &script), (0, "1\n".into(), String::new()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn holes_are_skipped_but_counted() {
    const HOLE: u64 = 1 << 36;
    let folder = Folder::with(&[]);
    let file = File::create(folder.path("sparse")).unwrap();
    file.write_all_at(&b"hay\n".repeat(50_000), 0).unwrap();
    file.write_all_at(b"needle", HOLE).unwrap();
    file.set_len(2 * HOLE).unwrap();
    folder.egrep("-c needle sparse").prints("1\n");
    folder.egrep("-vc ^$|hay sparse").prints("1\n");
    folder.egrep("-znb needle sparse").prints(format!("{}:{HOLE}:needle\0", HOLE - 199_999));
    folder.egrep("hay sparse").gives(0, "", "binary file matches");
    folder.egrep("-I hay sparse").selects_nothing();
    let stats = shell(&folder, r#""$0" -c --stats needle sparse"#).2;
    assert!(stats.contains(&format!("bytes: {}\n", 2 * HOLE)), "{stats}");

    file.set_len(1 << 20).unwrap();
    folder.egrep("-c ^$ sparse").prints(format!("{}\n", (1 << 20) - 200_000));
}

#[test]
fn a_tree_may_be_deeper_than_any_limit() {
    let (folder, name) = (Folder::with(&[]), "d".repeat(100));
    let (mut directory, mut path) = (Dir::open(folder.path("")).unwrap(), String::new());
    let mut expected = Vec::new();
    for _ in 0..70 {
        // In whatever order a directory is listed, the walk must come back to some of these.
        for file in ["a", "b", "z"] {
            let mut options = walkdir::OpenOptions::new();
            let created = directory.open_file_with(file, options.write(true).create(true));
            created.unwrap().write_all_at(b"x\n", 0).unwrap();
            expected.push(format!("{path}{file}"));
        }
        directory.create_dir(&name).unwrap();
        (directory, path) = (directory.open_dir(&name).unwrap(), format!("{path}{name}/"));
    }
    expected.sort();
    for flags in ["-r", "-R", "-r -j64"] {
        let script = format!(r#"ulimit -n 12; "$0" {flags} -l x"#);
        let (status, stdout, stderr) = shell(&folder, &script);
        let mut listed: Vec<_> = stdout.lines().collect();
        listed.sort();
        assert_eq!((status, &stderr[..]), (0, ""), "{flags}");
        assert!(listed == expected, "{flags}");
    }
}

#[test]
fn a_link_may_lead_above_the_root() {
    let folder = Folder::with(&[("top", b"a\n"), ("d/e/f", b"a\n")]);
    std::os::unix::fs::symlink("..", folder.path("d/up")).unwrap();
    let warning = "d/./up/d: warning: recursive directory loop";
    folder.egrep("-Rl a d/.").sorted().gives(0, "d/./e/f\nd/./up/top\n", warning);
}
