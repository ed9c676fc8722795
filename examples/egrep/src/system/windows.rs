//! Standard streams, files and limits on Windows.

use super::{Identity, PlainFile};
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::windows::fs::FileExt;
use std::os::windows::io::AsHandle;
use walkdir::os::windows::MetadataExt;

/// Standard input without the standard library's buffer, which would read ahead.
pub fn stdin() -> io::Result<File> {
    Ok(io::stdin().as_handle().try_clone_to_owned()?.into())
}

/// Standard output without the standard library's buffer, which also hides some errors.
pub fn stdout() -> io::Result<File> {
    Ok(io::stdout().as_handle().try_clone_to_owned()?.into())
}

/// A console would read bytes in its code page. The standard library gives it UTF-16.
pub fn writer(stdout: File) -> Box<dyn Write + Send> {
    if stdout.is_terminal() { Box::new(io::stdout()) } else { Box::new(stdout) }
}

/// The standard library takes a pipe for a file here.
pub fn as_plain_file(file: &File) -> io::Result<Option<PlainFile>> {
    if !winapi_util::file::typ(file)?.is_disk() {
        return Ok(None);
    }
    let facts = winapi_util::file::information(file)?;
    let identity = Identity { device: facts.volume_serial_number(), number: facts.file_index() };
    Ok(Some(PlainFile { size: facts.file_size(), identity }))
}

pub fn directory_identity(metadata: &walkdir::Metadata) -> Option<Identity> {
    let device = metadata.volume_serial_number()?.into();
    Some(Identity { device, number: metadata.file_index()? })
}

pub fn read_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
    file.seek_read(buffer, offset)
}

/// How many files may be open at once.
pub fn open_file_limit() -> usize {
    usize::MAX
}

/// Holes are read like any other bytes here.
pub fn has_hole(_: &File, _at: u64, _size: u64) -> io::Result<bool> {
    Ok(false)
}

pub fn skip_hole(_: &File) -> io::Result<u64> {
    Ok(0)
}
