//! Seldom-used flags and patterns, with the results of GNU grep.

use crate::support::{Folder, egrep};

#[test]
fn an_initial_tab_lines_the_text_up() {
    let folder = Folder::with(&[("f", b"a\n\nb\nab\n"), ("nine", b"12345678\n")]);
    folder.egrep("-T a f").prints("a\nab\n");
    folder.egrep("-THn -A1 ^a$ f").prints("f:1:\ta\nf-2-\n");
    folder.egrep("--initial-tab -bo b f").prints("3:\tb\n6:\tb\n");
    folder.egrep("-Tb 1 nine").prints("0:\t12345678\n");
    folder.egrep("-Tnb 1 nine").prints(" 1: 0:\t12345678\n");
    egrep("-Tn a").on("a\n").prints(format!("{:19}:\ta\n", 1));
}

#[test]
fn old_and_shortened_names() {
    let folder = Folder::with(&[("d/f", b"a\na.\n")]);
    folder.egrep("-u -c a d/f").gives(0, "2\n", "(-u) is obsolete");
    for flag in ["--fixed-regexp", "--fixed"] {
        folder.egrep(&format!("{flag} a. d/f")).prints("a.\n");
    }
    folder.egrep("--line-b --t -c a d/f").prints("2\n");
    folder.egrep("--s a d/f").prints("");
    folder.egrep("--line-by --thr=1 -c a d/f").prints("2\n");
    folder.egrep("-d rec -hc a d").prints("2\n");
    folder.egrep("-d s a d").selects_nothing();
    folder.egrep("-d r a d").is_refused("read, recurse, skip");
}

#[test]
fn under_posixly_correct_flags_come_first() {
    let folder = Folder::with(&[("f", b"a\n"), ("-n", b"ab\n")]);
    folder.egrep("-h a f -n").prints("1:a\n");
    folder.egrep("-h a f -n").env("POSIXLY_CORRECT", "").prints("a\nab\n");
}

#[test]
fn a_pattern_that_holds_a_mark_finds_it() {
    let marks = [("narrow", &b"\xEF\xBB\xBFa\n"[..]), ("wide", b"\xFF\xFEa\0"), ("none", b"a\n")];
    let folder = Folder::with(&[&marks[..], &[("list", b"^\xFF\xFE\n")]].concat());
    for locale in ["C", "C.UTF-8"] {
        folder.egrep("-l \u{FEFF} narrow wide none").env("LC_ALL", locale).prints("narrow\n");
    }
    folder.egrep("-lf list narrow wide none").env("LC_ALL", "C").prints("wide\n");
}

#[test]
fn a_match_that_a_mark_or_cr_lf_hides_draws_a_hint() {
    egrep("-c [[:cntrl:]]").on("a\r\n").gives(1, "0\n", "-U matches it");
    egrep(r"-c ;\s$").on("a\r\nb;\r\n").gives(1, "0\n", "-U matches it");
    egrep("-c [^[:print:]]").env("LC_ALL", "C").on("\u{FEFF}a\n").gives(1, "0\n", "-U matches it");
    egrep("-a hello").on(b"\xFF\xFEabc\nhello\n").gives(1, "", "-U searches its bytes");

    egrep("-Uc [[:cntrl:]]").on("a\r\n").prints("1\n");
    egrep("-Ua hello").on(b"\xFF\xFEabc\nhello\n").prints("hello\n");
    egrep("-s [[:cntrl:]]").on("a\r\n").selects_nothing();
    egrep(r"-c a\sb|^..$").on("\u{FEFF}a\r\na b\r\n").prints("1\n");
    egrep("hello").on(b"\xFF\xFEa\0\n\0").selects_nothing();
}

#[test]
#[cfg(unix)]
fn bytes_in_brackets_among_characters() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let raw = |flags, pattern| egrep(flags).arg(OsStr::from_bytes(pattern));
    raw("", b"[\x80-\xFF]").on("cafe\ncafé\nЖ\n").prints("café\n");
    raw("-o", b"[a\xE9]").on("café\n").prints("a\n");
    raw("", b"(\xFF").is_refused("\n    (\\xFF\n");
    raw("--stats", b"a\xFF").gives(1, "", " a\\xFF\n");
    egrep("-c [\u{FDD0}]").on("\u{FDD0}\n").prints("1\n");
}
