//! Why a command cannot be carried out.

use std::fmt;

/// A message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub String);

/// A value, or why there is none.
pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<regex_aot_compiler::error::Error> for Error {
    fn from(error: regex_aot_compiler::error::Error) -> Error {
        Error(error.to_string())
    }
}
