//! Bad input to a macro is one error, in the right place. Every case goes on to use its regex,
//! which must raise no further error.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn messages_and_places() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
