//! The macros. Each is a thin wrapper that gives the procedural macro what it cannot find out:
//! the path of this crate, and whether the target has a heap.

/// Compiles a pattern to a [`Regex`](crate::Regex) while the crate builds.
///
/// The result is a constant, so it can initialise a `static` or a `const`, or be used in place. A
/// bad pattern is a compile error.
///
/// ```
/// use regex_aot::{Regex, dfa};
///
/// static TIME: Regex = dfa!(r"\b\d\d:\d\d\b");
/// assert_eq!(TIME.find("lunch at 12:30").unwrap().as_str(), "12:30");
///
/// assert!(dfa!("(a|b)*c", full_match, case_insensitive).is_match("ABBAC"));
/// ```
///
/// # The pattern
///
/// The syntax is that of the `regex` crate, with look-around and atomic groups.
/// The pattern is a string literal, a piece defined by
/// [`pattern!`](crate::pattern), or `format!`, `concat!`, `include_str!`, `env!` or `stringify!`
/// of those.
///
/// ```
/// # use regex_aot::dfa;
/// macro_rules! word {
///     ($letters:expr) => { dfa!(concat!(r"\b", $letters, r"\b")) };
/// }
/// assert!(!word!("cat").is_match("concatenate"));
/// ```
///
/// # Options
///
/// Options follow the pattern. A bare name means `= true`.
///
/// | Option | Meaning |
/// |---|---|
/// | `case_insensitive`, `multi_line`, `dot_matches_new_line`, `crlf`, `ignore_whitespace`, `swap_greed` | the flags `i`, `m`, `s`, `R`, `x` and `U` |
/// | `unicode = false` | clears the flag `u`, so that `\w`, `\d`, `\s`, `\b` and case folding are ASCII |
/// | `full_match` | the whole haystack must match |
/// | `longest` | the longest of the leftmost matches wins, not the first in the pattern's order |
/// | `whole_words` | no word character may touch a match, as with `grep -w` |
/// | `within_lines` | each line is a haystack of its own, as in grep |
/// | `line_terminator = b'\0'` | the ASCII byte that ends a line under `within_lines` |
/// | `syntax = fancy` | the syntax of `fancy-regex`, with possessive repeats and backreferences |
/// | `syntax = ere` | POSIX extended syntax as GNU egrep reads it; implies `longest` |
/// | `engine = auto` | the default: the compiler chooses, and uses an NFA where a DFA is over budget |
/// | `engine = table`, `code` | a minimal DFA as a table or as `match` code; over budget is an error |
/// | `engine = nfa`, `lazy`, `backtrack` | NFA simulation, the same with a cache of DFA states, or memoised backtracking |
/// | `engine = kmp`, `boyer_moore`, `aho_corasick` | for a literal or an alternation of literals only |
/// | `prefilter = false` | no scan for literals or classes ahead of the engine |
/// | `max_states = N` | the budget of states for a DFA |
#[macro_export]
macro_rules! dfa {
    ($($arguments:tt)*) => { $crate::__bake!($crate::Regex, regex text $($arguments)*) };
}

/// Compiles a list of patterns to a [`RegexSet`](crate::RegexSet) while the crate builds.
///
/// Patterns and options are as for [`dfa!`]. The options apply to every pattern.
///
/// ```
/// use regex_aot::{RegexSet, dfa_set};
///
/// static TOKENS: RegexSet = dfa_set!(["if", "[a-z]+", "[0-9]+"], longest);
///
/// let tokens: Vec<_> = TOKENS.find_iter("if iffy 42").map(|m| (m.pattern(), m.as_str())).collect();
/// assert_eq!(tokens, [(0, "if"), (1, "iffy"), (2, "42")]);
/// ```
///
/// In place of the list, or inside it, `lines(text)` stands for one pattern on each line of the
/// text that is not empty. The text is usually `include_str!("rules.txt")`.
///
/// ```
/// assert_eq!(regex_aot::dfa_set!(lines("a+\r\n\r\nb+\r\n")).patterns(), ["a+", "b+"]);
/// ```
#[macro_export]
macro_rules! dfa_set {
    ($($arguments:tt)*) => { $crate::__bake!($crate::RegexSet, set text $($arguments)*) };
}

/// Compiles a pattern to a [`ConstRegex`](crate::ConstRegex), which can search in `const` code.
///
/// The pattern and options are as for [`dfa!`].
///
/// ```
/// use regex_aot::const_dfa;
///
/// const VERSION: &str = "1.4.2";
/// const _: () = assert!(const_dfa!(r"\d+\.\d+\.\d+", full_match).is_match(VERSION));
/// ```
#[macro_export]
macro_rules! const_dfa {
    ($($arguments:tt)*) => { $crate::__bake!($crate::ConstRegex, constant text $($arguments)*) };
}

/// Defines named pieces, from which patterns can be built.
///
/// A piece is a `&str` constant whose text the macros of this crate can also see. It is imported
/// with `use`, like any other constant.
///
/// ```
/// use regex_aot::{dfa, pattern};
///
/// pattern!(pub(crate) YEAR = r"\d{4}");
/// pattern!(MONTH = format!(r"{YEAR}-\d{{2}}"));
///
/// assert!(dfa!(format!("^{}$", MONTH)).is_match("2031-04"));
/// assert_eq!(MONTH, r"\d{4}-\d{2}");
/// ```
///
/// One call may hold several definitions, and constants as they were written:
///
/// ```
/// regex_aot::pattern! {
///     /// One part of an address.
///     pub const OCTET: &str = "[0-9]{1,3}";
///     ADDRESS = format!(r"{OCTET}(\.{OCTET}){{3}}");
/// }
///
/// assert!(regex_aot::dfa!(ADDRESS, full_match).is_match("10.0.0.1"));
/// ```
#[macro_export]
macro_rules! pattern {
    ($($definitions:tt)*) => { $crate::__private::define! { $crate $($definitions)* } };
}

/// Takes the place of a piece's macro where a name has none, and passes on that it has no text.
#[doc(hidden)]
#[macro_export]
macro_rules! __not_a_piece {
    ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* _ } };
}

/// Compiles a pattern to a [`bytes::Regex`](crate::bytes::Regex) while the crate builds.
///
/// The pattern and options are as for [`dfa!`](crate::dfa). With `unicode = false`, or inside
/// `(?-u:…)`, a pattern may match bytes that are not UTF-8.
///
/// ```
/// use regex_aot::bytes::{Regex, dfa};
///
/// static PADDING: Regex = dfa!(r"\xFF+", unicode = false);
/// assert_eq!(PADDING.find(b"ab\xFF\xFFc").unwrap().range(), 2..4);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_dfa {
    ($($arguments:tt)*) => { $crate::__bake!($crate::bytes::Regex, regex bytes $($arguments)*) };
}

/// Like [`dfa_set!`](crate::dfa_set), but gives a [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// ```
/// use regex_aot::bytes::{RegexSet, dfa_set};
///
/// static MAGIC: RegexSet = dfa_set!([r"^\x89PNG", r"^\xFF\xD8\xFF"], unicode = false);
/// assert_eq!(MAGIC.find(b"\xFF\xD8\xFF\xE0").unwrap().pattern(), 1);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_dfa_set {
    ($($arguments:tt)*) => { $crate::__bake!($crate::bytes::RegexSet, set bytes $($arguments)*) };
}

/// Like [`const_dfa!`](crate::const_dfa), but gives a
/// [`bytes::ConstRegex`](crate::bytes::ConstRegex).
///
/// ```
/// use regex_aot::bytes::const_dfa;
///
/// const _: () = assert!(const_dfa!(r"^\x7FELF").is_match(b"\x7FELF\x02\x01"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_const_dfa {
    ($($arguments:tt)*) => {
        $crate::__bake!($crate::bytes::ConstRegex, constant bytes $($arguments)*)
    };
}

/// Wraps a program in its public type.
///
/// The value is a named constant, so that a borrow of it is `'static`, and so that it keeps its
/// type when the pattern is an error.
#[doc(hidden)]
#[macro_export]
macro_rules! __bake {
    ($public:ty, $($request:tt)*) => {{
        const REGEX: $public = <$public>::__new($crate::__compile!($($request)*));
        REGEX
    }};
}

/// Defines `__compile`. The procedural macro is built for the host, with features of its own, so the
/// target's must be told to it. `$d` is a dollar sign.
macro_rules! define_compile {
    ($d:tt $heap:ident) => {
        #[cfg(target_pointer_width = "16")]
        define_compile!($d $heap bits_16);
        #[cfg(not(any(target_pointer_width = "16", target_has_atomic = "ptr")))]
        define_compile!($d $heap no_atomics);
        #[cfg(all(not(target_pointer_width = "16"), target_has_atomic = "ptr"))]
        regex_aot_runtime::__name_vectors!(define_compile!($d $heap));
    };
    ($d:tt $heap:ident $processor:ident) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __compile {
            ($d($d request:tt)*) => {
                $crate::__private::compile!($crate $heap $processor $d($d request)*)
            };
        }
    };
}

#[cfg(feature = "alloc")]
define_compile!($ heap);
#[cfg(not(feature = "alloc"))]
define_compile!($ no_heap);
