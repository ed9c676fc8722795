//! `pattern!`, and `format!` in a pattern.

use regex_aot::{FromRegex, Regex, bytes, const_dfa, dfa, dfa_set, pattern};

// Before its parts, and from another module.
pattern!(DATE = format!("{MONTH}-{}", calendar::DAY));
use calendar::{MONTH, YEAR};

mod calendar {
    regex_aot::pattern!(pub(crate) YEAR = r"\d{4}");
    regex_aot::pattern! {
        /// With its year.
        pub(super) const MONTH: &str = format!(r"{YEAR}-\d{{2}}");
        #[cfg(any())]
        pub DAY = "never";
        #[cfg(test)]
        pub static DAY: &'static str = "[0-3][0-9]";
    }

    pub mod twin {
        regex_aot::pattern!(pub DAY = "[0-3][0-9]");
    }
}

#[test]
fn a_piece_is_a_constant() {
    const LENGTH: usize = YEAR.len();
    assert_eq!((format!("^{DATE}"), LENGTH), (r"^\d{4}-\d{2}-[0-3][0-9]".into(), 5));
    assert_eq!(calendar::twin::DAY, calendar::DAY);
}

#[test]
fn every_macro_takes_pieces() {
    static WHOLE: Regex = dfa!(DATE, full_match);
    const _: () = assert!(const_dfa!(format!("^{YEAR}$")).is_match("2031"));
    const _: () = assert!(bytes::const_dfa!(YEAR).is_match(b"2031"));
    assert!(WHOLE.is_match("2031-04-09") && !WHOLE.is_match("2031-04-09 "));
    assert_eq!(bytes::dfa!(concat!("^", self::calendar::DAY)).as_str(), "^[0-3][0-9]");
    assert_eq!(dfa_set!([YEAR, "x", MONTH, YEAR]).patterns(), [YEAR, "x", MONTH, YEAR]);
    assert_eq!(bytes::dfa_set!([crate::pieces::DATE]).patterns(), [DATE]);
}

#[test]
fn the_derive_takes_pieces() {
    pattern!(NAMED = format!("(?<year>{YEAR})"));

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(format!("{NAMED}/(?<rest>.*)"))]
    struct Path<'a> {
        year: u16,
        rest: &'a str,
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(from_str)]
    enum When {
        #[regex(MONTH)]
        Month,
        #[regex(NAMED)]
        Year { year: u16 },
    }

    assert_eq!(Path::parse("/2031/a"), Ok(Path { year: 2031, rest: "a" }));
    assert_eq!(
        ["2031-04", "2031"].map(str::parse),
        [Ok(When::Month), Ok(When::Year { year: 2031 })]
    );
}

#[test]
fn format_is_that_of_the_standard_library() {
    macro_rules! formats_as_rustc {
        ($($pattern:expr),* $(,)?) => {$(
            assert_eq!(dfa!($pattern, engine = nfa).as_str(), $pattern);
        )*};
    }
    formats_as_rustc!(
        format!("a{{2}}"),
        format!("{}{}{0}{1:}{ }", "a", YEAR, 'c'),
        format!("a{{{},{max}}}{max }", 0x10, max = 2_0u8),
        format!("{YEAR}{MONTH}", YEAR = "shadowed",),
        std::format!("({})", format!("{DATE}|{}", true)),
        format!(concat!("{}", "é{}"), -1, &YEAR),
        &format!("^{YEAR}"),
        format!("{YEAR}$").as_str(),
    );
}

#[test]
fn pieces_pass_through_other_macros() {
    macro_rules! define {
        ($(#[$meta:meta])* $visibility:vis $name:ident = $text:expr) => {
            pattern!($(#[$meta])* $visibility $name = $text);
        };
    }
    macro_rules! word {
        ($piece:path) => {
            dfa!(format!(r"\b{}{}", $piece, $crate::pieces::YEAR))
        };
    }
    define!(
        #[doc = "A letter."]
        LETTER = include_str!("data/word.re")
    );
    use LETTER as RENAMED;
    assert_eq!(word!(RENAMED).as_str(), r"\b[a-z]+\d{4}");
}
