//! Regular expressions compiled to automata while your crate builds.
//!
//! [`dfa!`] turns a pattern into a constant. A bad pattern is a compile error, nothing is built
//! at start-up, and the binary carries no compiler. Syntax, results and method names
//! are those of the [`regex`](https://docs.rs/regex) crate.
//!
//! ```
//! use regex_aot::{Regex, dfa};
//!
//! static DATE: Regex = dfa!(r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)");
//!
//! let text = "opened 2024-02-29, closed 2025-01-07";
//! assert!(DATE.is_match(text));
//! assert_eq!(&DATE.captures(text).unwrap()["year"], "2024");
//! assert_eq!(DATE.find_iter(text).count(), 2);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | search, split or replace in `&str` | [`dfa!`] and [`Regex`] |
//! | do the same in `&[u8]` | [`bytes`] |
//! | run many patterns in one pass | [`dfa_set!`] and [`RegexSet`] |
//! | write a lexer | [`Lexer`](macro@Lexer) and [`lexer`] |
//! | build patterns from named pieces | [`pattern!`] |
//! | parse text into a struct or an enum | [`FromRegex`](macro@FromRegex) |
//! | check a constant while compiling | [`const_dfa!`] and [`ConstRegex`] |
//! | compile a pattern at run time | `dynamic`, behind the feature of that name |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | readers, and the choice of vector instructions at run time; implies `alloc` |
//! | `alloc` | yes | replacement, `scanner`, `escape`, and patterns that need the heap |
//! | `dynamic` | no | the compiler as a library; implies `std` |
//!
//! With none of them the crate is `no_std` and needs no allocator. A pattern that cannot do
//! without the heap is then a compile error that says so.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "dynamic")]
extern crate std;

pub mod bytes;
#[cfg(feature = "dynamic")]
pub mod dynamic;
pub mod lexer;
mod macros;

#[doc(inline)]
pub use regex_aot_runtime::api::source;
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::api::text::{AllMatches, NoExpand, ReplacerRef, SetCaptureMatches};
#[doc(inline)]
pub use regex_aot_runtime::api::text::{
    CaptureLocations, CaptureMatches, CaptureNames, ConstRegex, Match, Matches, PatternMatch,
    PatternMatches, SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN,
    SubCaptureMatches,
};

#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::stream::{Scanner, StreamError, StreamMatch};
#[doc(inline)]
pub use regex_aot_runtime::stream::{Status, Stream};

// The runtime cannot run the macros, so the examples are here. Its own documentation follows them.

/// A compiled regular expression, for `&str` haystacks.
///
/// ```
/// use regex_aot::{Regex, dfa};
///
/// static COMMA: Regex = dfa!(r"\s*,\s*");
///
/// assert_eq!(COMMA.find("a , b").unwrap().range(), 1..4);
/// assert!(COMMA.split("a , b,c").eq(["a", "b", "c"]));
/// assert_eq!(COMMA.replace_all("a , b,c", ";"), "a;b;c");
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::text::Regex;

/// A match in a `&str`, together with its groups.
///
/// ```
/// let setting = regex_aot::dfa!(r"(?<key>\w+)=(\w+)?").captures("retries=").unwrap();
/// assert_eq!(&setting["key"], "retries");
/// assert_eq!(setting.get(2), None);
///
/// let size = regex_aot::dfa!(r"(\d+)x(\d+)").captures("at 640x480").unwrap();
/// assert_eq!(size.extract(), ("640x480", ["640", "480"]));
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::text::Captures;

/// Several compiled patterns, searched in one pass over a `&str`.
///
/// ```
/// use regex_aot::{RegexSet, dfa_set};
///
/// static RULES: RegexSet = dfa_set!(["[a-z]", "[A-Z]", "[0-9]"]);
///
/// let met = RULES.matches("hunter2");
/// assert!(met.iter().eq([0, 2]));
/// assert!(!met.matched_all());
/// ```
#[doc(inline)]
pub use regex_aot_runtime::api::text::RegexSet;

/// Something that can write the replacement for a match in a `&str`.
///
/// ```
/// use regex_aot::{Captures, NoExpand, dfa};
///
/// let price = dfa!(r"(?<amount>\d+) USD");
/// assert_eq!(price.replace("5 USD", "$$$amount"), "$5");
/// assert_eq!(price.replace("5 USD", NoExpand("$amount")), "$amount");
/// assert_eq!(price.replace("5 USD", |c: &Captures| format!("{}00 cents", &c[1])), "500 cents");
/// ```
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::api::text::Replacer;

/// Makes a pattern that matches `text` literally.
///
/// ```
/// assert_eq!(regex_aot::escape("1+1 (or 2)"), r"1\+1 \(or 2\)");
/// ```
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use regex_aot_runtime::api::escape::escape;

#[doc(inline)]
pub use regex_aot_runtime::api::typed::ParseError;

/// Gives a struct or an enum `fn parse(&str) -> Result<Self, ParseError>`, which fills its fields from the
/// groups of the first match.
///
/// ```
/// use regex_aot::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"(?<host>[a-z.]+)(?::(?<port>\d+))?", full_match)]
/// struct Address<'a> {
///     host: &'a str,
///     port: Option<u16>,
/// }
///
/// assert_eq!(Address::parse("localhost:80"), Ok(Address { host: "localhost", port: Some(80) }));
/// assert!(Address::parse("?").unwrap_err().is_no_match());
/// assert_eq!(
///     Address::parse("localhost:99999").unwrap_err().to_string(),
///     "field `port`: `99999` is not a `u16`",
/// );
/// ```
///
/// `#[regex(…)]` takes the pattern and options of [`dfa!`]. A named field takes the group of its
/// name, and the fields of a tuple struct take the groups in order. A field is `&str` or any
/// `FromStr` type, inside `Option` if its group may be absent. A field with no group, a named
/// group with no field, and a missing `Option` are compile errors.
///
/// On an enum each variant has its own `#[regex(…)]`, and the first variant that matches wins.
/// Options on the enum apply to all of them. The option `from_str` also implements
/// [`FromStr`](core::str::FromStr), so that the type can be a field of another.
///
/// ```
/// #[derive(regex_aot::FromRegex, Debug, PartialEq)]
/// #[regex(full_match, from_str)]
/// enum Limit {
///     #[regex("none|off", case_insensitive)]
///     Unlimited,
///     #[regex(r"(\d+)%")]
///     Percent(u8),
/// }
///
/// assert_eq!("Off".parse(), Ok(Limit::Unlimited));
/// assert_eq!("75%".parse(), Ok(Limit::Percent(75)));
/// ```
///
/// The derive finds this crate under a new name and behind a re-export. Where it cannot, add
/// `crate = path::to::regex_aot` to the options.
#[doc(inline)]
pub use regex_aot_macro::FromRegex;

/// Travels with the derive through every re-export, and so leads its code back to this crate.
#[doc(hidden)]
#[allow(non_snake_case)]
pub mod FromRegex {
    pub use crate as __crate;
}

#[doc(inline)]
pub use regex_aot_runtime::api::lexer::LexError;

/// Gives an enum `fn lexer(&str)`, which returns an [iterator](lexer::Tokens) over the tokens of a
/// text. It needs neither `std` nor a heap.
///
/// ```
/// #[derive(regex_aot::Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token<'a> {
///     #[token("if")]
///     If,
///     #[regex("[a-z]+")]
///     Name(&'a str),
///     #[regex("[0-9]+")]
///     Number(u8),
/// }
///
/// let mut tokens = Token::lexer("if iffy 300 ? 7");
/// assert_eq!(tokens.next(), Some(Ok(Token::If)));
/// assert_eq!(tokens.next(), Some(Ok(Token::Name("iffy"))));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 8..11);
/// assert!(tokens.next().unwrap().unwrap_err().is_no_match());
/// assert_eq!((tokens.slice(), tokens.position().column), ("?", 13));
/// assert_eq!(tokens.next(), Some(Ok(Token::Number(7))));
/// ```
///
/// The longest match wins, then the earlier variant. A field is `&str`, any `FromStr` type, or what
/// the rule's callback makes. A rule that can never win, or that matches the empty string, is a
/// compile error.
///
/// | On | Attribute | Meaning |
/// |---|---|---|
/// | a variant | `#[token("text")]`, `#[regex("pattern")]` | a rule; a variant may have several |
/// | | `#[regex("pattern", callback, options…)]` | with a function of `&mut` [`Tokens`](lexer::Tokens), or options such as `case_insensitive` |
/// | the enum | `#[lexer(skip = "pattern")]` | text to drop |
/// | | `#[lexer(error = Type, extras = Type)]` | an error that is `From<LexError>`; state for callbacks |
/// | | `#[lexer(options…)]` | options for every rule |
#[doc(inline)]
pub use regex_aot_macro::Lexer;

/// Travels with the derive through every re-export, and so leads its code back to this crate.
#[doc(hidden)]
#[allow(non_snake_case)]
pub mod Lexer {
    pub use crate as __crate;
}

/// What generated code calls. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use regex_aot_macro::{compile, define, resume};
    pub use regex_aot_runtime::*;

    /// Whether a macro has read the file that rustc reads.
    pub const fn same_text(one: &str, other: &str) -> bool {
        let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
        while let ([a, rest @ ..], [b, other_rest @ ..]) = (one, other) {
            if *a != *b {
                return false;
            }
            (one, other) = (rest, other_rest);
        }
        one.is_empty() && other.is_empty()
    }
}

/// Runs the examples of the manual as tests.
#[cfg(all(doctest, feature = "dynamic"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/lexers.md")]
    struct Lexers;
    #[doc = include_str!("../docs/look-around.md")]
    struct LookAround;
    #[doc = include_str!("../docs/moving-from-regex.md")]
    struct Moving;
    #[doc = include_str!("../docs/reference.md")]
    struct Reference;
    #[doc = include_str!("../docs/sets.md")]
    struct Sets;
    #[doc = include_str!("../docs/streaming.md")]
    struct Streaming;
}
