//! Which files to search, and their bytes as text.

mod decode;
mod filter;
mod glob;
mod tree;
mod walk;

use crate::config::{Inputs, STDIN};
use crate::failure::{self, Failure};
use crate::system::{as_plain_file, stdin};
pub use decode::{Decoded, Form, Marks, read_start};
use encoding_rs::Encoding;
pub use filter::Filter;
use memchr::{memchr, memchr_iter};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
pub use walk::{Entry, Problem, Walk};

/// Whether the operands are known to hold this much, without walking any directory.
pub fn holds_at_least(inputs: &Inputs, bytes: u64) -> bool {
    let size_of = |path: &Path| match path.as_os_str() == STDIN {
        true => {
            stdin().and_then(|file| as_plain_file(&file)).ok().flatten().map_or(0, |file| file.size)
        }
        false => fs::metadata(path).map_or(0, |metadata| metadata.len()),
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

/// The text of a file of patterns or globs, in which every line ends in LF. Like the files
/// searched, it may have a byte-order mark and CR LF line ends, unless `exact_bytes` is set. If it
/// is not UTF-8, it is decoded from `fallback`.
pub fn read_list(
    path: &Path,
    exact_bytes: bool,
    fallback: Option<&'static Encoding>,
) -> Result<Vec<u8>, Failure> {
    let mut text = read_text(path, exact_bytes, fallback)
        .map_err(|error| Failure(failure::describe(path.display(), &error)))?;
    if !exact_bytes && memchr(b'\r', &text).is_some() {
        text.dedup_by(|next, kept| {
            let ends_line = (*kept, *next) == (b'\r', b'\n');
            *kept = if ends_line { b'\n' } else { *kept };
            ends_line
        });
    }
    if text.last().is_some_and(|&last| last != b'\n') {
        text.push(b'\n');
    }
    Ok(text)
}

/// The lines of a list, without their LF.
pub fn lines(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr_iter(b'\n', list).map(move |end| &list[std::mem::replace(&mut start, end + 1)..end])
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
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let fallback = fallback.filter(|_| str::from_utf8(&bytes).is_err());
    let marks = if exact_bytes { Marks::NONE } else { Marks::ALL };
    let Form { mark_len, encoding } = Form::of(&bytes, marks, fallback);
    bytes.drain(..mark_len);
    Ok(match encoding {
        Some(encoding) => encoding.decode_without_bom_handling(&bytes).0.into_owned().into(),
        None => bytes,
    })
}
