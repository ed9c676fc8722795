//! Lines of context, and what stands between their groups.

use crate::support::{Folder, egrep};

const TEXT: &str = "a1\nb\na2\na3\nb\nc\nd\na4\nb\n";

#[test]
fn before_and_after() {
    egrep("-n -A1 a[34]").on(TEXT).prints("4:a3\n5-b\n--\n8:a4\n9-b\n");
    egrep("-b -B1 a[14]").on(TEXT).prints("0:a1\n--\n15-d\n17:a4\n");
    egrep("-C1 a").on(TEXT).prints("a1\nb\na2\na3\nb\n--\nd\na4\nb\n");
    egrep("--after-context=0 --context=2 a4").on(TEXT).prints("c\nd\na4\n");
    egrep("--before-context=3 a[34]").on(TEXT).prints(&TEXT[..TEXT.len() - 2]);
    egrep("-B99999999999999999999 a2").on(TEXT).prints("a1\nb\na2\n");
}

#[test]
fn digits_are_one_number_within_one_argument() {
    egrep("-1 c").on(TEXT).prints("b\nc\nd\n");
    egrep("-10 c").on(TEXT).prints(TEXT);
    egrep("-1 -0 c").on(TEXT).prints("c\n");
    egrep("-1n0 c").on(TEXT).prints("6:c\n");
}

#[test]
fn separators() {
    egrep("-A0 a[14]").on(TEXT).prints("a1\n--\na4\n");
    egrep("-A0 --group-separator=XX a[14]").on(TEXT).prints("a1\nXX\na4\n");
    egrep("-A0 --no-group-separator a[14]").on(TEXT).prints("a1\na4\n");
    egrep("-c -A1 a").on(TEXT).prints("4\n");
}

#[test]
#[cfg_attr(windows, ignore = "no file can be named `nul`")]
fn groups_of_different_files_are_set_apart() {
    let folder = Folder::with(&[("A", b"a\nb\n"), ("B", b"b\n"), ("nul", b"a\0")]);
    folder.egrep("-A1 a B A B A").prints("A:a\nA-b\n--\nA:a\nA-b\n");
    folder.egrep("-A0 a nul A").gives(0, "--\nA:a\n", "binary file");
}

#[test]
fn with_other_flags() {
    egrep("-n -m1 -A2 a").on(TEXT).prints("1:a1\n2-b\n3-a2\n");
    egrep("-n -v -B1 -m1 [ab]").on(TEXT).prints("5-b\n6:c\n");
    egrep("-on -A1 a").on(TEXT).prints("1:a\n3:a\n4:a\n--\n8:a\n");
    egrep("-ov -C1 a").on("ab\nb\n").prints("a\n");
}
