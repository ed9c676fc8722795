//! Choosing the engine, and explaining the choice.

use crate::support::{Folder, egrep};

#[test]
fn the_size_of_the_input_chooses() {
    let large = "some words\n".repeat(40_000);
    let folder = Folder::with(&[("small", b"words\n"), ("large", large.as_bytes())]);
    let stats = |files| folder.egrep(&format!("--stats -c w.*s {files}"));
    stats("small").gives(0, "1\n", "engine: lazy, as the input stayed under");
    stats("large").gives(0, "40000\n", "engine: auto, as the files hold");
    stats("-").on(&large).gives(0, "40000\n", "engine: auto, taking over");
}

#[test]
fn every_engine_gives_the_same_lines() {
    let engines = "auto table lazy nfa backtrack kmp boyer_moore aho_corasick";
    for engine in engines.split(' ') {
        for prefilter in ["", "--no-prefilter"] {
            let run = egrep(&format!("--engine={engine} {prefilter} --stats -no -e ab -e abc"));
            let reason = format!("engine: {engine}, as --engine asks");
            run.on("xabc\nb\nab\n").gives(0, "1:abc\n3:ab\n", &reason);
        }
    }
}

#[test]
fn an_engine_that_cannot_run_is_refused() {
    egrep("--engine=quick a").is_refused("aho_corasick");
    egrep("--engine=kmp a*").is_refused("only a literal");
    egrep("-j0 a").is_refused("from 1 to");
}

#[test]
fn statistics_count_the_work() {
    let counts = "files: 1\nbytes: 5\nselected lines: 2\n";
    egrep("--stats a").on("a\nb\na").gives(0, "a\na\n", counts);
}
