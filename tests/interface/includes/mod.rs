//! `include_str!` and `concat!` give what rustc's own do, also inside another macro.

mod inner;

use inner::{both, digit};

#[test]
fn a_path_starts_from_the_outermost_call() {
    assert_eq!(both!(), ["outer"; 4]);
}

#[test]
fn a_bad_pattern_in_a_file_that_is_not_meant_is_no_error() {
    assert_eq!(inner::half!().as_str(), "whole");
}

#[test]
fn pieces_and_the_derive_find_the_file_too() {
    digit!(DIGIT, Digit);
    assert_eq!((DIGIT, Digit::parse("a7").unwrap().n), ("(?<n>[0-9])", 7));
}

#[test]
fn numbers_keep_their_spelling() {
    macro_rules! reads_as_rustc {
        ($($number:expr),*) => {$(
            assert_eq!(regex_aot::dfa!(concat!($number), engine = nfa).as_str(), concat!($number));
        )*};
    }
    reads_as_rustc!(
        1E3,
        1e+3,
        1_0.0_1E-0_2f64,
        2.,
        007.50,
        1f32,
        -0.0,
        0xfe,
        0x1f32,
        0b1_1,
        0o17i8
    );
    reads_as_rustc!(007, 1usize, 340282366920938463463374607431768211455u128, '\u{e_9}', '\'');
}
