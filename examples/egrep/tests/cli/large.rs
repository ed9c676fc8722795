//! Files of many chunks, searched by many threads, against a model of a few lines.

use crate::support::{Folder, PATHS};
use std::fmt::Write;
use std::fs::File;
use std::io::{self, Read};

/// About 3 MB. One line in a thousand has "needle", and one is longer than two chunks.
fn haystack() -> String {
    let mut text = String::new();
    for number in 0..30_000 {
        let width = if number == 14_999 { 150_000 } else { number * 7 % 83 };
        let word = if number % 1000 == 0 { "needle" } else { "hay" };
        writeln!(text, "{number} {} {word}", "é".repeat(width)).unwrap();
    }
    text
}

/// What `-nb` prints with this much context.
fn model(text: &str, before: usize, after: usize) -> String {
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let hits: Vec<_> = (0..lines.len()).filter(|&at| lines[at].contains("needle")).collect();
    let (mut shown, mut offset, mut last) = (String::new(), 0, None);
    for (at, line) in lines.iter().enumerate() {
        if hits.iter().any(|&hit| hit <= at + before && at <= hit + after) {
            if last.replace(at).is_some_and(|last| last + 1 != at) {
                shown.push_str("--\n");
            }
            let mark = if hits.contains(&at) { ':' } else { '-' };
            write!(shown, "{}{mark}{offset}{mark}{line}", at + 1).unwrap();
        }
        offset += line.len();
    }
    shown
}

#[test]
fn context_numbers_and_offsets_cross_chunks() {
    let text = haystack();
    let folder = Folder::with(&[("text", text.as_bytes())]);
    for (threads, before, after) in [(1, 1, 1), (4, 700, 200), (4, 0, 0)] {
        let run = folder.egrep(&format!("-j{threads} -nb -B{before} -A{after} needle text"));
        run.prints(model(&text, before, after));
    }
    folder.egrep("-nb -B900 needle").on(&text).prints(model(&text, 900, 0));
}

#[test]
fn output_keeps_its_order() {
    let text = haystack();
    let hay: String = text.split_inclusive('\n').filter(|line| line.ends_with("y\n")).collect();
    let folder = Folder::with(&[("text", text.as_bytes()), ("small", b"x\n")]);
    let run = folder.egrep("--threads=4 -hv needle text small text small");
    run.prints(format!("{hay}x\n{hay}x\n"));
    folder.egrep("-j4 -c -m17 needle text").prints("17\n");
    folder.egrep("-j4 -o needle text").prints("needle\n".repeat(30));
}

#[test]
fn many_files_keep_their_order() {
    let names: Vec<_> = (0..300).map(|number| number.to_string()).collect();
    let files: Vec<_> = names.iter().map(|name| (&name[..], name.as_bytes())).collect();
    let folder = Folder::with(&files);
    let run = folder.egrep(&format!("-j8 -h . {}", names.join(" ")));
    run.prints(names.join("\n") + "\n");
}

#[test]
fn a_cr_lf_may_be_cut_anywhere() {
    // Lines of three bytes put a chunk's end at each place in one.
    let folder = Folder::with(&[("text", "a\r\n".repeat(140_000).as_bytes())]);
    folder.egrep("-cx a text").prints("140000\n");
}

#[test]
fn a_file_may_shrink_during_the_search() {
    let text = haystack().repeat(2);
    for path in PATHS {
        let folder = Folder::with(&[("text", text.as_bytes())]);
        let mut child = folder.egrep("-j2 [0-9] text").command(path).spawn().unwrap();
        let mut stdout = child.stdout.take().unwrap();
        // The pipe now holds the program back, long before the end of the file.
        stdout.read_exact(&mut [0]).unwrap();
        File::create(folder.path("text")).unwrap();
        let printed = io::copy(&mut stdout, &mut io::sink()).unwrap();
        assert!(printed < text.len() as u64);
        assert_eq!(child.wait().unwrap().code(), Some(0));
    }
}

#[test]
#[ignore = "needs 2 GB of memory and a release build"]
fn a_line_of_a_gigabyte() {
    let line = "a".repeat(1 << 30) + "b";
    let folder = Folder::with(&[("text", line.as_bytes())]);
    folder.egrep("-bo ab text").prints(format!("{}:ab\n", (1 << 30) - 1));
}
