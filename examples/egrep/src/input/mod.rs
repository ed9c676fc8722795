//! Which files to search, and their bytes as text.

mod decode;
mod filter;
mod glob;
mod tree;
mod walk;

use crate::config::{Inputs, STDIN};
use crate::failure::{self, Failure};
use crate::system::stdin;
pub use decode::{Decoded, Form, Marks, read_start};
use encoding_rs::Encoding;
pub use filter::Filter;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
pub use walk::{Entry, Problem, Walk};

/// Whether the operands are known to hold this much, without walking any directory.
pub fn holds_at_least(inputs: &Inputs, bytes: u64) -> bool {
    let size_of = |path: &Path| {
        let metadata = match path.as_os_str() == STDIN {
            true => stdin().and_then(|file| file.metadata()),
            false => fs::metadata(path),
        };
        metadata.map_or(0, |metadata| metadata.len())
    };
    if inputs.operands.is_empty() {
        return size_of(Path::new(STDIN)) >= bytes;
    }
    let mut total = 0u64;
    inputs.operands.iter().any(|path| {
        total = total.saturating_add(size_of(path));
        total >= bytes
    })
}

/// The lines of a file of patterns or globs. Like the files searched, it may have a byte-order
/// mark and CR LF line ends, unless `exact_bytes` is set. If it is not UTF-8, it is decoded from
/// `fallback`.
pub fn read_list(
    path: &Path,
    exact_bytes: bool,
    fallback: Option<&'static Encoding>,
) -> Result<Vec<Vec<u8>>, Failure> {
    let text = read_text(path, exact_bytes, fallback)
        .map_err(|error| Failure(failure::describe(path.display(), &error)))?;
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    let trimmed = lines.map(|line| match line {
        [text @ .., b'\r', b'\n'] if !exact_bytes => text.to_vec(),
        [text @ .., b'\n'] | text => text.to_vec(),
    });
    Ok(trimmed.collect())
}

fn read_text(
    path: &Path,
    exact_bytes: bool,
    fallback: Option<&'static Encoding>,
) -> io::Result<Vec<u8>> {
    let mut file = match path.as_os_str() == STDIN {
        true => stdin()?,
        false => File::open(path)?,
    };
    let (mut bytes, mut text) = (Vec::new(), Vec::new());
    file.read_to_end(&mut bytes)?;
    let fallback = fallback.filter(|_| str::from_utf8(&bytes).is_err());
    let marks = if exact_bytes { Marks::NONE } else { Marks::ALL };
    let Form { mark_len, encoding } = Form::of(&bytes, marks, fallback);
    let mut rest = &bytes[mark_len..];
    match encoding {
        Some(encoding) => Decoded::new(encoding, rest).read_to_end(&mut text)?,
        None => rest.read_to_end(&mut text)?,
    };
    Ok(text)
}
