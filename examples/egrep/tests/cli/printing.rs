//! The flags that say what is printed. The expected bytes are those of GNU grep 3.8.

use crate::support::{Folder, egrep};

fn two_files() -> Folder {
    Folder::with(&[("A", b"a\nb\naa\n"), ("B", b"b\n")])
}

#[test]
fn counts() {
    egrep("-c a").on("aa\nb\na").prints("2\n");
    egrep("--count -v a").on("aa\nb\na").prints("1\n");
    egrep("-c -m2 a").on("a\na\na\n").prints("2\n");
    egrep("-c a").gives(1, "0\n", "");
    two_files().egrep("-c a A B").prints("A:2\nB:0\n");
}

#[test]
fn lists_of_files() {
    let folder = two_files();
    folder.egrep("-l a A B").prints("A\n");
    folder.egrep("--files-with-matches -vc a A B").prints("A\nB\n");
    folder.egrep("-L a A B").prints("B\n");
    folder.egrep("--files-without-match a B").gives(1, "B\n", "");
    folder.egrep("-L -l a A B").prints("A\n");
}

#[test]
fn quiet() {
    let folder = two_files();
    folder.egrep("-q a A missing").prints("");
    folder.egrep("--quiet a missing A").gives(0, "", "missing");
    folder.egrep("--silent -c a B").selects_nothing();
}

#[test]
fn only_matches_are_leftmost_longest() {
    egrep("-o a|ab|abc").on("abcd ab\n").prints("abc\nab\n");
    egrep("--only-matching -b a*").on("b\nbaab\n").prints("3:aa\n");
    egrep("-o ^a").on("aa\naa\n").prints("a\na\n");
    egrep("-o -m1 a").on("a a\na\n").prints("a\na\n");
    egrep("-o x*").on("a\n").prints("");
    egrep("-ov a").on("b\n").prints("");
}

#[test]
fn prefixes() {
    let folder = two_files();
    folder.egrep("-Hnb a A").prints("A:1:0:a\nA:3:4:aa\n");
    folder.egrep("--line-number --byte-offset -o a A").prints("1:0:a\n3:4:a\n3:5:a\n");
    folder.egrep("b A B").prints("A:b\nB:b\n");
    folder.egrep("--with-filename -h b A B").prints("b\nb\n");
    folder.egrep("--no-filename -H b B").prints("B:b\n");
    folder.egrep("-Z b A B").prints("A\0b\nB\0b\n");
    folder.egrep("--null -l b A B").prints("A\0B\0");
    egrep("-H a").on("a").prints("(standard input):a\n");
    egrep("-l --label=in a -").on("a").prints("in\n");
}

#[test]
fn colors() {
    let paint = |code: &str, text: &str| format!("\x1b[{code}m\x1b[K{text}\x1b[m\x1b[K");
    let (red_a, colon) = (paint("01;31", "a"), paint("36", ":"));
    egrep("--color=always a").on("bab\n").prints(format!("b{red_a}b\n"));
    let head = [paint("35", "in"), paint("32", "1"), paint("32", "1")].join(&colon);
    let run = egrep("--colour=always -Hnbo --label=in a").on("bab\n");
    run.prints(format!("{head}{colon}{red_a}\n"));
    egrep("--color=always -v -B1 a").on("a\nb\n").prints(format!("{red_a}\nb\n"));
    egrep("--color a").on("a\n").prints("a\n");
    egrep("--color=always --color=never a").on("a\n").prints("a\n");
    egrep("--color=blue a").is_refused("always, never, auto");
}

#[test]
fn colors_from_the_environment() {
    let run = |flags, colors| {
        let run = egrep(flags).arg("--color=always").env("GREP_COLORS", colors);
        run.on("xay\r\nb\n")
    };
    run("a", "mt=4:ne").prints("x\x1b[4ma\x1b[my\r\n");
    run("a", "ne:ms=4:ms=red:ms=5").prints("x\x1b[4ma\x1b[my\r\n");
    run("-A1 a", "ne:ms=4:sl=1:cx=2")
        .prints("\x1b[1mx\x1b[4ma\x1b[m\x1b[1my\x1b[m\r\n\x1b[2mb\x1b[m\n");
    run("-v -B1 a", "ne:mc=:sl=1:cx=2:rv").prints("\x1b[1mxay\x1b[m\r\n\x1b[2mb\x1b[m\n");
    run("-n b", "ne:ms=:ln=7:se=").prints("\x1b[7m2\x1b[m:b\n");
}

#[test]
fn files_with_nul_are_binary() {
    let text = "a\0b\na\n";
    egrep("a").on(text).gives(0, "", "binary file matches");
    egrep("x").on(text).selects_nothing();
    egrep("-c ^").on(text).prints("3\n");
    egrep("-a b").on(text).prints("a\0b\n");
    egrep("--binary-files=text -c a.b").on(text).prints("1\n");
    egrep("-I a").on(text).selects_nothing();
    egrep("--binary-files=without-match -c a").on(text).gives(1, "0\n", "");
    egrep("--text --binary-files=binary a").on(text).gives(0, "", "binary file");
    egrep("--binary-files=no a").is_refused("without-match");
}

#[test]
fn lines_that_are_not_utf8_are_withheld() {
    let text = b"a1\na\xFF\na3\n";
    egrep("a").on(text).gives(0, "a1\na3\n", "binary file matches");
    egrep("-I a").on(text).prints("a1\na3\n");
    egrep("-o a").on(text).prints("a\na\na\n");
    egrep("-A2 a1").on(text).gives(0, "a1\n", "binary file matches");
    egrep("-a a").on(text).prints(text);
    egrep("a").env("LC_ALL", "C").on(text).prints(text);
}
