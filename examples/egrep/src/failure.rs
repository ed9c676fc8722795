//! Messages for standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

/// A fault that ends the program with status 2.
#[derive(Debug)]
pub struct Failure(pub String);

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// `subject: cause`, in the system's words and without its error number.
pub fn describe(subject: impl Display, error: &io::Error) -> String {
    let text = error.to_string();
    let cause = match error.kind() {
        // Windows has several wordings for this, and scripts look for GNU's.
        io::ErrorKind::NotFound => "No such file or directory",
        _ => text.split(" (os error ").next().unwrap_or(&text),
    };
    format!("{subject}: {cause}")
}

/// Writes one message. If standard error fails too, there is nobody left to tell.
pub fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("egrep: {message}\n").as_bytes());
}
