//! Every macro and engine, in a scope with no prelude and with the usual names redefined.
//!
//! This is valid in every edition. The parent module provides the crate as `rx`.

#![no_implicit_prelude]

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unreachable_pub)]
#[allow(clippy::upper_case_acronyms)]
mod impostors {
    macro_rules! unit_structs {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    unit_structs!(Option Some None Result Ok Err Vec String Box Default Clone Copy Send Sync Sized);
    unit_structs!(Iterator FromStr Regex Program REGEX PROGRAM str u8 u16 u32 u64 usize bool);
    unit_structs!(haystack captures at state slots byte);
    pub mod core {}
    pub mod std {}
    pub mod compiled {}
    pub mod regex_aot {}
}

#[allow(unused_imports, clippy::wildcard_imports)]
use self::impostors::*;
use super::rx;

macro_rules! break_macros {
    ($($name:ident)*) => {$(
        #[allow(unused_macros)]
        macro_rules! $name { (never called like this) => {}; }
    )*};
}
break_macros!(assert debug_assert matches panic unreachable vec dfa compile);

#[derive(rx::FromRegex)]
#[regex(r"(?<number>\d+)(?<unit>[a-z]+)?")]
struct Amount<'a> {
    number: i32,
    unit: ::std::option::Option<&'a ::std::primitive::str>,
}

macro_rules! with_engines {
    ($pattern:expr, $($engine:ident)*) => { [$(rx::dfa!($pattern, engine = $engine)),*] };
}

static GENERAL: [rx::Regex; 6] =
    with_engines!(r"\b(?<x>a|é)*c+", auto table code nfa lazy backtrack);
static LITERAL: [rx::Regex; 4] = with_engines!("ac|aéc", auto kmp boyer_moore aho_corasick);

fn all_match(regexes: &[rx::Regex]) -> ::std::primitive::bool {
    ::std::iter::Iterator::all(&mut regexes.iter(), |regex| regex.captures("aéc").is_some())
}

pub(super) const CHECKS: ::std::primitive::usize = 9;

pub(super) fn answers() -> [::std::primitive::bool; CHECKS] {
    [
        all_match(&GENERAL),
        all_match(&LITERAL),
        rx::dfa!(env!("CARGO_PKG_NAME")).is_match(::std::env!("CARGO_PKG_NAME")),
        rx::dfa_set!(["a", "b+"]).matches("ab").matched_all(),
        rx::const_dfa!("a+").is_match("a"),
        rx::bytes::dfa!("[ab]*a[ab]{20}").is_match(&[b'a'; 21]),
        rx::bytes::dfa_set!(["a"]).is_match(b"a"),
        rx::bytes::const_dfa!("a").is_match(b"a"),
        Amount::parse("3kg").is_ok_and(|amount| amount.number == 3 && amount.unit.is_some()),
    ]
}
