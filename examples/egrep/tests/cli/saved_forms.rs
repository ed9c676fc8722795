//! Files as people save them: byte-order marks, CR LF and other encodings.

use crate::support::{Folder, egrep};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn a_utf8_mark_is_no_part_of_the_first_line() {
    let text = "\u{FEFF}a\nab\n";
    egrep("-b ^a").on(text).prints("3:a\n5:ab\n");
    egrep("-U ^a").on(text).prints("ab\n");
    egrep("--binary a$").on(text).prints("\u{FEFF}a\n");
    egrep("-c ^").on("\u{FEFF}").gives(1, "0\n", "");
}

#[test]
fn utf16_with_a_mark_is_decoded() {
    let text = format!("\u{FEFF}é😀\r\n{}é😀", "😀x\n".repeat(40_000));
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let folder = Folder::with(&[("text", &utf16(&text, to_bytes))]);
        folder.egrep("-nx é. text").prints("1:é😀\r\n40002:é😀\n");
        folder.egrep("-cx 😀x text").prints("40000\n");
        folder.egrep("--encoding=latin1 -c é text").prints("2\n");
        folder.egrep("-U -q ^.x$ text").selects_nothing();
    }
}

#[test]
fn cr_lf_ends_a_line() {
    let text = "a\r\n\r\nab\r\na\rb\na\r\r\na\n";
    egrep("-nx a").on(text).prints("1:a\r\n6:a\n");
    egrep("-n b$").on(text).prints("3:ab\r\n4:a\rb\n");
    egrep("-n ^$").on(text).prints("2:\r\n");
    egrep("-vc ^$").on(text).prints("5\n");
    egrep("-on a.|^$").on(text).prints("3:ab\n4:a\r\n5:a\r\n");
    egrep("-c [^b]$").on("ab\r\nb\r\n").gives(1, "0\n", "");
}

#[test]
fn cr_is_a_character_under_u_or_in_the_pattern() {
    egrep("-U -x a").on("a\r\n").selects_nothing();
    egrep("-U -o a.").on("a\r\n").prints("a\r\n");
    egrep("-n").arg("\r$").on("a\nb\r\n").prints("2:b\r\n");
}

#[test]
fn pattern_files_are_read_the_same_way() {
    let list = "\u{FEFF}é\r\nb\r\n";
    let wide = utf16(list, u16::to_le_bytes);
    let folder = Folder::with(&[("narrow", list.as_bytes()), ("wide", &wide)]);
    folder.egrep("-f narrow").on("é\nb\nc\n").prints("é\nb\n");
    folder.egrep("-f wide").on("é\nb\nc\n").prints("é\nb\n");
    folder.egrep("-U -f narrow").on("é\nb\n").selects_nothing();
}

#[test]
fn other_encodings_are_read_on_request() {
    egrep("--encoding=latin-1 -i CAFÉ").on(b"caf\xE9\n").prints("café\n");
    egrep("--encoding=cp1251 мир").on(b"\xEC\xE8\xF0").prints("мир\n");
    egrep("--encoding=shift_jis 本").on(b"\x93\xFA\x96\x7B").prints("日本\n");
    egrep("--encoding=utf16le a").on(b"a\0b").prints("a\u{FFFD}\n");
    egrep("--encoding=klingon a").is_refused("such as latin1");
}

#[test]
fn a_file_in_another_encoding_draws_one_hint() {
    let folder = Folder::with(&[("old", b"caf\xE9\n"), ("d/program", b"\0\xFF\n")]);
    folder.egrep("café old old").gives(1, "", "--encoding");
    folder.egrep("é").on(b"caf\xE9").gives(1, "", "--encoding");
    folder.egrep("cafe old").selects_nothing();
    folder.egrep("-s café old").selects_nothing();
    folder.egrep("-r café d").selects_nothing();
}

#[test]
fn forms_that_hide_matches_are_pointed_out() {
    let unmarked = utf16("some text\n", u16::to_be_bytes);
    egrep("text").on(unmarked).gives(1, "", "--encoding=utf-16le");
    egrep("ab").on(b"\xFF\xFE\0\0a\0\0\0b\0\0\0").gives(1, "", "UTF-32");
    egrep("café").on("cafe\u{301}\n").gives(1, "", "NFD");
    egrep("-c cafe\u{301}|café").on("cafe\u{301}\n").prints("1\n");
    egrep("^b").on("a\rb\r").gives(1, "", "CR but no LF");
    egrep("-U ^b").on("a\rb\r").selects_nothing();
}

#[test]
fn a_withheld_line_draws_the_hint_too() {
    egrep("caf").on(b"caf\xE9\n").gives(0, "", "--encoding");
}

#[test]
fn pattern_files_in_other_forms_are_decoded_or_pointed_out() {
    let lists = [("old", &b"\xE9\n"[..]), ("new", "é".as_bytes()), ("cr", b"a\rb\r")];
    let folder = Folder::with(&lists);
    folder.egrep("--encoding=latin1 -f old old").prints("é\n");
    folder.egrep("--encoding=latin1 -f new old").prints("é\n");
    folder.egrep("-f old new").gives(1, "", "old: warning: the patterns are not");
    folder.egrep("-f cr").on("a\n").gives(1, "", "cr: warning: has CR");
}
