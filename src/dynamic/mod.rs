//! Patterns that are known only at run time.
//!
//! This is the compiler of [`dfa!`](crate::dfa) as a library, with the same options, engines and
//! errors. Its types have all the methods of [`Regex`](crate::Regex) and
//! [`RegexSet`](crate::RegexSet), and can be made from them, so that one collection holds both
//! kinds.
//!
//! ```
//! use regex_aot::dynamic::{Builder, ErrorKind, Regex};
//!
//! let number = Regex::new(r"\d+")?;
//! assert_eq!(number.find("route 66").unwrap().as_str(), "66");
//!
//! let animal = Builder::any_of(["cat", "dog"]).case_insensitive(true).build()?;
//! assert!(animal.is_match("Hot Dog"));
//!
//! let all = [number, animal, regex_aot::dfa!("rex", case_insensitive).into()];
//! assert!(all.iter().any(|regex| regex.is_match("Rex")));
//!
//! assert_eq!(Regex::new("(a").unwrap_err().kind(), ErrorKind::Syntax);
//! # Ok::<(), regex_aot::dynamic::Error>(())
//! ```

mod builder;
mod compiled;
mod methods;

pub use builder::Builder;
#[doc(inline)]
pub use regex_aot_compiler::error::{Error, ErrorKind};
#[doc(inline)]
pub use regex_aot_compiler::options::{Engine, Syntax, UnknownName};

compiled::types!(text, build, build_set);
methods::methods!(text, str, "crate::Regex", "crate::RegexSet");

/// Patterns known only at run time, for `&[u8]` haystacks.
pub mod bytes {
    super::compiled::types!(bytes, build_bytes, build_bytes_set);
    super::methods::methods!(bytes, [u8], "crate::bytes::Regex", "crate::bytes::RegexSet");
}
