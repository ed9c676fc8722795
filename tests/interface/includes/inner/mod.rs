//! Macros that name files, in a folder that has files of those names too.

/// The text of `which.re` as rustc reads it, and then as three of our macros do.
macro_rules! both {
    () => {{
        regex_aot::pattern!(NOTHING = "");
        [
            include_str!("which.re"),
            regex_aot::dfa!(include_str!("which.re")).as_str(),
            regex_aot::const_dfa!(concat!(NOTHING, include_str!("which.re"))).as_str(),
            regex_aot::dfa_set!(lines(include_str!("which.re"))).patterns()[0],
        ]
    }};
}

macro_rules! half {
    () => {
        regex_aot::dfa!(include_str!("half.re"))
    };
}

macro_rules! digit {
    ($piece:ident, $name:ident) => {
        regex_aot::pattern!($piece = include_str!("only_here.re"));

        #[derive(regex_aot::FromRegex)]
        #[regex(include_str!("only_here.re"))]
        struct $name {
            n: u8,
        }
    };
}

pub(super) use {both, digit, half};

#[test]
fn a_call_from_here_reads_the_file_here() {
    assert_eq!(both!(), ["inner"; 4]);
}
