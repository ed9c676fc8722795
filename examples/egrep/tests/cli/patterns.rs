//! The flags that say what matches.

use crate::support::{Folder, egrep};
#[cfg(unix)]
use std::{ffi::OsStr, os::unix::ffi::OsStrExt};

#[test]
fn patterns_come_from_operands_flags_and_files() {
    let folder = Folder::with(&[("list", b"b+\nc\n"), ("empty", b""), ("text", b"a\nb\n")]);
    let text = "a\nbb\nc\n-d\n";
    egrep("-E").arg("a\nc").on(text).prints("a\nc\n");
    egrep("-e a --regexp=-d").on(text).prints("a\n-d\n");
    egrep("-- -d").on(text).prints("-d\n");
    folder.egrep("-f list -ea").on(text).prints("a\nbb\nc\n");
    folder.egrep("--file - text").on("b").prints("b\n");
    folder.egrep("-c -f empty missing").selects_nothing();
    folder.egrep("-v -f empty").on(text).prints(text);
    folder.egrep("-L -f empty text").gives(1, "text\n", "");
    egrep("").arg("").on("a\n\n").prints("a\n\n");
}

#[test]
fn fixed_strings() {
    let special = r"\.[](a)*+?{1}|^$";
    let run = egrep("-Fo").arg(special).on(format!("a\nx{special}x\n"));
    run.prints(format!("{special}\n"));
    egrep("--fixed-strings -ix a.c").on("abc\nA.C\n").prints("A.C\n");
    egrep("-E -F a").is_refused("conflict");
}

#[test]
fn case() {
    egrep("-i жé").on("ЖÉ\nже\n").prints("ЖÉ\n");
    egrep("--ignore-case [^a]").on("A\nb\n").prints("b\n");
    egrep("-i --no-ignore-case a").on("A\n").selects_nothing();
}

#[test]
fn whole_words_and_lines() {
    egrep("-w a").on("ab\na_\naé\nba a\n").prints("ba a\n");
    egrep("--word-regexp -o ab|ab-c").on("ab-cd\n").prints("ab\n");
    egrep("-x a|ab").on("ab\nabc\nca\n").prints("ab\n");
    egrep("--line-regexp -w a").on("a b\na\n").prints("a\n");
}

#[test]
fn inverting_and_limiting() {
    let text = "a1\nb\nc\na2\na3\nd";
    egrep("-v a").on(text).prints("b\nc\nd\n");
    egrep("--invert-match .").on(text).selects_nothing();
    egrep("-m2 a").on(text).prints("a1\na2\n");
    egrep("--max-count=1 -v a").on(text).prints("b\n");
    egrep("-m -1 -c a").on(text).prints("3\n");
    egrep("-m0 a missing").selects_nothing();
}

#[test]
fn no_match_crosses_a_line() {
    egrep(r"a\sb|a[^x]b|a\Wb").on("a\nb\n").selects_nothing();
    egrep("-n ^$").on("a\n\nb\n").prints("2:\n");
}

#[test]
fn null_data() {
    egrep("-z a.b").on("a\nb\0c\0").prints("a\nb\0");
    egrep("--null-data ^b").on("a\nb\0bc").prints("bc\0");
    egrep("-zno b").on("a\0ab\0").prints("2:b\0");
}

#[test]
fn text_is_utf8_unless_the_locale_is_c() {
    let one_character = || egrep("-x .").on("é\n");
    one_character().prints("é\n");
    one_character().env("LANG", "POSIX").selects_nothing();
    one_character().env("LC_ALL", "C").selects_nothing();
    let overridden = one_character().env("LANG", "C");
    overridden.env("LC_CTYPE", "de_DE.UTF-8").prints("é\n");
}

#[test]
#[cfg(unix)]
fn a_pattern_may_hold_any_bytes() {
    let raw = |flags, pattern| egrep(flags).arg(OsStr::from_bytes(pattern));
    let text = b"caf\xE9\ncafe\n";
    raw("-a", b"f\xE9").on(text).prints(b"caf\xE9\n");
    raw("-o", b"f\xE9").on(text).gives(0, "", "binary file matches");
    let high = raw("-c", b"[\x80-\xFF]").env("LC_ALL", "C");
    high.on(text).prints("1\n");
    egrep("-c \u{FDD0}é").on("\u{FDD0}é\n").prints("1\n");
}

#[test]
fn faulty_patterns_are_named() {
    let folder = Folder::with(&[("list", b"a\nb{2,1}\n")]);
    egrep(r"(a)\2").is_refused("backreference");
    egrep("-e (a -e b)").is_refused("unmatched (");
    folder.egrep("-f list").is_refused("list:2: ");
    folder.egrep("-f missing").is_refused("missing: No such");
    egrep("((a{1000}){1000}){1000}").is_refused("limit");
}

#[test]
fn a_repeat_of_nothing_draws_a_warning() {
    for pattern in ["*a", "b|+a", "(?a)", "^{1}a", "[[:alpha:]]|*a"] {
        egrep(pattern).on("a\n").gives(0, "a\n", "nothing to repeat");
    }
    for pattern in ["a*", r"\(*a", "[(*]|a", "[]|*]|a", "[[:alpha:]|*]", "{x}|a"] {
        egrep(pattern).on("a\n").prints("a\n");
    }
}

#[test]
fn flags_are_read_as_gnu_reads_them() {
    egrep("A -inm1").on("a\na\n").prints("1:a\n");
    egrep("--line-n a").on("a\n").prints("1:a\n");
    egrep("-e=").on("=\na\n").prints("=\n");
    egrep("--line a").is_refused("--line-buffered");
    egrep("-k a").is_refused("invalid option -k");
    egrep("--count=1 a").is_refused("--count");
    egrep("a -m").is_refused("-m");
    egrep("-m x a").is_refused("-m takes a number");
    egrep("-A -1 a").is_refused("-A takes a number of lines");
    egrep("-P a").is_refused("-P is not supported");
    egrep("").is_refused("no pattern");
}

#[test]
fn help_and_version() {
    for (flag, words) in [("--help", "--exclude-dir=GLOB"), ("-V", "regex-aot")] {
        let output = egrep(flag).command(&[]).output().unwrap();
        assert!(output.status.success());
        assert!(String::from_utf8(output.stdout).unwrap().contains(words));
    }
}

#[test]
fn backreferences_need_no_flag() {
    let text = "noon\nthe the end\nthe theme\n'a' \"b'\n";
    egrep("-o").arg(r#"(['"]).\1"#).on(text).prints("'a'\n");
    egrep("-w").arg(r"(\w+) \1").on(text).prints("the the end\n");
    egrep(r"-ix -e (x)\1 -e (.)(.)\2\1").on("NoOn\nnoun\n").prints("NoOn\n");
    egrep(r"--engine=table (.+)\1").is_refused("engine = backtrack");
}
