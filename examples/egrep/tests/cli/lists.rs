//! Lists of keys that are too long for an automaton.

use crate::support::Folder;

#[test]
fn a_long_list_works_with_every_flag() {
    let key = |number: u128| format!("{:032x}", number * 0x9E37_79B9_7F4A_7C15).repeat(2);
    let list: String = (1..=33_000).map(|number| key(number) + "\r\n").collect();
    let folder = Folder::with(&[("list", format!("\u{FEFF}{list}a.é\r\n").as_bytes())]);
    let (first, last, absent) = (key(1), key(33_000), key(33_001));
    let text = format!("{first}\n{absent}\nx{last} a.é\n{} abé\n", last.to_uppercase());
    let numbers = |flags: &str| folder.egrep(&format!("{flags} -c -Ff list")).on(&text);
    numbers("-i").prints("3\n");
    numbers("-x").prints("1\n");
    numbers("--stats").gives(0, "2\n", "hashed words");
    folder.egrep("-now -Ff list").on(&text).prints(format!("1:{first}\n3:a.é\n"));
}

#[test]
fn a_list_that_is_too_long_as_regular_expressions_points_to_f() {
    let list: String = (0..70_000).map(|number| format!("{number:0>56}.com\n")).collect();
    Folder::with(&[("list", list.as_bytes())]).egrep("-f list").is_refused("-F takes far more");
}

#[test]
fn a_faulty_pattern_is_named_by_its_own_file_and_line() {
    let folder = Folder::with(&[("empty", b""), ("good", b"a\nb"), ("bad", b"c\n(d\n")]);
    folder.egrep("-e x -f good -f empty -f bad -f empty").is_refused("bad:2: unmatched (");
    folder.egrep("-f good -e (").is_refused("egrep: unmatched (");
}

#[test]
fn an_empty_line_among_patterns_matches_everything_with_a_warning() {
    let folder = Folder::with(&[("list", b"a\r\n\r\n"), ("blank", b"\n")]);
    folder.egrep("-f list").on("b\n").gives(0, "b\n", "list:2: warning: an empty pattern");
    folder.egrep("-f blank").on("b\n").prints("b\n");
    folder.egrep("-xf list").on("b\n").selects_nothing();
}
