//! `#[derive(FromRegex)]`.

use regex_aot::{FromRegex, ParseError};
use std::net::Ipv4Addr;

#[derive(FromRegex, Debug, PartialEq)]
#[regex(
    r"(?<type>[a-z]+) (at )?(?<host>[0-9.]+)(?::(?<port>\S+))?(?: #(?<note>.*))?",
    case_insensitive
)]
struct Peer<'a> {
    note: Option<&'a str>,
    r#type: &'a str,
    host: Ipv4Addr,
    port: std::option::Option<u16>,
}

#[test]
fn named_fields_take_the_first_match() {
    let peer = |r#type, port, note| Ok(Peer { r#type, host: Ipv4Addr::LOCALHOST, port, note });
    assert_eq!(Peer::parse("> TCP 127.0.0.1:80 #web"), peer("TCP", Some(80), Some("web")));
    assert_eq!(Peer::parse("udp at 127.0.0.1, tcp 1.1.1.1"), peer("udp", None, None));
    assert_eq!(Peer::parse("udp 127.0.0.1 #"), peer("udp", None, Some("")));
}

#[test]
fn errors_tell_no_match_from_a_bad_value() {
    let describe =
        |error: ParseError| (error.is_no_match(), error.field(), error.range(), error.to_string());
    assert_eq!(Peer::parse("?").map_err(describe), Err((true, None, None, "no match".into())));
    let message = "field `port`: `99999` is not a `u16`".into();
    assert_eq!(
        Peer::parse("tcp 1.1.1.1:99999").map_err(describe),
        Err((false, Some("port"), Some(12..17), message))
    );
}

#[test]
fn a_long_value_is_cut_between_characters() {
    let error: Box<dyn std::error::Error> =
        Peer::parse(&format!("tcp 1.1.1.1:{}", "é".repeat(99))).unwrap_err().into();
    assert_eq!(error.to_string(), format!("field `port`: `{}...` is not a `u16`", "é".repeat(31)));
}

#[test]
fn tuple_fields_take_groups_in_order() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(concat!(r"(\d+)", "x", r"(?<height>\d+)(p)?"))]
    struct Size(std::num::NonZero<u8>, String, Option<char>);

    assert_eq!(Size::parse("4x3p"), Ok(Size(4.try_into().unwrap(), "3".into(), Some('p'))));
    let error = Size::parse("0x3").unwrap_err();
    assert_eq!(error.to_string(), "field `0`: `0` is not a `std::num::NonZero<u8>`");
}

#[test]
fn generics_and_unit_structs() {
    #[derive(FromRegex)]
    #[regex("(.)(.)(.)")]
    struct Mixed<'a, 'b, T: Copy>(&'a str, Option<&'b str>, T)
    where
        T: PartialEq;

    #[derive(FromRegex)]
    #[regex("ping", crate = ::regex_aot, full_match)]
    struct Ping;

    let Mixed(a, b, c) = Mixed::<u8>::parse("ab3").unwrap();
    assert_eq!((a, b, c), ("a", Some("b"), 3));
    assert!(Ping::parse("ping").is_ok() && Ping::parse("pings").is_err());
}

#[test]
fn declared_by_a_macro() {
    macro_rules! record {
        ($name:ident, $pattern:expr, $field:ident: $ty:ty) => {
            #[derive(FromRegex)]
            #[regex($pattern)]
            struct $name<'a> {
                $field: $ty,
                rest: &'a str,
            }
        };
    }
    record!(Count, "(?<n>[0-9])?(?<rest>.*)", n: Option<u8>);
    let Count { n, rest } = Count::parse("7up").unwrap();
    assert_eq!((n, rest), (Some(7), "up"));
}
