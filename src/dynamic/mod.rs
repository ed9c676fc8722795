//! Patterns that are known only at run time.
//!
//! This is the compiler of [`dfa!`](crate::dfa) as a library, with the same options, engines and
//! errors. Its types dereference to [`Regex`](crate::Regex) and [`RegexSet`](crate::RegexSet), so
//! they have all their methods.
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
//! assert_eq!(Regex::new("(a").unwrap_err().kind(), ErrorKind::Syntax);
//! # Ok::<(), regex_aot::dynamic::Error>(())
//! ```

mod builder;
mod compiled;

pub use builder::Builder;
#[doc(inline)]
pub use regex_aot_compiler::error::{Error, ErrorKind};
#[doc(inline)]
pub use regex_aot_compiler::options::{Engine, Syntax, UnknownName};

compiled::types!(text, build, build_set);

/// Patterns known only at run time, for `&[u8]` haystacks.
pub mod bytes {
    super::compiled::types!(bytes, build_bytes, build_bytes_set);
}
