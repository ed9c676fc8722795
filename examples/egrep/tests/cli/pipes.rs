//! Input that comes slowly or is shared, and output that cannot be written.

use crate::support::{Folder, PATHS, egrep};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// Turns a hang into a failure. No test that passes comes near it.
const PATIENCE: Duration = Duration::from_secs(60);

#[test]
fn lines_appear_while_the_pipe_is_open() {
    let folder = Folder::with(&[("first", b"a0\n")]);
    for flags in ["-h a first -", "-h --line-buffered a first -"] {
        for path in PATHS {
            let mut child = folder.egrep(flags).command(path).spawn().unwrap();
            let (sender, lines) = mpsc::channel();
            let stdout = BufReader::new(child.stdout.take().unwrap());
            thread::spawn(move || stdout.lines().try_for_each(|line| sender.send(line.unwrap())));
            for (written, printed) in [("", "a0"), ("a\nb\na", "a"), ("2\n", "a2")] {
                write!(child.stdin.as_ref().unwrap(), "{written}").unwrap();
                assert_eq!(lines.recv_timeout(PATIENCE).unwrap(), printed);
            }
            assert!(child.wait().unwrap().success());
        }
    }
}

#[test]
fn the_search_ends_without_waiting_for_more_input() {
    let folder = Folder::with(&[("first", b"a\n")]);
    for flags in ["-q a", "-l a", "-m1 a", "-q a first -"] {
        for path in PATHS {
            let mut child = folder.egrep(flags).command(path).spawn().unwrap();
            let mut stdin = child.stdin.take().unwrap();
            if !flags.contains("first") {
                stdin.write_all(b"a\n").unwrap();
            }
            let (sender, status) = mpsc::channel();
            thread::spawn(move || sender.send(child.wait().unwrap()));
            assert!(status.recv_timeout(PATIENCE).unwrap().success(), "{flags}");
        }
    }
}

#[test]
fn max_count_leaves_the_rest_of_standard_input() {
    let folder = Folder::with(&[("text", b"b\na\nc\na\n")]);
    for (flags, rest) in [("-m1 -A1 a", "c\na\n"), ("-c -m1 a", "c\na\n"), ("a", "")] {
        for path in PATHS {
            let file = File::open(folder.path("text")).unwrap();
            let mut command = egrep(flags).command(path);
            command.stdin(file.try_clone().unwrap()).output().unwrap();
            assert_eq!(io::read_to_string(file).unwrap(), rest, "{flags}");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_search_quietly() {
    for path in PATHS {
        let mut child = egrep("a").command(path).spawn().unwrap();
        drop(child.stdout.take());
        let mut stdin = child.stdin.take().unwrap();
        let refused = (0..100_000).any(|_| stdin.write_all(&b"a\n".repeat(100)).is_err());
        assert!(refused, "the program read on");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("text", b"a\n")]);
    for flags in ["a text", "-c a text", "--help"] {
        for path in PATHS {
            let full = File::options().write(true).open("/dev/full").unwrap();
            let output = folder.egrep(flags).command(path).stdout(full).output().unwrap();
            assert_eq!(output.status.code(), Some(2));
            assert_eq!(output.stderr, b"egrep: write error: No space left on device\n");
        }
    }
}
