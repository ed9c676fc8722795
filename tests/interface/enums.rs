//! `#[derive(FromRegex)]` on enums, the option `from_str`, and the shapes that an item can have.

use regex_aot::FromRegex;
use std::marker::PhantomData;
use std::str::FromStr;

#[derive(FromRegex, Debug, PartialEq)]
#[regex(full_match, case_insensitive)]
enum Command<'a> {
    #[regex("quit|exit")]
    Quit,
    /// Before `Say`, which matches the same text.
    #[regex(r"go (\d+)(?: (\w+))?")]
    Go(u8, Option<&'a str>),
    #[regex("(?<verb>go|say) (?<text>.+)", case_insensitive = false)]
    Say { text: String, verb: &'a str },
    #[cfg(any())]
    Absent,
}

#[test]
fn the_first_variant_that_matches_wins() {
    assert_eq!(Command::parse("EXIT"), Ok(Command::Quit));
    assert_eq!(Command::parse("go 3"), Ok(Command::Go(3, None)));
    assert_eq!(Command::parse("Go 3 north"), Ok(Command::Go(3, Some("north"))));
    assert_eq!(Command::parse("go on"), Ok(Command::Say { text: "on".into(), verb: "go" }));
    assert!(Command::parse("SAY it").unwrap_err().is_no_match());
    assert!(Command::parse("quit now").unwrap_err().is_no_match());
}

#[test]
fn order_counts_and_not_the_place_of_the_match() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Level {
        #[regex("error")]
        Err = 1 << 2,
        #[regex("warn")]
        Ok = size_of::<Result<u8, u8>>() as isize,
        #[regex("")]
        Other,
    }
    assert_eq!(
        ["warn error", "warn", "?"].map(Level::parse),
        [Level::Err, Level::Ok, Level::Other].map(Ok)
    );
}

#[test]
fn a_bad_value_does_not_fall_through_to_the_next_variant() {
    assert_eq!(Command::parse("go 300").unwrap_err().to_string(), "field `0`: `300` is not a `u8`");
}

#[test]
fn from_str_lets_types_nest() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(from_str, full_match)]
    enum Unit {
        #[regex("kg")]
        Mass,
        #[regex("err")]
        Err,
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\d+)(\w+)", from_str = true)]
    struct Amount<T>(T, Unit);

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\S+)-(\S+)")]
    struct Between(Amount<u8>, Option<Amount<f32>>);

    assert_eq!("3kg".parse(), Ok(Amount(3, Unit::Mass)));
    let expected = Between(Amount(1, Unit::Mass), Some(Amount(2.0, Unit::Err)));
    assert_eq!(Between::parse("1kg-2err"), Ok(expected));
    let error = Between::parse("1lb-2kg").unwrap_err();
    assert_eq!(error.to_string(), "field `0`: `1lb` is not a `Amount<u8>`");
}

#[test]
fn without_from_str_a_type_may_have_its_own() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("a", from_str = false)]
    struct Own;

    impl FromStr for Own {
        type Err = ();

        fn from_str(text: &str) -> Result<Own, ()> {
            Own::parse(text).map_err(drop)
        }
    }
    assert_eq!("b".parse::<Own>(), Err(()));
}

#[test]
fn every_shape_of_generics_and_fields_is_read() {
    struct Any<A, B>(PhantomData<(A, B)>);

    impl<A, B> FromStr for Any<A, B> {
        type Err = ();

        fn from_str(_: &str) -> Result<Self, ()> {
            Ok(Any(PhantomData))
        }
    }

    #[derive(FromRegex)]
    #[regex("(?<a>.)(?<b>.)(?<c>.)(?<d>.)?", crate = "::regex_aot")]
    #[allow(unused_parens)]
    pub(crate) struct Named<
        'a,
        'b: 'a,
        I: Iterator<Item = u8>,
        F = fn(u8, u8) -> u8,
        const N: usize = { 1 + 1 },
    >
    where
        F: Fn(u8, u8) -> u8,
        for<'x> &'x I: Sized,
    {
        pub(crate) a: Any<fn(I, F) -> u8, [u8; N]>,
        #[doc = "Borrowed."]
        pub b: (&'a std::primitive::str),
        pub(in crate::enums) c: <u8 as std::ops::Add<u8>>::Output,
        d: ::std::option::Option<&'b str>,
    }

    #[derive(FromRegex)]
    #[regex("(.)(.)")]
    #[allow(unused_parens)]
    struct Tuple<T>(pub (T), pub(crate) Any<Vec<Vec<T>>, ()>)
    where
        T: Copy;

    let Named { a: Any(_), b, c, d } = Named::<std::vec::IntoIter<u8>>::parse("ab3d").unwrap();
    assert_eq!((b, c, d), ("b", 3, Some("d")));
    let Tuple(first, Any(_)) = Tuple::<char>::parse("xy").unwrap();
    assert_eq!(first, 'x');
}
