//! The ways to give a pattern and its options.

use regex_aot::{dfa, dfa_set};

/// Checks that the macro reads each expression as rustc does.
macro_rules! reads_as_rustc {
    ($($pattern:expr),* $(,)?) => {$(
        assert_eq!(dfa!($pattern, engine = nfa).as_str(), $pattern);
    )*};
}

#[test]
fn literals() {
    reads_as_rustc!(
        "a\tb\x41\u{e9}\\.\"",
        r#"a"\d"#,
        "a\
        b"
    );
}

#[test]
fn built_in_macros() {
    reads_as_rustc!(
        concat!("a", concat!["b", concat! {"c",}], 'd', '\n', true),
        concat!(1, -2, 0x10, 1_000u32, 2.50, -1e3, 1.5f32),
        core::concat!(::std::stringify!(a), ::core::env!("CARGO_PKG_NAME")),
        env!(concat!("CARGO_PKG_", "VERSION"), "unset",),
        stringify!(a+b | c (d)*),
        include_str!("data/word.re"),
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interface/data/word.re")),
    );
}

#[test]
fn a_path_passed_to_a_wrapper_starts_from_the_caller() {
    assert_eq!(crate::wrappers::from_file!("word").as_str(), "[a-z]+");
}

#[test]
fn every_kind_of_fragment() {
    macro_rules! through {
        ($pattern:tt, $name:tt = $value:tt) => {
            [
                through!(@ident_tt $pattern, $name, $value),
                through!(@expr $pattern, $name, $value),
                through!(@literal $pattern, $name, $value),
                through!(@meta $pattern, $name = $value),
            ]
        };
        (@ident_tt $p:tt, $n:ident, $v:tt) => { dfa!($p, $n = $v) };
        (@expr $p:expr, $n:expr, $v:expr) => { dfa!(concat!($p), $n = $v,) };
        (@literal $p:literal, $n:path, $v:literal) => { through!(@expr $p, $n, $v) };
        (@meta $p:expr, $option:meta) => { dfa!($p, $option) };
    }
    for regex in through!("a", case_insensitive = true) {
        assert!(regex.is_match("A"));
    }
}

#[test]
fn a_list_through_a_wrapper() {
    macro_rules! set {
        ($list:expr) => {
            dfa_set!($list)
        };
    }
    assert_eq!(set!(["a", concat!("b", 1)]).patterns(), ["a", "b1"]);
}

#[test]
fn kinds_of_option_value() {
    let record =
        dfa!("^b.*", within_lines, line_terminator = b'\0', engine = "table", max_states = 1_000);
    assert_eq!(record.find("a\0bc\0").unwrap().as_str(), "bc");
}
